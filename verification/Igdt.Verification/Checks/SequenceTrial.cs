namespace Igdt.Verification;

/// <summary>A sequence with drawn parameters, and the options that select it again.</summary>
internal sealed record SequenceTrial(Experiment Experiment, Expr Duration, PulseSequence Sequence)
{
    private const int MaxDraws = 600;

    /// <summary>Draws until the plugins accept the values.</summary>
    /// <exception cref="InputException">They accept none; the message is their refusal of the first.</exception>
    public static T Retry<T>(Func<int, T> draw)
    {
        InputException? first = null;
        for (var attempt = 0; attempt < MaxDraws; attempt++)
        {
            try
            {
                return draw(attempt);
            }
            catch (InputException refusal)
            {
                first ??= refusal;
            }
        }

        throw first!;
    }

    public static SequenceTrial Draw(
        Spec<IModulation>? applied,
        Spec<IModulation>? refocusing,
        Expr? fixedDuration,
        Random random,
        bool keepDefaults
    ) =>
        Retry(attempt =>
        {
            // Settings such as delta=200 need a duration outside the typical range.
            var duration = fixedDuration
                ?? RecordedChoice.Of(applied)?.Duration
                ?? SpecSampler.DrawDuration(random, widening: attempt / 200);
            var experiment = new Experiment(
                applied?.Draw(duration, random, keepDefaults),
                refocusing?.Draw(duration, random, keepDefaults),
                null
            ).WithoutIdleRefocusing();
            return new SequenceTrial(experiment, duration, experiment.Sequence(duration));
        });

    /// <summary>The same sequence in a drawn medium.</summary>
    public SequenceTrial In(Spec<IDiffusionModel> diffusion, Random random) =>
        Retry(_ =>
        {
            var experiment = Experiment with { Diffusion = diffusion.Draw(Duration, random, keepDefaults: false) };
            experiment.Medium(Duration);
            return this with { Experiment = experiment };
        });

    /// <summary>Tests a property, and adds the point to a failure.</summary>
    public Outcome? Test(Func<Outcome?> property) => Outcome.At(Options, property);

    private string Options() =>
        string.Join(
            ' ',
            Experiment
                .Specs()
                .Select(option => $"--{option.Role} {Shell.Quote(option.Spec)}")
                .Append($"--duration {Shell.Quote(ValueText.Print(Duration))}")
        );
}

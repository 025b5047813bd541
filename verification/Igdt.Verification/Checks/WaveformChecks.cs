namespace Igdt.Verification;

/// <summary>The checks of one modulation on its own, each over a few draws of its parameters.</summary>
internal sealed class WaveformChecks(Spec<IModulation> spec, IReadOnlyList<Spec<IModulation>> schemes, Expr? duration, int seed)
{
    private const int Draws = 4;

    private string Name => spec.Plugin.Name;

    private Gradient Role => spec.Plugin.Kind == ModulationKind.Refocusing ? Gradient.Background : Gradient.Applied;

    public IEnumerable<Check> All()
    {
        var trials = new Lazy<SequenceTrial[]>(() => Draw(partner: null));
        Check Each(string property, Func<Curve, Waveform, double, Outcome?> test) =>
            new(Name, property, () => Outcome.All(trials.Value.Select(trial => trial.Test(() => Apply(test, trial.Sequence)))));

        yield return new(Name, "balance", () =>
            spec.Plugin.Kind == ModulationKind.Played ? BalanceByAnyScheme() : Balance(trials.Value)
        );
        yield return Each("breakpoints", (curve, _, _) => WaveformProperties.Breakpoints(curve));
        yield return Each("peak", (curve, waveform, _) => WaveformProperties.Peak(curve, waveform.Peak));
        if (Role == Gradient.Background)
        {
            yield return Each("signs", (curve, _, durationMs) => WaveformProperties.Signs(curve, durationMs));
        }
    }

    private static Outcome? Apply(Func<Curve, Waveform, double, Outcome?> test, PulseSequence sequence)
    {
        var waveform = (sequence.Applied ?? sequence.Refocusing)!.Waveform;
        return test(Curve.From(waveform, sequence.DurationMs), waveform, sequence.DurationMs);
    }

    /// <summary>The first draw keeps the defaults.</summary>
    private SequenceTrial[] Draw(Spec<IModulation>? partner)
    {
        var random = Seeds.For(seed, Name);
        var (applied, refocusing) = Role == Gradient.Applied ? (spec, partner) : (null, spec);
        return
        [
            .. Enumerable
                .Range(0, Draws)
                .Select(draw => SequenceTrial.Draw(applied, refocusing, duration, random, keepDefaults: draw == 0)),
        ];
    }

    private Outcome? Balance(SequenceTrial[] trials) =>
        Outcome.All(trials.Select(trial => trial.Test(() => WaveformProperties.Balance(trial.Sequence, Role))));

    /// <summary>A played gradient is balanced by its pulses, so it is enough that one of the schemes does it.</summary>
    private Outcome? BalanceByAnyScheme() =>
        schemes.Select(scheme => Balance(Draw(scheme))).OfType<Outcome>().MaxBy(outcome => outcome.Passed);
}

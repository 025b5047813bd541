namespace Igdt.Verification;

/// <summary>The plugins whose every combination is checked.</summary>
/// <param name="Applied">The applied gradients.</param>
/// <param name="Refocusing">The refocusing schemes.</param>
/// <param name="Diffusion">The diffusion models.</param>
/// <param name="Distributions">The distributions.</param>
public sealed record PluginChecks(
    IReadOnlyList<Spec<IModulation>> Applied,
    IReadOnlyList<Spec<IModulation>> Refocusing,
    IReadOnlyList<Spec<IDiffusionModel>> Diffusion,
    IReadOnlyList<Spec<IDistribution>> Distributions)
{
    /// <summary>The sequences drawn for each pair of modulations. The first keeps the defaults, and the media take them in turn.</summary>
    private const int SequencesPerPair = 2;

    private const int DrawsPerWaveform = 4;

    /// <summary>The duration in ms of every sequence, or null to draw it.</summary>
    public Expr? Duration { get; init; }

    /// <summary>Every plugin of a catalog.</summary>
    public static PluginChecks Of(PluginCatalog catalog) => new(
        [.. catalog.Gradients.Select(plugin => new Spec<IModulation>(plugin))],
        [.. catalog.RefocusingSchemes.Select(plugin => new Spec<IModulation>(plugin))],
        [.. catalog.DiffusionModels.Select(plugin => new Spec<IDiffusionModel>(plugin))],
        [.. catalog.Distributions.Select(plugin => new Spec<IDistribution>(plugin))]);

    /// <summary>Refuses settings with which no values can be drawn at all.</summary>
    /// <exception cref="InputException">The plugins' refusal.</exception>
    public void RequireValidSettings()
    {
        try
        {
            var random = new Random(0);
            var trials = Applied.SelectMany(_ => Refocusing.Take(1), (applied, refocusing) => SequenceTrial.Draw(applied, refocusing, Duration, random, keepDefaults: true)).ToList();
            _ = Diffusion.Where(spec => !spec.Given.IsEmpty).SelectMany(_ => trials.Take(1), (spec, trial) => trial.In(spec, random)).ToList();
            _ = Distributions.Where(spec => !spec.Given.IsEmpty).Select(spec => new DistributionTrials(spec, 0).All).ToList();
        }
        catch (PluginException)
        {
            // A plugin's fault is for its checks to report.
        }
    }

    /// <summary>The checks, none of which has run yet.</summary>
    public IEnumerable<Check> Create(int seed)
    {
        var distributions = Distributions.Select(spec => new DistributionTrials(spec, seed)).ToList();

        // Beside one chosen waveform or medium, several distributions are only its partners.
        var areUnderTest = distributions.Count == 1 || (Applied.Count > 1 && Refocusing.Count > 1 && Diffusion.Count > 1);
        return
        [
            .. Applied.Concat(Refocusing).Where(IsUnderTest).SelectMany(spec => RecordedChoice.Of(spec) is { } file ? RecordingChecks.Of(spec, file) : OfWaveform(spec, seed)),
            .. distributions.Where(_ => areUnderTest).SelectMany(trials => trials.Checks()),
            .. Applied.SelectMany(PartnersOf, (applied, refocusing) => OfPair(applied, refocusing, distributions, seed)).SelectMany(checks => checks),
        ];
    }

    /// <summary>Whether a modulation is itself checked. Beside one gradient, several refocusing schemes are only its partners.</summary>
    internal bool IsUnderTest(Spec<IModulation> spec) => spec.Plugin.Kind != ModulationKind.Refocusing || Applied.Count > 1 || Refocusing.Count == 1;

    /// <summary>The refocusing schemes to pair a gradient with; null stands for a scanner file's own RF sign.</summary>
    private IEnumerable<Spec<IModulation>?> PartnersOf(Spec<IModulation> applied) => Refocusing.Where(_ => !RecordedChoice.BringsSign(applied)).DefaultIfEmpty();

    private IEnumerable<Check> OfWaveform(Spec<IModulation> spec, int seed)
    {
        var (name, kind) = (spec.Plugin.Name, spec.Plugin.Kind);
        var gradient = kind == ModulationKind.Refocusing ? Gradient.Background : Gradient.Applied;
        SequenceTrial[] Draw(Spec<IModulation>? partner)
        {
            var random = Seeds.For(seed, name);
            var (applied, refocusing) = gradient == Gradient.Applied ? (spec, partner) : (null, spec);
            return [.. Enumerable.Range(0, DrawsPerWaveform).Select(draw => SequenceTrial.Draw(applied, refocusing, Duration, random, keepDefaults: draw == 0))];
        }

        var trials = new Lazy<SequenceTrial[]>(() => Draw(null));
        Check Each(string property, Func<Modulation, PulseSequence, Outcome?> test) => new(name, property, () => Outcome.All(trials.Value.Select(trial =>
            trial.Test(() => (trial.Sequence.Applied ?? trial.Sequence.Refocusing) is { } modulation ? test(modulation, trial.Sequence) : null))));
        Outcome? Balance(SequenceTrial[] drawn) => Outcome.All(drawn.Select(trial => trial.Test(() => WaveformProperties.Balance(trial.Sequence, gradient))));

        // A played gradient is balanced by its pulses, so it is enough that one of the schemes does it.
        yield return new(name, "balance", () => kind == ModulationKind.Played
            ? Refocusing.Select(partner => Balance(Draw(partner))).OfType<Outcome>().MaxBy(outcome => outcome.Passed)
            : Balance(trials.Value));
        yield return Each("breakpoints", (modulation, sequence) => WaveformProperties.Breakpoints(Curve.From(modulation.Waveform, sequence.DurationMs)));
        yield return Each("peak", (modulation, sequence) => WaveformProperties.Peak(Curve.From(modulation.Waveform, sequence.DurationMs), modulation.Waveform.Peak));
        if (gradient == Gradient.Background)
        {
            yield return Each("signs", (_, sequence) => WaveformProperties.Signs(sequence.Curves[^1], sequence.DurationMs));
        }
    }

    private IEnumerable<Check> OfPair(Spec<IModulation> applied, Spec<IModulation>? refocusing, List<DistributionTrials> distributions, int seed)
    {
        var subject = $"{applied.Plugin.Name}+{refocusing?.Plugin.Name ?? "own"}";
        var trials = Enumerable.Range(0, applied.Plugin is RecordedModulation ? 1 : SequencesPerPair).Select(draw =>
            new Lazy<SequenceTrial>(() => SequenceTrial.Draw(applied, refocusing, Duration, Seeds.For(seed, $"{subject}#{draw}"), keepDefaults: draw == 0))).ToList();
        Check Each(string property, Func<PulseSequence, Random, Outcome?> test) => new(subject, property, () =>
        {
            var random = Seeds.For(seed, $"{subject}/{property}");
            return Outcome.All(trials.Select(trial => trial.Value.Test(() => test(trial.Value.Sequence, random))));
        });
        static double Tau(PulseSequence sequence, Random random) => sequence.DurationMs * Math.Pow(10, 4 * random.NextDouble() - 2);

        return
        [
            Each("parseval", (sequence, _) => SequenceProperties.Parseval(sequence)),
            Each("filters", (sequence, random) => SequenceProperties.Filters(sequence, Math.Round(40 * random.NextDouble() / sequence.DurationMs, 6))),
            Each("shift", (sequence, random) => SequenceProperties.Shift(sequence, (random.NextDouble() - 0.5) * sequence.DurationMs, Tau(sequence, random))),
            Each("symmetry", (sequence, random) => SequenceProperties.Symmetry(sequence, Tau(sequence, random))),
            Each("free-limit", (sequence, _) => SequenceProperties.Limit(sequence, Regime.Free)),
            Each("restricted-limit", (sequence, _) => SequenceProperties.Limit(sequence, Regime.Restricted)),
            .. Diffusion.SelectMany(diffusion => OfMedium($"{subject}+{diffusion.Plugin.Name}", trials, diffusion, distributions, seed)),
        ];
    }

    private static IEnumerable<Check> OfMedium(
        string subject, List<Lazy<SequenceTrial>> sequences, Spec<IDiffusionModel> diffusion, List<DistributionTrials> distributions, int seed)
    {
        var drawn = new Lazy<SequenceTrial>(() =>
        {
            var random = Seeds.For(seed, subject);
            return sequences[random.Next(sequences.Count)].Value.In(diffusion, random);
        });

        // An unbalanced waveform has no finite overlap with unbounded motion, so there is nothing to check. Nor is there where no route applies.
        var routes = new Lazy<OverlapRoutes?>(() =>
        {
            var (sequence, medium) = (drawn.Value.Sequence, drawn.Value.Experiment.Medium(drawn.Value.Duration));
            var isInfinite = OverlapRoutes.IsUnbounded(medium) && !(sequence.IsRewound(Gradient.Applied) && sequence.IsRewound(Gradient.Background));
            var hasNoRoute = medium.Axes.Any(axis => axis.Motion is SpectralMotion) && !sequence.FitsFrequencyRoute;
            return isInfinite || hasNoRoute ? null : new(sequence, medium);
        });
        Check One(string name, string property, Func<OverlapRoutes, Random, Outcome?> test) =>
            new(name, property, () => drawn.Value.Test(() => routes.Value is { } found ? test(found, Seeds.For(seed, $"{name}/{property}")) : null));
        bool IsThreeAxis() => drawn.Value.Sequence.Curves.Count > 2;

        yield return One(subject, "routes", (found, _) => OverlapProperties.RoutesAgree(found));
        yield return One(subject, "positive-definite", (found, _) => OverlapProperties.PositiveDefinite(found.Best, IsThreeAxis()));
        yield return One(subject, "cauchy-schwarz", (found, _) => OverlapProperties.CauchySchwarz(found.Best));
        yield return One(subject, "rotation", (found, random) =>
        {
            // A three-axis waveform does not turn with the medium, so only the background's overlap does.
            var (rotation, trial) = (SpecSampler.DrawRotation(random), drawn.Value);
            return trial.Experiment.Diffusion!.Rotate(rotation, trial.Duration)?.Describe(trial.Duration) is { } turned
                ? OverlapProperties.Rotates(found.Best, new OverlapRoutes(trial.Sequence, turned).Numerical, rotation, IsThreeAxis() ? [Quantity.Beta00] : Quantity.Overlaps)
                : null;
        });
        foreach (var distribution in distributions)
        {
            yield return One($"{subject}+{distribution.Name}", "signal", (found, random) => Signal(found.Best, distribution.All, random));
        }
    }

    private static Outcome? Signal(Overlaps overlaps, IReadOnlyList<DistributionTrial> trials, Random random)
    {
        // The applied gradient is scaled to attenuate the signal by a telling amount.
        var gradient = 3 * random.NextDouble() / Math.Sqrt(overlaps.BetaGG.Trace) * SpecSampler.DrawRotation(random).X;
        var attenuation = overlaps.Under(gradient);
        return trials.ElementAtOrDefault(random.Next(trials.Count)) is not { } trial ? null : Outcome.At(
            () => $"--distribution {Shell.Quote(trial.Spec.ToString())} --gradient {Shell.Quote(ValueText.Print(ListValue.Of(gradient)))}",
            () => DistributionProperties.SignalInRange(trial.Ensemble.LogSignal(attenuation), new(attenuation, trial.Ensemble.Moments)));
    }
}

namespace Igdt.Physics;

/// <summary>The closed forms of an experiment, in terms of td and its symbolic parameters. An overlap is the one along x.</summary>
public sealed class ExperimentDerivation
{
    private readonly Experiment experiment;
    private readonly Lazy<(Expr Scale, Motion Motion)> alongX;

    /// <summary>Prepares the derivation within a region of <see cref="DomainOf"/>.</summary>
    /// <exception cref="ValueNeededException">A plugin needs a number for a symbol.</exception>
    public ExperimentDerivation(Experiment experiment, Region region)
    {
        this.experiment = experiment;
        Sequence = new(
            experiment.Applied?.Describe(Expr.Duration),
            experiment.Refocusing?.Describe(Expr.Duration),
            region,
            ModeTimeFor(experiment)
        );
        alongX = new(MotionAlongX);
    }

    /// <summary>The derivation of the waveforms, before the medium enters.</summary>
    public Derivation Sequence { get; }

    /// <summary>The conditions under which the results so far hold, apart from the ranges of single parameters.</summary>
    public IReadOnlyList<Condition> Conditions => [.. Sequence.Region.EssentialConditions];

    /// <summary>The experiment's domain, with the symbol for a mode's time.</summary>
    public static Domain DomainOf(Experiment experiment, params IEnumerable<Condition> assumptions)
    {
        var domain = experiment.Domain(assumptions);
        return domain with
        {
            Variables =
            [
                .. domain.Variables.Append(new(ModeTimeFor(experiment), IsPositive: true)).DistinctBy(variable => variable.Name),
            ],
        };
    }

    /// <summary>Derives for the ordering of breakpoints that typical values of the parameters have.</summary>
    public static ExperimentDerivation Typical(Experiment experiment, params IEnumerable<Condition> assumptions)
    {
        var domain = DomainOf(experiment, assumptions);
        var point = new Lazy<IReadOnlyDictionary<string, Expr>>(() =>
            new PointSampler(experiment.Unknowns(), domain.Conditions, [.. assumptions]).Draw(new Random(1))
            ?? throw new InputException($"no values were found that meet all of these: {string.Join(", ", domain.Conditions)}.")
        );
        return new(experiment, Region.Around(domain, point));
    }

    /// <summary>A quantity, whole or in a limit.</summary>
    /// <exception cref="NoClosedFormException">The algebra cannot derive it.</exception>
    public ClosedForm Of(Quantity quantity, Regime? limit = null)
    {
        if (quantity.Kind != QuantityKind.Overlap)
        {
            return limit is null
                ? Sequence.Of(quantity)
                : throw new InputException($"{quantity} does not depend on diffusion, so it has no such limit.");
        }

        var (scale, motion) = alongX.Value;
        if (motion is not ModalMotion modal)
        {
            return limit == Regime.Restricted
                ? throw new InputException("free diffusion has no restricted limit.")
                : scale * Sequence.Free(quantity);
        }

        var single = limit is { } regime ? Sequence.Limit(quantity, regime) : Sequence.Of(quantity);
        return scale
            * modal.Modes.Aggregate(ClosedForm.Of(0, Sequence.Region), (sum, mode) =>
                sum + mode.Weight * single.Substitute(Sequence.ModeTime.Name, mode.TimeMs)
            );
    }

    private static string ModeTimeFor(Experiment experiment) =>
        new[] { experiment.Applied, experiment.Refocusing }.Any(spec =>
            spec?.Symbols.Any(symbol => symbol.Name == Derivation.DefaultModeTime) == true
        )
            ? "tau_"
            : Derivation.DefaultModeTime;

    private (Expr Scale, Motion Motion) MotionAlongX()
    {
        var diffusion = experiment.Diffusion ?? throw new InputException("an overlap needs a diffusion model.");
        Medium medium;
        try
        {
            medium = diffusion.Describe(Expr.Duration);
        }
        catch (ValueNeededException needed)
        {
            throw new NoClosedFormException($"{diffusion.Plugin.Name} is computed numerically from {needed.Symbol}");
        }

        var motions = medium.Axes.Where(axis => axis.Direction.X != 0).Select(axis => axis.Motion).Distinct().ToList();
        return motions switch
        {
            [FreeMotion or ModalMotion { IsRounded: false }] => (Expr.Pow(Symbols.Gamma, 2) * medium.Diffusivity, motions[0]),
            [ModeSeries] => throw new NoClosedFormException(
                $"{diffusion.Plugin.Name} has infinitely many modes, each with the overlap of a single one"
            ),
            [SpectralMotion] => throw new NoClosedFormException($"{diffusion.Plugin.Name} gives only its spectrum"),
            _ => throw new NoClosedFormException(
                "closed forms are for one principal axis, and x is not exactly one of this medium's"
            ),
        };
    }
}

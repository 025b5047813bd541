namespace Igdt.Verification;

/// <summary>What a claim's experiment must offer before the claim can be judged.</summary>
internal static class ClaimSetup
{
    /// <summary>The claim with only the plugins that its quantity, formula and assumptions use.</summary>
    public static Claim Trimmed(Claim claim)
    {
        var (applied, refocusing, diffusion) = claim.Experiment;
        var used = claim.Assumptions.SelectMany(condition => condition.Symbols()).Concat(claim.Formula.Symbols()).ToHashSet();
        applied =
            claim.Quantity.Uses(Gradient.Applied)
            || RecordedChoice.BringsSign(applied)
            || used.Overlaps(applied?.Values.Keys ?? [])
                ? applied
                : null;
        var needsPulses = claim.Quantity.Uses(Gradient.Background) || applied?.Plugin.Kind == ModulationKind.Played;
        refocusing = needsPulses || used.Overlaps(refocusing?.Values.Keys ?? []) ? refocusing : null;
        diffusion = claim.Quantity.Kind == QuantityKind.Overlap || used.Overlaps(diffusion?.Values.Keys ?? []) ? diffusion : null;
        return claim with { Experiment = new(applied, refocusing, diffusion) };
    }

    /// <summary>Refuses a claim that makes no sense, whatever its formula.</summary>
    public static Claim Validated(Claim claim)
    {
        try
        {
            var trimmed = Trimmed(claim);
            _ = trimmed.Resolved;
            ApproachOf(trimmed);
            var point = new ClaimPoints(trimmed, [], new Random(0)).Typical().FirstOrDefault()
                ?? throw new InputException(NoPoint(trimmed));
            if (claim.Quantity.Kind == QuantityKind.Overlap)
            {
                _ = NumericalQuantity.Routes(trimmed.Experiment, claim.Quantity, point);
            }
        }
        catch (PluginException)
        {
            // A plugin's fault fails the claim when it is judged, and leaves the other claims to run.
        }

        return claim;
    }

    /// <summary>How the correlation time tends to the claim's limit; null if the claim is about the whole formula.</summary>
    public static Approach? ApproachOf(Claim claim)
    {
        if (claim.Limit is not { } regime)
        {
            return null;
        }

        if (claim.Quantity.Kind != QuantityKind.Overlap)
        {
            throw new InputException($"{claim.Quantity} does not depend on diffusion, so it has no such limit.");
        }

        var motion = MotionAlongX(claim.Experiment.Diffusion!);
        var symbols = (motion as ModalMotion)
            ?.Modes.Select(mode => mode.TimeMs.Symbols().Except([Expr.Duration.Name]).ToList())
            .ToList();
        return motion is FreeMotion && regime == Regime.Free ? null
            : symbols is [[var name], ..] && symbols.TrueForAll(names => names.SequenceEqual([name]))
                ? new(name, ToInfinity: regime == Regime.Free)
            : throw new InputException(
                $"a {Names.Of(regime)} limit needs a diffusion model whose one correlation time stays a symbol, as in diffusion = \"{PaperDefaults.Diffusion}\"."
            );
    }

    private static Motion? MotionAlongX(Spec<IDiffusionModel> diffusion)
    {
        try
        {
            return diffusion.Describe(Expr.Duration).Axes.MaxBy(axis => Math.Abs(axis.Direction.X))!.Motion;
        }
        catch (ValueNeededException)
        {
            return null;
        }
    }

    private static string NoPoint(Claim claim) =>
        claim.Assumptions.Count > 0
            ? $"no values in the parameters' ranges were found that meet {string.Join(" and ", claim.Assumptions)}."
            : $"no values were found that meet all of these: {string.Join(", ", claim.Experiment.Domain().Conditions)}.";
}

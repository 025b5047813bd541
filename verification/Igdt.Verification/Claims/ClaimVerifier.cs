namespace Igdt.Verification;

/// <summary>Judges claims.</summary>
public static class ClaimVerifier
{
    /// <summary>Proves or refutes a claim, or says why it can do neither.</summary>
    /// <param name="claim">The claim.</param>
    /// <param name="seed">Seeds the points at which it is tried.</param>
    public static ClaimResult Verify(Claim claim, int seed = Seeds.Default)
    {
        try
        {
            return Judge(ClaimSetup.Trimmed(claim), Seeds.For(seed, claim.Id)) with { Claim = claim };
        }
        catch (Exception fault) when (fault is InputException or PluginException or NoClosedFormException)
        {
            return new(claim, Verdict.Undecided, fault.Message);
        }
    }

    private static ClaimResult Judge(Claim claim, Random random)
    {
        ClaimResult ForEach(Parameter count, List<Condition> conditions) =>
            new CountJudge(claim, count, conditions).Judge(one => Judge(one, random));

        var counts = claim.Experiment.Unknowns().Where(unknown => unknown.Kind == ParameterKind.Integer).ToList();
        List<Comparison> comparisons;
        try
        {
            var domain = ExperimentDerivation.DomainOf(claim.Experiment, claim.ResolvedAssumptions);
            comparisons = [.. Region.Cover(domain, region => new Comparison(claim, region)).Select(found => found.Result)];
        }
        catch (ValueNeededException needed) when (counts.Find(count => count.Name == needed.Symbol) is { } count)
        {
            return ForEach(count, []);
        }
        catch (Exception reason) when (reason is NoClosedFormException or ValueNeededException)
        {
            var why = reason is ValueNeededException needed
                ? $"a plugin computes numerically from {needed.Symbol}"
                : reason.Message;
            return counts.Count > 0 ? ForEach(counts[0], []) : NumericalJudge.Judge(claim, why, random);
        }

        // The general formula is silent on whole numbers at which two rates meet, so those are derived one by one.
        var excluded = comparisons
            .SelectMany(comparison => comparison.Region.Conditions)
            .Where(condition => condition.Relation == Relation.Differs)
            .ToList();
        if (counts.Find(count => excluded.Exists(condition => condition.Symbols().Contains(count.Name))) is { } resonant)
        {
            return ForEach(resonant, excluded);
        }

        // Drawn points can miss the one number at which a claim fails, so only a proof or a refutation ends it here.
        var general = new ExactJudge(claim, random).Judge(comparisons);
        return general.Verdict is Verdict.Proved or Verdict.Refuted || counts.Count == 0 ? general : ForEach(counts[0], []);
    }
}

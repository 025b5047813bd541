namespace Igdt.Verification;

/// <summary>Judges claims.</summary>
public static class ClaimVerifier
{
    private static readonly int[] CountsTried = [0, 1, 2, 3, 4, 5, 6, 7, 11, 16];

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
        var counts = claim.Experiment.Unknowns().Where(unknown => unknown.Kind == ParameterKind.Integer).ToList();
        List<Comparison> comparisons;
        try
        {
            var domain = ExperimentDerivation.DomainOf(claim.Experiment, claim.ResolvedAssumptions);
            comparisons = [.. Region.Cover(domain, region => new Comparison(claim, region)).Select(found => found.Result)];
        }
        catch (ValueNeededException needed) when (counts.Find(count => count.Name == needed.Symbol) is { } count)
        {
            return ForEachCount(claim, count, [], random);
        }
        catch (Exception reason) when (reason is NoClosedFormException or ValueNeededException)
        {
            return NumericalJudge.Judge(claim, reason is ValueNeededException needed ? $"a plugin computes numerically from {needed.Symbol}" : reason.Message, random);
        }

        // The general formula is silent on whole numbers at which two rates meet, so those are derived one by one.
        var excluded = comparisons.SelectMany(comparison => comparison.Region.Conditions).Where(condition => condition.Relation == Relation.Differs).ToList();
        return counts.Find(count => excluded.Exists(condition => condition.Symbols().Contains(count.Name))) is { } resonant
            ? ForEachCount(claim, resonant, excluded, random)
            : new ExactJudge(claim, random).Judge(comparisons);
    }

    /// <summary>Judges a claim about any number of pulses or periods for several such numbers, which is evidence but no proof.</summary>
    private static ClaimResult ForEachCount(Claim claim, Parameter count, List<Condition> excluded, Random random)
    {
        Dictionary<string, Expr> PointAt(int value) => new() { [count.Name] = value };
        static bool IsOnlyAbout(Condition condition, string name) => condition.Symbols().SequenceEqual([name]);

        var range = claim.Experiment.Domain(claim.ResolvedAssumptions).Conditions.Where(condition => IsOnlyAbout(condition, count.Name)).ToList();
        var allowed = Enumerable.Range(0, 1001).Concat(Enumerable.Range(1, 1000).Select(value => -value)).Where(value => range.TrueForAll(condition => condition.HoldsAt(PointAt(value)))).ToList();
        var resonances = allowed.Where(value => excluded.Exists(condition => IsOnlyAbout(condition, count.Name) && !condition.HoldsAt(PointAt(value))));
        var values = CountsTried.Where(index => index < allowed.Count).Select(index => allowed[index]).Union(resonances).ToList();
        var results = new List<ClaimResult>();
        foreach (var value in values)
        {
            var result = Judge(claim with { Experiment = claim.Experiment.At(PointAt(value)) }, random);
            if (result.Verdict is Verdict.Refuted or Verdict.Undecided)
            {
                return result with
                {
                    Reason = Invariant($"for {count.Name} = {value}, {result.Reason}"),
                    Counterexample = result.Counterexample is { } found ? found with { Point = found.Point.Concat(PointAt(value)).ToDictionary() } : null,
                };
            }

            results.Add(result with { Trials = [.. result.Trials.DefaultIfEmpty(new(new Dictionary<string, Expr>(), 0)).Select(trial => trial with { Point = trial.Point.Concat(PointAt(value)).ToDictionary() })] });
        }

        var how = results.TrueForAll(result => result.Verdict == Verdict.Proved) ? "proved" : "within the tolerance";
        return results.Count == 0
            ? new(claim, Verdict.Undecided, $"no whole number up to 1000 is allowed for {count.Name}.")
            : new(claim, Verdict.Agrees, $"{how} for {count.Name} = {string.Join(", ", values)}; there is no proof for every value.")
            {
                Trials = [.. results.SelectMany(result => result.Trials)],
                Routes = ExactJudge.Worst(results.SelectMany(result => result.Routes)),
                Comparisons = [.. results.SelectMany(result => result.Comparisons)],
            };
    }
}

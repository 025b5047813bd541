namespace Igdt.Verification;

/// <summary>Judges a claim about a number of pulses or periods one number at a time. That is a proof only if the range has no others.</summary>
/// <param name="claim">The claim.</param>
/// <param name="count">The whole parameter.</param>
/// <param name="excluded">The conditions under which a general formula was derived. The numbers that break one are always tried.</param>
internal sealed class CountJudge(Claim claim, Parameter count, IReadOnlyList<Condition> excluded)
{
    private const int Greatest = 1000;

    /// <summary>A range of at most this many numbers is tried in full.</summary>
    private const int Few = 64;

    /// <summary>The places in a longer range that are tried; the first four alone where a second count multiplies the work.</summary>
    private static readonly int[] Places = [0, 1, 2, 3, 4, 5, 6, 7, 11, 16];

    public ClaimResult Judge(Func<Claim, ClaimResult> judge)
    {
        var range = claim.Experiment.Domain(claim.ResolvedAssumptions).Conditions.Where(IsOnlyAboutCount).ToList();
        var allowed = Enumerable
            .Range(-Greatest, 2 * Greatest + 1)
            .Where(value => range.TrueForAll(condition => condition.HoldsAt(PointAt(value))))
            .OrderBy(value => (Math.Abs(value), value < 0))
            .ToList();
        var values = ValuesToTry(allowed);
        var results = new List<ClaimResult>();
        foreach (var value in values)
        {
            var result = WithCount(judge(claim with { Experiment = claim.Experiment.At(PointAt(value)) }), value);
            if (result.Verdict is Verdict.Refuted or Verdict.Undecided)
            {
                return result with { Reason = Invariant($"for {count.Name} = {value}, {result.Reason}") };
            }

            results.Add(result);
        }

        return results.Count == 0
            ? new(claim, Verdict.Undecided, $"no whole number up to {Greatest} is allowed for {count.Name}.")
            : Summarise(results, values, isWholeRange: values.Count == allowed.Count && Math.Abs(allowed[^1]) < Greatest);
    }

    private Dictionary<string, Expr> PointAt(int value) => new() { [count.Name] = value };

    private bool IsOnlyAboutCount(Condition condition) => condition.Symbols().SequenceEqual([count.Name]);

    private List<int> ValuesToTry(List<int> allowed)
    {
        var isAlone = claim.Experiment.Unknowns().Count(unknown => unknown.Kind == ParameterKind.Integer) == 1;
        var usual =
            isAlone && allowed.Count <= Few
                ? allowed
                : Places.Take(isAlone ? Places.Length : 4).Where(place => place < allowed.Count).Select(place => allowed[place]);
        var resonant = allowed.Where(value => excluded.Any(condition => Breaks(condition, value)));

        // Pulses and periods fall into step where one number is a small multiple of the other.
        var others = claim
            .Experiment.Scalars()
            .Values.OfType<NumberExpr>()
            .Select(number => number.Value)
            .Where(value => value.IsInteger)
            .ToList();
        Rational[] ratios = [new(1, 4), new(1, 2), 1, new(3, 2), 2, 4];
        var inStep = allowed.Where(value => others.Exists(other => ratios.Any(ratio => ratio * other == value)));
        return [.. usual.Union(resonant).Union(inStep).Order()];
    }

    /// <summary>Whether a number breaks a condition, with any other count in it at its least.</summary>
    private bool Breaks(Condition condition, int value)
    {
        var point = claim
            .Experiment.Unknowns()
            .Where(unknown => unknown.Kind == ParameterKind.Integer)
            .ToDictionary(
                unknown => unknown.Name,
                unknown => unknown.Name == count.Name ? value : unknown.Min?.Value as NumberExpr ?? (Expr)1
            );
        return condition.Symbols().Contains(count.Name) && !condition.HoldsAt(point);
    }

    private ClaimResult WithCount(ClaimResult result, int value)
    {
        Dictionary<string, Expr> Extended(IEnumerable<KeyValuePair<string, Expr>> point) =>
            point.Concat(PointAt(value)).ToDictionary();

        var trials = result.Verdict == Verdict.Proved ? [new Trial(new Dictionary<string, Expr>(), 0)] : result.Trials;
        return result with
        {
            Counterexample = result.Counterexample is { } found ? found with { Point = Extended(found.Point) } : null,
            Trials = [.. trials.Select(trial => trial with { Point = Extended(trial.Point) })],
        };
    }

    private ClaimResult Summarise(List<ClaimResult> results, List<int> values, bool isWholeRange)
    {
        var areProved = results.TrueForAll(result => result.Verdict == Verdict.Proved);
        var how =
            areProved ? "proved"
            : claim.Tolerance is null ? "found to hold"
            : "within the tolerance";
        var reason = isWholeRange
            ? Invariant($"{how} for every {count.Name} from {values[0]} to {values[^1]}.")
            : $"{how} for {count.Name} = {string.Join(", ", values)}; there is no proof for every value.";
        return new(claim, areProved && isWholeRange ? Verdict.Proved : Verdict.Agrees, reason)
        {
            Trials = [.. results.SelectMany(result => result.Trials)],
            Routes = ExactJudge.Worst(results.SelectMany(result => result.Routes)),
            Comparisons = [.. results.SelectMany(result => result.Comparisons)],
        };
    }
}

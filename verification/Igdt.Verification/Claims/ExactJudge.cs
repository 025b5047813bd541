namespace Igdt.Verification;

/// <summary>Reaches a verdict where the quantity has a closed form. No verdict stands unless the numerical routes confirm that form.</summary>
internal sealed class ExactJudge(Claim claim, Random random)
{
    private const int ConfirmingPoints = 2;
    private const int TypicalPoints = 24;
    private const int WidePoints = 40;
    private const int Corners = 16;
    private const int MaxDigits = 80;
    private const int PlainDecades = -4;

    public static IReadOnlyList<RouteCheck> Worst(IEnumerable<RouteCheck> checks) =>
        [
            .. checks
                .GroupBy(check => check.Route, check => check.Agreement)
                .Select(route => new RouteCheck(route.Key, Agreement.Worst(route)!.Value)),
        ];

    public ClaimResult Judge(List<Comparison> comparisons)
    {
        var results = comparisons.Select(Judge).OfType<ClaimResult>().ToList();
        if (results.Count == 0)
        {
            return new(claim, Verdict.Undecided, "no point was found at which to confirm the derivation numerically.");
        }

        var worst = results.Find(result => result.Verdict == Verdict.Refuted)
            ?? results.MaxBy(result => (result.Verdict, result.WorstError))!;
        var holding = results.Find(result => result.Verdict == Verdict.Proved);
        var orderings =
            comparisons.Count == 1 ? ""
            : worst.Verdict == Verdict.Proved ? $" That is so for all {comparisons.Count} orderings of the breakpoints."
            : holding is null ? ""
            : $" It is proved where {string.Join(" and ", holding.Conditions)}; say so with the key 'assume'.";
        return worst with
        {
            Reason = worst.Reason + orderings,
            Routes = Worst(results.SelectMany(result => result.Routes)),
            Comparisons = [.. worst.Comparisons.Union(comparisons)],
        };
    }

    /// <returns>Null for a proved ordering in which no point can be found; it may not exist at all.</returns>
    private ClaimResult? Judge(Comparison comparison)
    {
        var points = new ClaimPoints(claim, comparison.Region.Conditions, random);
        var confirming = points.Typical().Take(ConfirmingPoints).ToList();
        var basis = new ClaimResult(claim, Verdict.Undecided, "")
        {
            Derived = comparison.Target.Formula,
            Conditions = comparison.Derivation.Conditions,
            Comparisons = [comparison],
        };
        if (confirming.Count == 0)
        {
            return comparison.IsProved
                ? null
                : basis with
                {
                    Reason = $"there is no proof, and no point was found, where {string.Join(" and ", basis.Conditions)}.",
                };
        }

        basis = basis with { Routes = Worst(confirming.SelectMany(point => Confirm(comparison, point))) };
        if (basis.Routes.FirstOrDefault(check => !check.Agreement.Holds) is { } dissent)
        {
            return basis with { Reason = $"the derived formula and the {Names.Of(dissent.Route)} route {dissent.Agreement}." };
        }

        if (!confirming.TrueForAll(point => SeriesConverges(comparison, point)))
        {
            return basis with { Reason = "the derived formula does not approach its derived limit." };
        }

        var result =
            comparison.IsProved ? ConfirmProof(basis, comparison, confirming)
            : claim.Tolerance is { } tolerance ? Approximate(basis, comparison, points, tolerance)
            : Refute(basis, comparison, points);
        return comparison.IsPartial && result.Verdict != Verdict.Refuted
            ? basis with
            {
                Reason =
                    $"its first term is right, but it is not a finite sum of powers of {comparison.Approach!.Symbol}, so it has no last order to check up to.",
            }
            : result;
    }

    /// <summary>Sets the printed formula against quadrature.</summary>
    private IEnumerable<RouteCheck> Confirm(Comparison comparison, IReadOnlyDictionary<string, Expr> point)
    {
        var derived = (Evaluator.Evaluate(comparison.Full.Formula, point) ?? comparison.Full.Evaluate(point))?.Value
            ?? double.NaN;
        return NumericalQuantity
            .Measure(claim.Experiment, claim.Quantity, point)
            .Select(measurement => new RouteCheck(
                measurement.Route,
                measurement.CompareWith(derived, 4e-16 * derived.Magnitude)
            ));
    }

    /// <summary>Checks the series by value: what it leaves out must shrink faster than its last order.</summary>
    private static bool SeriesConverges(Comparison comparison, IReadOnlyDictionary<string, Expr> point)
    {
        if (comparison is not { Approach: { } approach, Order: { } order })
        {
            return true;
        }

        var leftOut = approach.Power(-order) * (comparison.Full - comparison.Target);
        PreciseValue? At(int decades) =>
            leftOut.Evaluate(
                new Dictionary<string, Expr>(point)
                {
                    [approach.Symbol] = point[approach.Symbol] * Expr.Pow(10, approach.ToInfinity ? decades : -decades),
                },
                digits: 3
            );

        return (At(3), At(6)) is ({ } near, { } nearer)
            && (!nearer.IsNonzero || (near.IsNonzero && nearer.Log10 < near.Log10 - 1));
    }

    /// <summary>Evaluates the formula as it was written, which catches one that is nowhere defined, such as x·0/0.</summary>
    private static ClaimResult ConfirmProof(
        ClaimResult basis,
        Comparison comparison,
        List<IReadOnlyDictionary<string, Expr>> points
    )
    {
        var values = points
            .Select(point =>
                (Claimed: Evaluator.Evaluate(comparison.Claimed, point, 30), Derived: comparison.Target.Evaluate(point, 30))
            )
            .ToList();
        if (values.TrueForAll(value => value.Claimed is null || value.Derived is null))
        {
            return basis with { Reason = "the formula has no value at the points tried, as when it divides by zero." };
        }

        return values.Exists(value =>
            value.Claimed is not null && value.Derived is not null && value.Claimed.Minus(value.Derived).IsNonzero
        )
            ? basis with
            {
                Reason = "the algebra finds no difference, but the values differ. This is a fault in igdt.",
            }
            : basis with
            {
                Verdict = Verdict.Proved,
                Reason = $"the difference is exactly zero, and the numerical routes agree.{Borders(comparison)}",
            };
    }

    private static string Borders(Comparison comparison) =>
        comparison.Region.Conditions.Where(condition => condition.Relation == Relation.Below).ToList() is [_, ..] strict
            ? $" The proof needs {string.Join(" and ", strict)}, because a limit can jump where the two sides are equal."
            : "";

    private ClaimResult Refute(ClaimResult basis, Comparison comparison, ClaimPoints points)
    {
        // The plainest counterexample is wanted, so the search goes on until the difference shows in the first digits.
        var tried = new List<(IReadOnlyDictionary<string, Expr> Point, double Decades)>();
        foreach (
            var point in points
                .Typical()
                .Take(TypicalPoints)
                .Concat(points.Wide().Take(WidePoints))
                .TakeWhile(_ => !tried.Exists(found => found.Decades > PlainDecades))
        )
        {
            tried.Add((point, RelativeDecades(comparison, point)));
        }

        // Of points that do about as well, the earliest is the most typical.
        var candidates = tried
            .Where(found => found.Decades > double.NegativeInfinity)
            .OrderByDescending(found => Math.Round(found.Decades / 2));
        return
            candidates.Select(found => Differ(comparison, found.Point)).FirstOrDefault(found => found is not null)
                is { } counterexample
            ? Refuted(basis, comparison, counterexample, "the formula differs from the derived one.")
            : basis with
            {
                Reason =
                    $"the algebra cannot reduce the difference to zero, and no difference shows at {tried.Count} points. Add a tolerance to accept that as agreement.",
            };
    }

    /// <summary>log₁₀ of the relative difference at a point; −∞ where none shows, or where a value is out of all range.</summary>
    private static double RelativeDecades(Comparison comparison, IReadOnlyDictionary<string, Expr> point)
    {
        try
        {
            return
                comparison.DifferenceAt(point) is { IsNonzero: true } difference
                && comparison.Target.Evaluate(point, digits: 3) is { } derived
                && Evaluator.Evaluate(comparison.Claimed, point, digits: 3) is not null
                ? derived.IsNonzero
                    ? difference.Log10 - derived.Log10
                    : 0
                : double.NegativeInfinity;
        }
        catch (NoClosedFormException)
        {
            return double.NegativeInfinity;
        }
    }

    private ClaimResult Approximate(ClaimResult basis, Comparison comparison, ClaimPoints points, double tolerance)
    {
        var trials = new List<Trial>();
        foreach (var point in points.Spread(TypicalPoints, Corners))
        {
            if (comparison.DifferenceAt(point) is { } difference && comparison.Target.Evaluate(point) is { } derived)
            {
                var error =
                    !difference.IsNonzero ? 0
                    : derived.IsNonzero ? Math.Pow(10, difference.Log10 - derived.Log10)
                    : double.PositiveInfinity;
                trials.Add(new(point, error));
            }
        }

        if (trials.Count < TypicalPoints / 2)
        {
            return basis with { Reason = "the formula has no value at most of the points tried, as when it divides by zero." };
        }

        var worst = trials.MaxBy(trial => trial.RelativeError)!;
        var size = double.IsFinite(worst.RelativeError)
            ? Invariant($"{worst.RelativeError:0.0e0}")
            : "unbounded, as the true value vanishes";
        var summary = Invariant($"the worst relative error over {trials.Count} points is {size}, ");
        basis = basis with { Trials = trials };
        return worst.RelativeError <= tolerance
                ? basis with
                {
                    Verdict = Verdict.Agrees,
                    Reason = Invariant($"{summary}within the tolerance of {tolerance:0.##e0}."),
                }
            : Differ(comparison, worst.Point) is { } counterexample
                ? Refuted(basis, comparison, counterexample, Invariant($"{summary}above the tolerance of {tolerance:0.##e0}."))
            : basis with { Reason = summary + "but the formula as written has no value there." };
    }

    private ClaimResult Refuted(ClaimResult basis, Comparison comparison, Counterexample counterexample, string reason) =>
        basis with
        {
            Verdict = Verdict.Refuted,
            Reason = reason,
            Counterexample = counterexample,
            Discrepancy = new Discrepancy(
                comparison.Claimed,
                comparison.Target.Formula,
                counterexample.Point,
                claim.Experiment.Unknowns()
            ).Describe(comparison.Remainder),
        };

    /// <summary>The counterexample at a point, if the difference there is nonzero beyond its own error.</summary>
    private static Counterexample? Differ(Comparison comparison, IReadOnlyDictionary<string, Expr> point)
    {
        if (
            comparison.DifferenceAt(point) is not { IsNonzero: true } difference
            || comparison.Target.Evaluate(point) is not { } rough
        )
        {
            return null;
        }

        var digits = rough.IsNonzero ? (int)Math.Clamp(rough.Log10 - difference.Log10 + 4, 10, MaxDigits) : 10;
        var (claimed, derived) = (
            Evaluator.Evaluate(comparison.Claimed, point, digits + 2),
            comparison.Target.Evaluate(point, digits + 2)!
        );

        // The formula as written must bear the normal form out, as far as these digits reach.
        return claimed is null || claimed.Minus(derived).Minus(difference).IsNonzero
            ? null
            : new(point, Figure.Of(claimed, digits), Figure.Of(derived, digits), Figure.Of(difference, 4));
    }
}

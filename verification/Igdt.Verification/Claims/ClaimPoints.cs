namespace Igdt.Verification;

/// <summary>Draws the points at which a claim is tried: inside the parameters' ranges, its assumptions and one region.</summary>
internal sealed class ClaimPoints
{
    private const int MaxRefusals = 200;

    private readonly Claim claim;
    private readonly Random random;
    private readonly PointSampler sampler;

    public ClaimPoints(Claim claim, IEnumerable<Condition> region, Random random)
    {
        (this.claim, this.random) = (claim, random);
        var approach = ClaimSetup.ApproachOf(claim);

        // A limit's terms are only meant to be read deep in its regime.
        var deep =
            approach?.ToInfinity == true
                ? new Interval(100 * Expr.Duration, 1000 * Expr.Duration)
                : new(Expr.Duration / 10_000, Expr.Duration / 1000);
        var used = claim.Assumptions.SelectMany(condition => condition.Symbols()).Concat(claim.Formula.Symbols()).ToHashSet();
        var unknowns = claim
            .Experiment.Unknowns()
            .Where(unknown =>
                used.Contains(unknown.Name)
                || (
                    unknown.Name == Symbols.Omega.Name
                        ? claim.Quantity.IsSpectral
                        : unknown.Name != Symbols.Gamma.Name || claim.Quantity.Kind == QuantityKind.Overlap
                )
            )
            .Select(unknown => unknown.Name == approach?.Symbol ? unknown with { Typical = deep } : WithBothSigns(unknown))
            .ToList();
        var names = unknowns.Select(unknown => unknown.Name).ToHashSet();
        var stated = claim.ResolvedAssumptions;
        var conditions = claim.Experiment.Domain().Conditions.Concat(stated).Concat(region);
        sampler = new(unknowns, [.. conditions.Where(condition => names.IsSupersetOf(condition.Symbols()))], stated);
    }

    /// <summary>Points in the typical ranges, without end unless none can be found.</summary>
    public IEnumerable<IReadOnlyDictionary<string, Expr>> Typical() => Valid(() => sampler.Draw(random));

    /// <summary>Points that reach several decades beyond the typical ranges.</summary>
    public IEnumerable<IReadOnlyDictionary<string, Expr>> Wide() =>
        Valid(() => sampler.Draw(random, widening: random.Next(1, 5)));

    /// <summary>The points at which an approximation is tried: some typical ones, corners of the ranges, and the edges of what the claim assumes.</summary>
    public IEnumerable<IReadOnlyDictionary<string, Expr>> Spread(int typical, int corners)
    {
        var inside = Typical().Take(typical).ToList();
        var ends = Enumerable
            .Range(0, corners)
            .Select(_ => sampler.DrawCorner(random))
            .OfType<IReadOnlyDictionary<string, Expr>>();
        return inside.Concat(ends.Concat(inside.Take(1).SelectMany(sampler.Edges)).Where(point => Refusal(point) is null));
    }

    /// <summary>A parameter with no lower end and no typical range may as well be negative.</summary>
    private static Parameter WithBothSigns(Parameter unknown)
    {
        var reach = unknown.Default is ScalarValue { Value: NumberExpr { IsZero: false } usual } ? 3 * usual.Value.Abs() : 3;
        return unknown is { Min: null, Typical: null }
            ? unknown with
            {
                Typical = new(Expr.Number(-reach), Expr.Number(reach)),
            }
            : unknown;
    }

    private IEnumerable<IReadOnlyDictionary<string, Expr>> Valid(Func<IReadOnlyDictionary<string, Expr>?> draw)
    {
        for (var refusals = 0; draw() is { } point;)
        {
            if (Refusal(point) is not { } refusal)
            {
                refusals = 0;
                yield return point;
            }
            else if (++refusals == MaxRefusals)
            {
                throw refusal;
            }
        }
    }

    /// <summary>A plugin that needs numbers states some of its requirements only once it has them.</summary>
    private InputException? Refusal(IReadOnlyDictionary<string, Expr> point)
    {
        try
        {
            var (applied, refocusing, diffusion) = claim.Experiment.At(point);
            var duration = point[Expr.Duration.Name];
            _ = (applied?.Describe(duration), refocusing?.Describe(duration), diffusion?.Describe(duration));
            return null;
        }
        catch (InputException refusal)
        {
            return refusal;
        }
    }
}

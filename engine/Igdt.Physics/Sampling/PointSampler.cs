namespace Igdt.Physics;

/// <summary>Draws exact values for symbols so that they meet some conditions. It starts in typical ranges, and widens them when it must.</summary>
public sealed class PointSampler(IReadOnlyList<Parameter> unknowns, IReadOnlyList<Condition> conditions)
{
    private const int TriesPerWidth = 300;
    private const int MaxWidening = 6;

    /// <summary>A point, or null if none was found.</summary>
    /// <param name="random">The seeded source.</param>
    /// <param name="widening">How many decades beyond the typical ranges to start.</param>
    public IReadOnlyDictionary<string, Expr>? Draw(Random random, int widening = 0) => Enumerable.Range(0, TriesPerWidth * (MaxWidening + 1))
        .Select(attempt => Try(new(random, attempt < TriesPerWidth ? widening : random.Next(attempt / TriesPerWidth + 1))))
        .FirstOrDefault(point => point is not null);

    /// <summary>A point with each value at an end of its typical range, where approximations are usually at their worst; null if that corner is not valid.</summary>
    public IReadOnlyDictionary<string, Expr>? DrawCorner(Random random) => Try(new(random, atEnds: true));

    private Dictionary<string, Expr>? Try(ParameterSampler sampler)
    {
        var point = new Dictionary<string, Expr>();
        foreach (var unknown in unknowns)
        {
            point[unknown.Name] = sampler.Scalar(unknown, point);
        }

        try
        {
            return conditions.All(condition => condition.HoldsAt(point)) ? point : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}

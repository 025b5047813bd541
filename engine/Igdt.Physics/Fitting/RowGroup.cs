namespace Igdt.Physics;

/// <summary>The rows of one duration and one sequence, with the terms in which ln M is linear: 1, the six of −½GᵀBG and, with a cross term, the three of −G·o.</summary>
internal sealed class RowGroup
{
    public const int SymmetricTerms = 1 + BatchTensor.Packed;
    public const int AsymmetricTerms = SymmetricTerms + 3;

    private readonly double[][] byRow;

    // For each pair of terms, their product in every row.
    private readonly double[][] products;

    public RowGroup(IReadOnlyList<Measurement> table, double durationMs, bool hasCrossTerm)
    {
        Rows = [.. Enumerable.Range(0, table.Count).Where(row => table[row].DurationMs == durationMs && table[row].HasCrossTerm == hasCrossTerm)];
        TermCount = hasCrossTerm ? AsymmetricTerms : SymmetricTerms;
        byRow = [.. Rows.Select(row => Terms(table[row].Gradient)[..TermCount])];
        products = [.. from first in Enumerable.Range(0, TermCount) from second in Enumerable.Range(0, first + 1) select Array.ConvertAll(byRow, terms => terms[first] * terms[second])];
    }

    /// <summary>The places of the rows in the table.</summary>
    public int[] Rows { get; }

    public int TermCount { get; }

    public ReadOnlySpan<double> TermsOf(int row) => byRow[row];

    /// <summary>The product of two terms in every row. The first is not before the second.</summary>
    public ReadOnlySpan<double> Product(int first, int second) => products[first * (first + 1) / 2 + second];

    private static double[] Terms(Vector3D g) => [1, -g.X * g.X / 2, -g.Y * g.Y / 2, -g.Z * g.Z / 2, -g.X * g.Y, -g.X * g.Z, -g.Y * g.Z, -g.X, -g.Y, -g.Z];
}

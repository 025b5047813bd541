using static System.Runtime.Intrinsics.Vector512;

namespace Igdt.Physics;

/// <summary>The factor R of normal equations RᵀR. An unknown that the earlier ones explain gets a row of zeros, so the equations may be singular.</summary>
/// <param name="size">The number of unknowns.</param>
/// <param name="tolerance">The part of its diagonal element below which a pivot counts as zero.</param>
internal sealed class BatchCholesky(int size, double tolerance)
{
    // R, with its transpose below the diagonal, so that both are read along rows.
    private readonly BatchMatrix factor = new(size, size);
    private readonly BatchMatrix reciprocals = new(1, size);

    /// <summary>Factors the lower triangle, with a damping added to its diagonal.</summary>
    public void Factor(BatchMatrix normal, Batch damping = default)
    {
        for (var column = 0; column < size; column++)
        {
            var pivotRow = factor[column];
            var known = pivotRow[..column];
            var diagonal = normal[column][column] + damping;
            var pivot = diagonal - Batches.Square(known);
            var reciprocal = GreaterThan(pivot, tolerance * diagonal) & (Batch.One / Sqrt(pivot));
            reciprocals.All[column] = reciprocal;
            pivotRow[column] = pivot * reciprocal;
            for (var row = column + 1; row < size; row++)
            {
                var below = factor[row];
                pivotRow[row] = below[column] = (normal[row][column] - Batches.Inner(known, below)) * reciprocal;
            }
        }
    }

    /// <summary>How many of some unknowns are determined, given the later ones.</summary>
    public Batch Rank(Range unknowns)
    {
        var rank = Batch.Zero;
        foreach (var reciprocal in reciprocals.All[unknowns])
        {
            rank += GreaterThan(reciprocal, Batch.Zero) & Batch.One;
        }

        return rank;
    }

    /// <summary>Gives each undetermined unknown a spread, so that whatever depends on it shows a large error instead of none.</summary>
    public void Loosen(Batch spread)
    {
        foreach (ref var reciprocal in reciprocals.All)
        {
            reciprocal = ConditionalSelect(GreaterThan(reciprocal, Batch.Zero), reciprocal, spread);
        }
    }

    /// <summary>Replaces v with R⁻ᵀv.</summary>
    public void Forward(Span<Batch> vector)
    {
        var scales = reciprocals.All;
        for (var row = 0; row < size; row++)
        {
            vector[row] = (vector[row] - Batches.Inner(vector[..row], factor[row])) * scales[row];
        }
    }

    /// <summary>Replaces v, or its last entries alone, with R⁻¹v.</summary>
    public void Back(Span<Batch> last)
    {
        var first = size - last.Length;
        var scales = reciprocals.All[first..];
        for (var row = last.Length - 1; row >= 0; row--)
        {
            last[row] = (last[row] - Batches.Inner(last[(row + 1)..], factor[first + row][(first + row + 1)..])) * scales[row];
        }
    }

    /// <summary>Solves the normal equations in place.</summary>
    public void Solve(Span<Batch> vector)
    {
        Forward(vector);
        Back(vector);
    }

    /// <summary>Replaces values of the last unknowns with R times them. That gives their estimates independent errors of equal size.</summary>
    public void Whiten(Span<Batch> last)
    {
        var first = size - last.Length;
        for (var row = 0; row < last.Length; row++)
        {
            last[row] = Batches.Inner(last[row..], factor[first + row][(first + row)..]);
        }
    }
}

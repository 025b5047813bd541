using static System.Runtime.Intrinsics.Vector512;

namespace Igdt.Physics;

/// <summary>The overlaps that a fit needs along a principal axis.</summary>
internal enum FitOverlap
{
    /// <summary>βGG of the symmetric sequence.</summary>
    Applied,

    /// <summary>βGG of the asymmetric sequence less that of the symmetric: zero if one is the other shifted.</summary>
    Excess,

    /// <summary>β0G of the asymmetric sequence.</summary>
    Cross,

    /// <summary>β00.</summary>
    Background,
}

/// <summary>
/// One duration's overlaps over D0, as polynomials in ln τ on short intervals. An interval is filled when it is first needed, by any
/// thread.
/// </summary>
/// <remarks>The overlaps are analytic for |Im ln τ| &lt; π/2, so nine Chebyshev points on an interval of ½ leave an error near 1e-10.</remarks>
internal sealed class OverlapTable
{
    /// <summary>The greatest |ln τ|, with τ in ms.</summary>
    public const double Reach = 44;

    private const double Width = 0.5;
    private const int Points = 9;

    private static readonly double[] Nodes = [.. Enumerable.Range(0, Points).Select(node => Math.Cos(Math.PI * node / (Points - 1)))];

    private readonly double[]?[] intervals = new double[(int)(2 * Reach / Width)][];
    private readonly PulseSequence symmetric;
    private readonly PulseSequence asymmetric;
    private readonly double scale;

    public OverlapTable(SequencePair sequences, double durationMs)
    {
        (symmetric, asymmetric) = sequences.Checked(durationMs);
        scale = sequences.Gamma * sequences.Gamma * OverlapRoutes.SquareMetresPerSquareMicrometre;
    }

    /// <summary>An overlap over D0, and its derivative in ln τ.</summary>
    public (double Value, double Slope) At(FitOverlap overlap, double logTau)
    {
        var position = (logTau + Reach) / Width;
        var index = Math.Clamp((int)position, 0, intervals.Length - 1);
        var coefficients = (Volatile.Read(ref intervals[index]) ?? Fill(index)).AsSpan((int)overlap * Points, Points);
        var local = 2 * (position - index) - 1;
        var (value, slope) = (coefficients[^1], 0.0);
        for (var power = Points - 2; power >= 0; power--)
        {
            slope = double.MultiplyAddEstimate(slope, local, value);
            value = double.MultiplyAddEstimate(value, local, coefficients[power]);
        }

        return (value, slope * (2 / Width));
    }

    /// <summary>An overlap matrix of each voxel, in the frame of its τ.</summary>
    public TensorFunction At(FitOverlap overlap, in BatchVector logTau, Batch diffusivity)
    {
        Span<double> values = stackalloc double[3 * Batches.Size];
        Span<double> slopes = stackalloc double[3 * Batches.Size];
        for (var axis = 0; axis < 3; axis++)
        {
            logTau[axis].CopyTo(values[(axis * Batches.Size)..]);
        }

        for (var index = 0; index < values.Length; index++)
        {
            (values[index], slopes[index]) = At(overlap, values[index]);
        }

        return new(logTau, diffusivity * Gather(values), diffusivity * Gather(slopes));
    }

    private static BatchVector Gather(ReadOnlySpan<double> values) =>
        new(Create(values), Create(values[Batches.Size..]), Create(values[(2 * Batches.Size)..]));

    /// <summary>Turns values at the nodes into the coefficients of their polynomial, by way of Newton's divided differences.</summary>
    private static void Interpolate(Span<double> values)
    {
        for (var order = 1; order < Points; order++)
        {
            for (var node = Points - 1; node >= order; node--)
            {
                values[node] = (values[node] - values[node - 1]) / (Nodes[node] - Nodes[node - order]);
            }
        }

        for (var order = Points - 2; order >= 0; order--)
        {
            for (var power = order; power < Points - 1; power++)
            {
                values[power] -= Nodes[order] * values[power + 1];
            }
        }
    }

    private double[] Fill(int index)
    {
        var coefficients = new double[4 * Points];
        for (var node = 0; node < Points; node++)
        {
            var tauMs = Math.Exp((index + (Nodes[node] + 1) / 2) * Width - Reach);
            var (plain, crossed) = (symmetric.Time.Mode(tauMs), asymmetric.Time.Mode(tauMs));
            coefficients[(int)FitOverlap.Applied * Points + node] = scale * plain[0, 0].Value;
            coefficients[(int)FitOverlap.Excess * Points + node] = scale * (crossed[0, 0].Value - plain[0, 0].Value);
            coefficients[(int)FitOverlap.Cross * Points + node] = scale * crossed[0, 1].Value;
            coefficients[(int)FitOverlap.Background * Points + node] = scale * crossed[1, 1].Value;
        }

        for (var start = 0; start < coefficients.Length; start += Points)
        {
            Interpolate(coefficients.AsSpan(start, Points));
        }

        Volatile.Write(ref intervals[index], coefficients);
        return coefficients;
    }
}

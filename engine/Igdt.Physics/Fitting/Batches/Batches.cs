// One number for each of eight voxels. The fit is written once over this type, and a mask stands where scalar code would branch.
global using Batch = System.Runtime.Intrinsics.Vector512<double>;

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;

namespace Igdt.Physics;

/// <summary>Sums and masks over batches of voxels.</summary>
internal static class Batches
{
    public const int Size = 8;

    /// <summary>Whether a mask is set for any voxel.</summary>
    public static bool IsAnySet(this Batch mask) => mask.ExtractMostSignificantBits() != 0;

    /// <summary>Whether a mask is set for one voxel.</summary>
    public static bool IsSet(this Batch mask, int voxel) => (mask.ExtractMostSignificantBits() >> voxel & 1) != 0;

    /// <summary>The scalar product, over the length of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Batch Inner(ReadOnlySpan<Batch> left, ReadOnlySpan<Batch> right)
    {
        var sum = Batch.Zero;
        for (var index = 0; index < left.Length; index++)
        {
            sum = MultiplyAddEstimate(left[index], right[index], sum);
        }

        return sum;
    }

    /// <summary>The sum with coefficients that all voxels share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Batch Combine(ReadOnlySpan<double> coefficients, ReadOnlySpan<Batch> values)
    {
        var sum = Batch.Zero;
        for (var index = 0; index < coefficients.Length; index++)
        {
            sum = MultiplyAddEstimate(Create(coefficients[index]), values[index], sum);
        }

        return sum;
    }

    /// <summary>The square of the Euclidean length.</summary>
    public static Batch Square(ReadOnlySpan<Batch> values) => Inner(values, values);
}

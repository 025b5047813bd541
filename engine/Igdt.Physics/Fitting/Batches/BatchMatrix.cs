using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Igdt.Physics;

/// <summary>Working room for a small matrix for each voxel of a batch, allocated once.</summary>
internal sealed class BatchMatrix
{
    private const int CacheLineBytes = 64;

    private readonly double[] store;
    private readonly int start;
    private readonly int columns;
    private readonly int length;

    public BatchMatrix(int rows, int columns)
    {
        (this.columns, length) = (columns, rows * columns);

        // Pinned, so that it stays aligned: a batch that straddles two cache lines takes twice as long to load.
        store = GC.AllocateArray<double>((length + 1) * Batches.Size, pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(store, 0) & (CacheLineBytes - 1)) / sizeof(double);
    }

    public Span<Batch> All => Run(0, length);

    /// <summary>One row.</summary>
    public Span<Batch> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Run(row * columns, columns);
    }

    /// <summary>Adds the scalar products of the rows of a Jacobian to the lower triangle.</summary>
    public void AddProducts(BatchMatrix jacobian)
    {
        for (var row = 0; row < columns; row++)
        {
            var sums = this[row];
            var left = jacobian[row];
            for (var column = 0; column <= row; column++)
            {
                sums[column] += Batches.Inner(left, jacobian[column]);
            }
        }
    }

    /// <summary>Adds this matrix times a vector to as many sums as there are.</summary>
    public void AddTimes(ReadOnlySpan<Batch> vector, Span<Batch> sums)
    {
        for (var row = 0; row < sums.Length; row++)
        {
            sums[row] += Batches.Inner(vector, this[row]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Batch> Run(int first, int count) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<double, Batch>(ref MemoryMarshal.GetReference(store.AsSpan(start + first * Batches.Size, count * Batches.Size))), count);
}

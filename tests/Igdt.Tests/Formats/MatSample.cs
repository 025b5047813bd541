using System.IO.Compression;
using System.Text;

namespace Igdt.Tests;

/// <summary>Writes small MAT-files of level 5.</summary>
internal sealed class MatSample(bool isBigEndian = false)
{
    public byte[] File(bool compressed, params byte[][] variables) =>
        [
            .. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)),
            .. Ordered(BitConverter.GetBytes((short)0x100)),
            .. Ordered("IM"u8.ToArray()),
            .. variables.SelectMany(variable => compressed ? Compress(variable) : variable),
        ];

    /// <summary>A real array, from its numbers in column order.</summary>
    public byte[] Numbers(string name, int[] dimensions, params IEnumerable<double> values) =>
        Array(6, name, dimensions, Element(9, [.. values.SelectMany(value => Ordered(BitConverter.GetBytes(value)))]));

    /// <summary>A column of whole numbers, which MATLAB stores in the smallest type that holds them.</summary>
    public byte[] Small(string name, params int[] values) =>
        Array(6, name, [values.Length, 1], Element(1, [.. values.Select(value => (byte)value)]));

    public byte[] Cells(string name, params byte[][] items) => Array(1, name, [1, items.Length], items);

    public byte[] Struct(string name, string[] fields, params byte[][] values) =>
        Array(
            2,
            name,
            [1, values.Length / fields.Length],
            [
                Element(5, Word(8)),
                Element(1, Encoding.ASCII.GetBytes(string.Concat(fields.Select(field => field.PadRight(8, '\0'))))),
                .. values,
            ]
        );

    private byte[] Array(int kind, string name, int[] dimensions, params byte[][] content) =>
        Element(
            14,
            [
                .. Element(6, [.. Word(kind), .. Word(0)]),
                .. Element(5, [.. dimensions.SelectMany(Word)]),
                .. Element(1, Encoding.ASCII.GetBytes(name)),
                .. content.SelectMany(bytes => bytes),
            ]
        );

    private byte[] Element(int type, byte[] data) =>
        data.Length is > 0 and <= 4
            ? [.. Word(data.Length << 16 | type), .. data, .. new byte[4 - data.Length]]
            : [.. Word(type), .. Word(data.Length), .. data, .. new byte[-data.Length & 7]];

    private byte[] Compress(byte[] element)
    {
        using var packed = new MemoryStream();
        using (var stream = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            stream.Write(element);
        }

        return [.. Word(15), .. Word((int)packed.Length), .. packed.ToArray()];
    }

    private byte[] Word(int value) => Ordered(BitConverter.GetBytes(value));

    private byte[] Ordered(byte[] bytes) => isBigEndian ? [.. Enumerable.Reverse(bytes)] : bytes;
}

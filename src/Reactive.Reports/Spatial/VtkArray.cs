using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Reactive.Reports.Spatial;

/// <summary>
/// A data array as VTK's XML formats append it: the number of blocks, the sizes of a whole one and of a
/// partial last one, each block's size once compressed, and the blocks.
/// </summary>
internal sealed record VtkArray(string Name, string Type, int Components, byte[][] Parts)
{
    private const int BlockSize = 1 << 20;

    public static VtkArray Of<T>(string name, ReadOnlySpan<T> values, int components = 1)
        where T : struct
    {
        string type = default(T) switch
        {
            double => "Float64",
            float => "Float32",
            int => "Int32",
            byte => "UInt8",
            _ => throw new NotSupportedException(typeof(T).Name),
        };
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values);
        List<byte[]> blocks = [];
        using var packed = new MemoryStream();
        for (int start = 0; start < bytes.Length; start += BlockSize)
        {
            packed.SetLength(0);
            using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            {
                zlib.Write(bytes.Slice(start, Math.Min(BlockSize, bytes.Length - start)));
            }

            blocks.Add(packed.ToArray());
        }

        long[] header = [blocks.Count, BlockSize, bytes.Length % BlockSize, .. blocks.Select(block => block.Length)];
        return new(name, type, components, [MemoryMarshal.AsBytes(header.AsSpan()).ToArray(), .. blocks]);
    }
}

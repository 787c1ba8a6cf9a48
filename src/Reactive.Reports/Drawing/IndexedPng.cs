using System.Buffers.Binary;
using System.IO.Compression;
using Reactive.Reports.Charts;

namespace Reactive.Reports.Drawing;

/// <summary>A PNG with a palette (RFC 2083), which takes a few kilobytes for a map. OxyPlot's encoder does not compress.</summary>
internal static class IndexedPng
{
    /// <summary>The pixels are indices into the palette, row by row from the top.</summary>
    public static byte[] Encode(byte[] pixels, int width, Colour[] palette)
    {
        const byte BitDepth = 8;
        const byte Indexed = 3;
        const byte NoFilter = 0;
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            for (int start = 0; start < pixels.Length; start += width)
            {
                zlib.WriteByte(NoFilter);
                zlib.Write(pixels, start, width);
            }
        }

        return
        [
            0x89,
            .. "PNG\r\n\x1A\n"u8,
            .. Chunk(
                "IHDR"u8,
                [.. BigEndian((uint)width), .. BigEndian((uint)(pixels.Length / width)), BitDepth, Indexed, 0, 0, 0]
            ),
            .. Chunk("PLTE"u8, [.. palette.SelectMany(colour => new[] { colour.Red, colour.Green, colour.Blue })]),
            .. Chunk("IDAT"u8, packed.ToArray()),
            .. Chunk("IEND"u8, []),
        ];
    }

    private static byte[] Chunk(ReadOnlySpan<byte> type, byte[] data)
    {
        byte[] content = [.. type, .. data];
        return [.. BigEndian((uint)data.Length), .. content, .. BigEndian(Crc32(content))];
    }

    private static uint Crc32(byte[] bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte next in bytes)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }
        }

        return ~crc;
    }

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}

using System.IO.Compression;

namespace Reactive.Formats.Tables;

/// <summary>What must be done to an xlsx as a zip archive, before the library reads it.</summary>
internal static class WorkbookArchive
{
    /// <summary>In bytes, as the archive states it. Unpacking never goes beyond that.</summary>
    public static double UnpackedSize(byte[] bytes)
    {
        using ZipArchive zip = new(new MemoryStream(bytes));
        return zip.Entries.Sum(entry => (double)entry.Length);
    }

    /// <summary>The library gives no value for a failed formula. Retyped as text it reads #N/A, as in a CSV file.</summary>
    public static byte[] WithErrorsAsText(byte[] bytes)
    {
        using MemoryStream copy = new();
        copy.Write(bytes);
        using (
            ZipArchive original = new(new MemoryStream(bytes)),
                changed = new(copy, ZipArchiveMode.Update, leaveOpen: true)
        )
        {
            foreach (
                ZipArchiveEntry sheet in original.Entries.Where(entry =>
                    entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase)
                )
            )
            {
                byte[] xml = new byte[sheet.Length];
                using Stream packed = sheet.Open();
                packed.ReadExactly(xml);
                if (NextError(xml) >= 0)
                {
                    changed.GetEntry(sheet.FullName)!.Delete();
                    using BufferedStream retyped = new(
                        changed.CreateEntry(sheet.FullName, CompressionLevel.Fastest).Open()
                    );
                    Retype(xml, retyped);
                }
            }
        }

        return copy.ToArray();
    }

    private static void Retype(ReadOnlySpan<byte> xml, Stream retyped)
    {
        for (; NextError(xml) is >= 0 and var at; xml = xml[(at + 1)..])
        {
            retyped.Write(xml[..at]);
            retyped.Write("str"u8);
        }

        retyped.Write(xml);
    }

    /// <summary>Where the e of the next t="e" stands, which is the type of an error (ECMA-376, ST_CellType).</summary>
    private static int NextError(ReadOnlySpan<byte> xml)
    {
        for (int at = 0; xml[at..].IndexOf(" t="u8) is >= 0 and var next; )
        {
            at += next + " t=".Length;
            if (xml[at..] is [(byte)'"' or (byte)'\'', (byte)'e', (byte)'"' or (byte)'\'', ..])
            {
                return at + 1;
            }
        }

        return -1;
    }
}

using System.Numerics;
using System.Runtime.InteropServices;

namespace Reactive.Studies.Sampling;

/// <summary>
/// The finished realisations of a study, on disk. Each process appends to a file of its own, named by the study's
/// fingerprint. A record has its length and a checksum, so that one cut short by a kill is ignored.
/// </summary>
internal sealed class Journal(string folder, string fingerprint) : IDisposable
{
    private const string Extension = ".journal";
    private readonly Lock gate = new();
    private FileStream? own;

    public string Folder => folder;

    public string Fingerprint => fingerprint;

    /// <summary>Deletes the realisations of any other study, and returns whether there were some.</summary>
    public bool DropOthers()
    {
        string[] others = [.. Files("").Except(Files(fingerprint))];
        Array.ForEach(others, File.Delete);
        return others.Length > 0;
    }

    /// <summary>In no order, and the same one may come twice.</summary>
    public IEnumerable<Realisation> Read()
    {
        foreach (string path in Files(fingerprint))
        {
            using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
            using BinaryReader reader = new(stream);
            long left = stream.Length;
            while (
                (left -= 8) > 0
                && (reader.ReadInt32(), reader.ReadUInt32()) is (> 0 and var length, var checksum)
                && (left -= length) >= 0
                && reader.ReadBytes(length) is var record
                && Checksum(record) == checksum
            )
            {
                yield return Decode(record);
            }
        }
    }

    /// <summary>From any thread. It reaches the operating system before this returns.</summary>
    public void Append(Realisation realisation)
    {
        byte[] record = Encode(realisation);
        byte[] framed =
        [
            .. BitConverter.GetBytes(record.Length),
            .. BitConverter.GetBytes(Checksum(record)),
            .. record,
        ];
        lock (gate)
        {
            own ??= new(
                Path.Combine(folder, $"{fingerprint}-{Guid.NewGuid():N}{Extension}"),
                FileMode.CreateNew,
                FileAccess.Write,
                FileShare.ReadWrite,
                bufferSize: 0
            );
            own.Write(framed);
        }
    }

    public void Dispose() => own?.Dispose();

    private static uint Checksum(byte[] record)
    {
        uint sum = uint.MaxValue;
        foreach (byte part in record)
        {
            sum = BitOperations.Crc32C(sum, part);
        }

        return sum;
    }

    private static byte[] Encode(Realisation realisation)
    {
        using MemoryStream bytes = new();
        using BinaryWriter writer = new(bytes);
        writer.Write(realisation.Index);
        writer.Write(realisation.Status.Estimate ?? double.NaN);
        writer.Write(realisation.Status.Closure ?? double.NaN);
        writer.Write(realisation.Status.Failure ?? "");
        writer.Write(realisation.Status.Warning ?? "");
        foreach (double[] values in (double[][])[realisation.Results, realisation.Curves])
        {
            writer.Write(values.Length);
            writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        }

        return bytes.ToArray();
    }

    private static Realisation Decode(byte[] record)
    {
        using BinaryReader reader = new(new MemoryStream(record));
        double? Number() => reader.ReadDouble() is var number && double.IsNaN(number) ? null : number;
        string? Text() => reader.ReadString() is { Length: > 0 } text ? text : null;
        double[] Values() =>
            MemoryMarshal.Cast<byte, double>(reader.ReadBytes(sizeof(double) * reader.ReadInt32())).ToArray();
        return new(reader.ReadInt32(), new(Number(), Number(), Text(), Text()), Values(), Values());
    }

    private string[] Files(string prefix) => Directory.GetFiles(folder, $"{prefix}*{Extension}");
}

using System.Buffers;
using System.Buffers.Text;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Reactive.Formats;
using Reactive.Formats.Text;
using Reactive.Models.Settings;

namespace Reactive.Models.States;

/// <summary>
/// A <c>state.json</c>, which may be larger than a string can be. Its lists of numbers and its packed numbers are lifted out of the
/// bytes. What is left is a short text with the same lines, in which a mark stands for each.
/// </summary>
internal sealed class StateFile
{
    private const char Mark = '@';
    private readonly List<double[]> lifted = [];

    private StateFile(OpenedFile file)
    {
        try
        {
            Outline = new(file.ShownName, Lift(file.Bytes.AsSpan(file.Bytes is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0)));
        }
        catch (JsonException fault)
        {
            // It is damaged, or was saved again in another encoding.
            Outline = file.Bytes.Length >> 20 < Limits.DataMegabytes ? file.Text : null;
            FaultyLine = fault.LineNumber + 1;
        }
    }

    /// <summary>Null if it is no JSON, and too large to show as text.</summary>
    public SourceText? Outline { get; }

    public long? FaultyLine { get; }

    public static StateFile Of(OpenedFile file) => file.Once("", () => new StateFile(file));

    /// <summary>The numbers that a mark stands for; null for any other setting.</summary>
    public double[]? Lifted(ModelSetting setting) =>
        setting.Text is [Mark, .. var digits] && int.TryParse(digits, CultureInfo.InvariantCulture, out int index)
            ? lifted.ElementAtOrDefault(index)
            : null;

    /// <summary>Null unless they are finite numbers, as the Base64 of little-endian doubles.</summary>
    public static double[]? Unpack(ReadOnlySpan<byte> base64)
    {
        if (!Base64.IsValid(base64, out int length) || length % sizeof(double) != 0)
        {
            return null;
        }

        double[] numbers = new double[length / sizeof(double)];
        OperationStatus status = Base64.DecodeFromUtf8(base64, MemoryMarshal.AsBytes(numbers.AsSpan()), out _, out _);
        return status == OperationStatus.Done && Array.TrueForAll(numbers, double.IsFinite) ? numbers : null;
    }

    /// <summary>Moves past a list of plain numbers, or stays where it is.</summary>
    private static double[]? ReadList(ref Utf8JsonReader reader)
    {
        Utf8JsonReader ahead = reader;
        List<double> numbers = [];
        while (
            ahead.Read()
            && ahead.TokenType == JsonTokenType.Number
            && ahead.TryGetDouble(out double number)
            && double.IsFinite(number)
        )
        {
            numbers.Add(number);
        }

        if (ahead.TokenType != JsonTokenType.EndArray || numbers.Count == 0)
        {
            return null;
        }

        reader = ahead;
        return [.. numbers];
    }

    private string Lift(ReadOnlySpan<byte> bytes)
    {
        Utf8JsonReader reader = new(bytes, JsonTree.Syntax);
        StringBuilder outline = new();
        int copied = 0;
        while (reader.Read())
        {
            bool isList = Names(reader, StateKeys.Faces, StateKeys.Values);
            bool isPacked = Names(reader, AquiferState.Packed);
            if (
                (isList || isPacked)
                && reader.Read()
                && (int)reader.TokenStartIndex is var start
                && reader.TokenType switch
                {
                    JsonTokenType.StartArray when isList => ReadList(ref reader),
                    JsonTokenType.String when isPacked => Unpack(reader.ValueSpan),
                    _ => null,
                }
                    is { } numbers
            )
            {
                Copy(bytes[copied..start], outline);
                copied = (int)reader.BytesConsumed;
                outline
                    .Append(CultureInfo.InvariantCulture, $"\"{Mark}{lifted.Count}\"")
                    .Append(
                        '\n',
                        Math.Max(bytes[start..copied].Count((byte)'\n'), bytes[start..copied].Count((byte)'\r'))
                    );
                lifted.Add(numbers);
            }
        }

        Copy(bytes[copied..], outline);
        return outline.ToString();
    }

    private static void Copy(ReadOnlySpan<byte> bytes, StringBuilder outline) =>
        outline.Append(
            (outline.Length + (long)bytes.Length) >> 20 < Limits.DataMegabytes
            && System.Text.Unicode.Utf8.IsValid(bytes)
                ? Encoding.UTF8.GetString(bytes)
                : throw new JsonException()
        );

    private static bool Names(Utf8JsonReader reader, params ReadOnlySpan<Key> keys)
    {
        foreach (Key key in reader.TokenType == JsonTokenType.PropertyName ? keys : [])
        {
            if (Ascii.Equals(reader.ValueSpan, key.Name))
            {
                return true;
            }
        }

        return false;
    }
}

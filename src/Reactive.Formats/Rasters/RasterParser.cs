using System.Globalization;
using Reactive.Formats.Text;
using Reactive.Results;

namespace Reactive.Formats.Rasters;

/// <summary>A map of numbers, row by row from its south-west corner. NaN stands for no data.</summary>
internal sealed record Raster(int Columns, int Rows, double Dx, double Dy, Point Corner, double[] Values);

/// <summary>Parses an ESRI ASCII or a GRASS ASCII raster: a header of names and values, then the rows from the north, however they are wrapped.</summary>
internal sealed class RasterParser
{
    private static readonly string[] Names =
    [
        "ncols",
        "nrows",
        "xllcorner",
        "yllcorner",
        "xllcenter",
        "yllcenter",
        "cellsize",
        "dx",
        "dy",
        "nodata_value",
        "north",
        "south",
        "east",
        "west",
        "rows",
        "cols",
        "null",
        "type",
        "multiplier",
    ];

    private readonly Dictionary<string, (string Text, int Offset)> header = [];
    private readonly SourceText source;
    private int start;
    private int end;

    public RasterParser(SourceText source)
    {
        this.source = source;
        try
        {
            ReadHeader();
            IsRaster = header.Count >= 2;
            Raster =
                !IsRaster ? null
                : header.Keys.Any(name => name is "north" or "south" or "rows" or "cols") ? ReadGrass()
                : ReadEsri();
        }
        catch (WrongTextException fault)
        {
            IsRaster = true;
            Fault = new(new(source, fault.Offset), fault.Message, fault.Hint);
        }
    }

    /// <summary>Whether the file starts like one.</summary>
    public bool IsRaster { get; }

    public Raster? Raster { get; }

    public Problem? Fault { get; }

    private ReadOnlySpan<char> Word => source.Text.AsSpan(start, end - start);

    private static WrongTextException Wrong(int offset, string cause, string? hint = null) =>
        new(cause, hint) { Offset = offset };

    /// <summary>ArcGIS writes the decimal comma of its locale. No raster groups thousands.</summary>
    private static bool TryParse(ReadOnlySpan<char> word, out double value) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        || (
            word.Count(',') == 1
            && word[^1] != ','
            && double.TryParse(
                word.ToString().Replace(',', '.'),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out value
            )
        );

    private void ReadHeader()
    {
        while (
            Advance(inHeader: true)
            && Word.Length < 20
            && Word.ToString().ToLowerInvariant() is var name
            && Names.Contains(name)
        )
        {
            // GDAL reads "null" as a value too. Only a colon makes it a name.
            if (name == "null" && !source.Text.AsSpan(end).TrimStart(' ').StartsWith(':'))
            {
                break;
            }

            int at = start;
            if (!Advance(inHeader: true) || !header.TryAdd(name, (Word.ToString(), start)))
            {
                throw Wrong(at, header.ContainsKey(name) ? $"\"{name}\" is given twice." : $"\"{name}\" has no value.");
            }
        }

        end = start;
    }

    private Raster ReadEsri()
    {
        bool isSquare = header.ContainsKey("cellsize") || !header.ContainsKey("dx");
        double dx = Number(isSquare ? "cellsize" : "dx");
        double dy = Number(isSquare ? "cellsize" : "dy");
        double Edge(string axis, double size) =>
            header.ContainsKey($"{axis}llcenter") ? Number($"{axis}llcenter") - size / 2 : Number($"{axis}llcorner");
        int columns = Count("ncols");
        int rows = Count("nrows");
        return new(
            columns,
            rows,
            dx,
            dy,
            new(Edge("x", dx), Edge("y", dy)),
            ReadValues(columns, rows, "nodata_value", 1)
        );
    }

    private Raster ReadGrass()
    {
        int columns = Count("cols");
        int rows = Count("rows");
        Point corner = new(Number("west"), Number("south"));
        return new(
            columns,
            rows,
            (Number("east") - corner.X) / columns,
            (Number("north") - corner.Y) / rows,
            corner,
            ReadValues(columns, rows, "null", header.ContainsKey("multiplier") ? Number("multiplier") : 1)
        );
    }

    private double[] ReadValues(int columns, int rows, string nullName, double multiplier)
    {
        long count = (long)columns * rows;
        if (count > Limits.AquiferCells)
        {
            throw Wrong(0, $"The raster has {Limits.Exceeded(count, "cells", Limits.AquiferCells)}");
        }

        string none = header.GetValueOrDefault(nullName).Text ?? "*";

        // The header and the cells may spell the lowest single-precision number with different digits.
        float noData = TryParse(none, out double marker) ? (float)marker : float.NaN;

        // A file too short for its header is refused below, and takes no memory until then.
        double[] values = new double[count <= source.Text.Length ? count : 0];
        for (int i = 0; i < count; i++)
        {
            if (!Advance(inHeader: false))
            {
                throw Wrong(
                    source.Text.AsSpan().TrimEnd().Length,
                    $"The raster ends after {i} values, but its {columns} columns and {rows} rows need {count}."
                );
            }

            bool isNumber = TryParse(Word, out double value);
            if (
                isNumber ? double.IsInfinity(value) : !Word.SequenceEqual(none) && Word is not ("*" or "null" or "-nan")
            )
            {
                throw Wrong(
                    start,
                    $"\"{Word[..Math.Min(Word.Length, 40)]}\" is not a finite number.",
                    i == 0 ? $"A header holds only {string.Join(", ", Names)}." : "Spaces stand between the values."
                );
            }

            if (values.Length > 0)
            {
                values[(rows - 1 - i / columns) * columns + i % columns] =
                    !isNumber || (float)value == noData || (value < -3.4e38 && noData < -3.4e38)
                        ? double.NaN
                        : value * multiplier;
            }
        }

        return Advance(inHeader: false)
            ? throw Wrong(
                start,
                $"The raster goes on after the {count} values of its {columns} columns and {rows} rows."
            )
            : values;
    }

    private double Number(string name) =>
        !header.TryGetValue(name, out var entry) ? throw Wrong(start, $"The raster's header ends without \"{name}\".")
        : TryParse(entry.Text, out double value) && double.IsFinite(value) ? value
        : throw Wrong(
            entry.Offset,
            $"\"{name}\" must be a number.",
            char.IsLetter(entry.Text[^1]) ? "Project a raster in degrees to metres first." : null
        );

    private int Count(string name) =>
        Number(name) is >= 1 and <= int.MaxValue and var count && count % 1 == 0
            ? (int)count
            : throw Wrong(header[name].Offset, $"\"{name}\" must be a whole number above zero.");

    /// <summary>Moves on to the next word, if there is one.</summary>
    private bool Advance(bool inHeader)
    {
        string text = source.Text;
        for (start = end; start < text.Length && (char.IsWhiteSpace(text[start]) || (inHeader && text[start] == ':')); )
        {
            start++;
        }

        // A colon parts a name from its value, but belongs to degrees like 51:30N.
        for (
            end = start;
            end < text.Length
                && !char.IsWhiteSpace(text[end])
                && !(inHeader && text[end] == ':' && char.IsLetter(text[start]));

        )
        {
            end++;
        }

        return end > start;
    }
}

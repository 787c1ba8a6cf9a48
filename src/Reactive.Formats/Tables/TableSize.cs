using Reactive.Formats.Text;

namespace Reactive.Formats.Tables;

/// <summary>Counts the rows and cells of a table as they come.</summary>
internal sealed class TableSize
{
    private long rows;
    private long cells;

    /// <summary>Holds text against the limits before it is split, at whichever separator would give the most cells.</summary>
    public static bool Holds(SourceText source, Problems problems)
    {
        TableSize size = new();
        foreach (Range range in source.Text.AsSpan().TrimEnd('\n').Split('\n'))
        {
            ReadOnlySpan<char> line = source.Text.AsSpan(range);
            int separators = Math.Max(
                Math.Max(line.Count('\t'), line.Count(';')),
                Math.Max(line.Count('|'), line.Count(','))
            );
            if (size.Add(1 + Math.Max(separators, Gaps(line))) is { } excess)
            {
                problems.Refuse(new(source, range.Start.Value), $"This table {excess}.");
                return false;
            }
        }

        return true;
    }

    /// <summary>Adds a row. Null, or the limit that it passes, as what the table "has".</summary>
    public string? Add(int width) =>
        width > Limits.TableColumns ? Beyond(Limits.TableColumns, "columns")
        : ++rows > Limits.TableRows ? Beyond(Limits.TableRows, "rows")
        : (cells += width) > Limits.TableCells ? Beyond(Limits.TableCells, "cells")
        : null;

    private static string Beyond(int limit, string things) =>
        FormattableString.Invariant($"has more than the limit of {limit:N0} {things}");

    private static int Gaps(ReadOnlySpan<char> line)
    {
        int gaps = 0;
        for (; (line = line.TrimStart(' ')).IndexOf(' ') is >= 0 and var at; line = line[at..])
        {
            gaps++;
        }

        return gaps;
    }
}

using System.Text;
using nietras.SeparatedValues;
using Reactive.Results;
using static Reactive.Reports.Csv.CsvCell;

namespace Reactive.Reports.Csv;

/// <summary>The CSV files of a result. Their names and headings are a contract with users' scripts.</summary>
internal static class CsvTables
{
    /// <summary>Unlike a writer's default, it replaces half a surrogate pair rather than throw.</summary>
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    public static IEnumerable<ResultFile> Of(RunResult result)
    {
        string time = $"time [{result.TimeUnit}]";
        (string, TimeTable?)[] timeTables =
        [
            ("breakthrough.csv", result.Breakthrough),
            ("outflow.csv", result.Outflow),
            ("batch.csv", result.Batch),
            ("fluxes.csv", result.Fluxes),
            ("rates.csv", result.IntegratedRates),
        ];
        foreach ((string name, TimeTable? table) in timeTables)
        {
            if (table is { Times.Length: > 0 })
            {
                yield return Table(name, TimeRows(time, table));
            }
        }

        if (result.Profiles.Count > 0)
        {
            yield return Table("profiles.csv", ProfileRows(time, $"x [{result.LengthUnit}]", result.Profiles));
        }

        if (result.Probes is [{ Table.Times.Length: > 0 }, ..])
        {
            yield return Table("probes.csv", ProbeRows(time, result.Probes));
        }

        if (result.Balance.Rows.Count > 0 || result.Aquifer is not null)
        {
            yield return Table("balance.csv", BalanceRows(result.Balance));
        }

        if (result.Balance.Reactions.Count > 0)
        {
            yield return Table("reactions.csv", ReactionRows(result.Balance));
        }
    }

    private static IEnumerable<string[]> TimeRows(string time, TimeTable table)
    {
        yield return table.PoreVolumes is null
            ? Headings([time], table.Series)
            : Headings([time, "pore volumes"], table.Series);
        for (int i = 0; i < table.Times.Length; i++)
        {
            string at = Coordinate(table.Times[i]);
            yield return Row(table.PoreVolumes is { } volumes ? [at, Coordinate(volumes[i])] : [at], table.Series, i);
        }
    }

    private static IEnumerable<string[]> ProfileRows(string time, string position, IReadOnlyList<Profile> profiles)
    {
        yield return Headings([time, position], profiles[0].Series);
        foreach (Profile profile in profiles)
        {
            for (int i = 0; i < profile.Positions.Length; i++)
            {
                yield return Row([Coordinate(profile.Time), Coordinate(profile.Positions[i])], profile.Series, i);
            }
        }
    }

    private static IEnumerable<string[]> ProbeRows(string time, IReadOnlyList<Probe> probes)
    {
        TimeTable first = probes[0].Table;
        yield return Headings([time, "probe"], first.Series);
        for (int i = 0; i < first.Times.Length; i++)
        {
            foreach (Probe probe in probes)
            {
                yield return Row([Coordinate(first.Times[i]), Text(probe.Name)], probe.Table.Series, i);
            }
        }
    }

    private static IEnumerable<string[]> BalanceRows(Balance balance)
    {
        yield return ["quantity", "unit", "initial", "in", "out", "produced", "consumed", "final"];
        foreach (BalanceRow row in balance.Rows)
        {
            yield return [Text(row.Quantity), Text(row.Unit), .. row.Terms.Select(Exact)];
        }
    }

    private static IEnumerable<string[]> ReactionRows(Balance balance)
    {
        yield return ["reaction", "equation", "unit", "forward", "backward"];
        foreach (ReactionExtent reaction in balance.Reactions)
        {
            yield return
            [
                Text(reaction.Name),
                Text(reaction.Equation),
                Text(reaction.Unit),
                Exact(reaction.Forward),
                Exact(reaction.Backward),
            ];
        }
    }

    public static string[] Headings(string[] keys, IReadOnlyList<Series> series) =>
        [.. keys, .. series.Select(one => Text(one.Heading))];

    public static string[] Row(string[] keys, IReadOnlyList<Series> series, int index) =>
        [.. keys, .. series.Select(one => Value(one.Values[index]))];

    public static ResultFile Table(string name, IEnumerable<string[]> rows) => new(name, stream =>
        {
            // Headings go out as a plain row: Sep would merge two columns of the same name.
            var options = new SepWriterOptions(new Sep(',')) { Escape = true, WriteHeader = false };
            using var text = new StreamWriter(stream, Utf8, bufferSize: 1 << 14, leaveOpen: true) { NewLine = "\n" };
            using SepWriter writer = options.To(text, leaveOpen: true);
            foreach (string[] cells in rows)
            {
                using SepWriter.Row row = writer.NewRow();
                for (int i = 0; i < cells.Length; i++)
                {
                    row[i].Set(cells[i]);
                }
            }
        });
}

using System.Globalization;
using Reactive.Reports.Csv;
using Reactive.Results;

namespace Reactive.Reports;

internal static class SpeciationTable
{
    public const string Name = "speciation.csv";

    /// <summary>The passed columns, then every quantity that any row has. Where a row has none, its cell is empty.</summary>
    public static ResultFile Of(IReadOnlyList<string> passedHeadings, IReadOnlyList<SpeciatedRow> rows)
    {
        string[] headings =
        [
            .. rows.SelectMany(row => row.Quantities ?? []).Select(series => series.Heading).Distinct(),
        ];
        string[] Cells(SpeciatedRow row)
        {
            Dictionary<string, string> values = row.Quantities?.ToDictionary(
                series => series.Heading,
                series => CsvCell.Value(series.Values[0])
            )
                ?? [];
            return [.. row.Cells.Select(Passed), .. headings.Select(heading => values.GetValueOrDefault(heading, ""))];
        }

        return CsvTables.Table(
            Name,
            rows.Select(Cells).Prepend([.. passedHeadings.Concat(headings).Select(CsvCell.Text)])
        );
    }

    /// <summary>A negative number is no formula.</summary>
    private static string Passed(string cell) =>
        double.TryParse(cell, CultureInfo.InvariantCulture, out _) ? cell : CsvCell.Text(cell);
}

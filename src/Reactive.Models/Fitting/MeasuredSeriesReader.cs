using Reactive.Formats.Tables;
using Reactive.Models.Description;
using Reactive.Models.Settings;

namespace Reactive.Models.Fitting;

/// <summary>A row of measurements with its time and place. <paramref name="Before"/> is the clock in the row above.</summary>
internal sealed record MeasuredRow(TableRow Cells, double Clock, double? Before, double? Position, MeasuredSite? Site);

/// <summary>Reads one measured quantity with its standard deviations, and says which values it leaves out.</summary>
internal sealed class MeasuredSeriesReader(
    ModelSetting entry,
    Model model,
    DataTable table,
    ColumnMeanings meanings,
    TableFaults faults
)
{
    private readonly double lead = MeasuredTable.Lead(entry);

    public required ColumnRole? Clock { get; init; }

    /// <summary>Null outside an aquifer.</summary>
    public required AquiferPlaces? Places { get; init; }

    public MeasuredSeries Read(MeantColumn quantity, List<MeasuredRow> rows, MeantColumn? sd)
    {
        Quantity? usual = model.Output.Quantities.FirstOrDefault(one => one.Name == quantity.Name);
        bool isLogarithm = quantity.Name is "pH" or "pe" || quantity.Name.StartsWith("si(", StringComparison.Ordinal);
        Unit? unit =
            isLogarithm && quantity.Unit?.Text == "1" ? null : quantity.Unit ?? (isLogarithm ? null : usual?.Unit);
        if (quantity.Unit is null && !isLogarithm && unit?.Text != "1")
        {
            faults.Warn(
                quantity.Column,
                $"\"{quantity.Column.Heading}\" has no unit, and is taken to be in {unit?.Text ?? "that of the results"}."
            );
        }

        List<MeasuredValue> values = [];
        List<string> dropped = [];
        foreach (MeasuredRow row in rows.TakeWhile(_ => faults.AreFew))
        {
            var (kind, value) = faults.Cell(row.Cells, quantity.Column);
            string? reason = kind switch
            {
                CellKind.Empty => "empty",
                CellKind.NotDetermined => "not determined",
                CellKind.BelowLimit => "below a limit",
                CellKind.AboveLimit => "above a limit",
                _ when row.Clock + lead < 0 => "before the start of the run",
                _ when double.IsInfinity(MeasuredTable.TimeOf(Clock, row.Clock + lead, model)) =>
                    "after the end of the run",
                _ when row.Position < 0 || row.Position > model.Domain.Length * (1 + 1e-10) => "outside the model",
                _ when Places?.Exclusion(row.Cells, row.Site!) is { } exclusion => exclusion,
                _ when value <= 0 && !isLogarithm && entry[FitKeys.Scale].Text == "log" =>
                    "not above zero, as a log scale needs",
                _ => null,
            };
            if (kind == CellKind.Stamp)
            {
                faults.Refuse(
                    row.Cells,
                    quantity.Column,
                    $"{quantity.Column.Name}: \"{row.Cells[quantity.Column.Index]}\" is a date or a time of day."
                );
            }
            else if (kind != CellKind.Wrong && reason is not null)
            {
                dropped.Add(reason);
            }
            else if (kind != CellKind.Wrong)
            {
                values.Add(
                    new(
                        row.Clock,
                        row.Before,
                        row.Position,
                        value,
                        sd is null ? null : Deviation(row.Cells, sd, value, unit),
                        row.Cells.Line
                    )
                    {
                        Site = row.Site,
                    }
                );
            }
        }

        if (dropped.Count > 0 && !faults.Any)
        {
            faults.Warn(
                quantity.Column,
                $"{dropped.Count} of {rows.Count} values of \"{quantity.Column.Name}\" {(dropped.Count == 1 ? "is" : "are")} left out: "
                    + $"{string.Join(", ", dropped.CountBy(reason => reason).Select(count => $"{count.Value} {count.Key}"))}."
            );
        }

        return new(
            unit is null ? quantity.Name : $"{quantity.Name} [{unit}]",
            table.PlaceOf(table.Header, quantity.Column),
            values
        );
    }

    private double Deviation(TableRow row, MeantColumn sd, double measured, Unit? unit)
    {
        var (kind, value) = faults.Cell(row, sd.Column);
        bool isShare = sd.Unit?.Text == "%" && unit?.Text != "%";
        if (!isShare && sd.Unit is not null && unit is not null && sd.Unit.Dimension != unit.Dimension)
        {
            meanings.Refuse(sd.Column, $"\"{sd.Column.Heading}\" must be in % or in a unit like {unit}.");
        }

        value *=
            isShare ? Math.Abs(measured) / 100
            : sd.Unit is null || unit is null ? 1
            : sd.Unit.Factor / unit.Factor;
        if (kind != CellKind.Wrong && !(kind == CellKind.Number && value > 0))
        {
            faults.Refuse(row, sd.Column, $"{sd.Column.Name}: a measurement needs a standard deviation above zero.");
        }

        return value;
    }
}

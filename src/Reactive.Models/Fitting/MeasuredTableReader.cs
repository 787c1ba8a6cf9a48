using Reactive.Formats.Tables;
using Reactive.Models.Description;
using Reactive.Models.Settings;

namespace Reactive.Models.Fitting;

/// <summary>Reads a file of measurements into numbers, and checks that it has a clock and a place.</summary>
internal sealed class MeasuredTableReader(ModelSetting entry, Model model, DataTable table)
{
    private readonly TableFaults faults = new(table, entry.Scope.Problems);
    private readonly ColumnMeanings meanings = new(entry, table);
    private AquiferPlaces? places;

    private bool IsFaulty => faults.Any || meanings.HasFault;

    /// <summary>Null after reporting why not.</summary>
    public static MeasuredTable? Read(ModelSetting entry, Model model) =>
        DataTable.Open(entry[FitKeys.File], entry[FitKeys.Sheet], entry.Scope.Context.Files, entry.Scope.Problems)
            is { } table
            ? new MeasuredTableReader(entry, model, table).Read()
            : null;

    /// <summary>A quantity's own column of standard deviations, or else the one for all.</summary>
    private static MeantColumn? DeviationsOf(MeantColumn quantity, List<MeantColumn> columns) =>
        columns
            .Where(column => column.Role == ColumnRole.Sd && (column.Name == quantity.Name || column.Name == ""))
            .MaxBy(column => column.Name.Length);

    private MeasuredTable? Read()
    {
        List<MeantColumn> columns = meanings.Read();
        List<MeantColumn> quantities = columns.FindAll(column => column.Role == ColumnRole.Quantity);
        MeantColumn? clock = columns.Where(column => column.Role <= ColumnRole.Volume).MinBy(column => column.Role);
        MeantColumn? place = columns.Find(column => column.Role == ColumnRole.Position);
        places = model.Domain.Aquifer is null ? null : new(entry, model, columns);
        place = places is null ? place : places.Columns.FirstOrDefault();
        if (IsFaulty)
        {
            return null;
        }

        CheckColumns(clock, place, quantities);
        bool isPlaced = places?.Check(clock?.Role) ?? SiteRules.Hold(entry, model, clock?.Role, place is not null);
        List<MeasuredRow> rows = isPlaced && !IsFaulty ? ReadRows(clock, place, quantities) : [];
        if (!isPlaced || IsFaulty)
        {
            return null;
        }

        MeasuredSeriesReader reader = new(entry, model, table, meanings, faults)
        {
            Clock = clock?.Role,
            Places = places,
        };
        List<MeasuredSeries> series = quantities.ConvertAll(quantity =>
            reader.Read(quantity, rows, DeviationsOf(quantity, columns))
        );
        if (!IsFaulty && series.TrueForAll(one => one.Values.Count == 0))
        {
            meanings.Refuse(quantities[0].Column, "No measurement is left in this table.");
        }

        return IsFaulty ? null : new(clock?.Role, series.FindAll(one => one.Values.Count > 0));
    }

    private void CheckColumns(MeantColumn? clock, MeantColumn? place, List<MeantColumn> quantities)
    {
        string Rename(string ours) =>
            $"Head it like \"{ours}\", or say so under \"columns\": {{ \"{(meanings.Unknown is [var first, ..] ? first.Heading : "its heading")}\": \"{ours}\" }}.";
        if (
            clock is null
            && model.Duration > 0
            && (place is null || meanings.Unknown.Exists(column => column.Unit?.Dimension == Dimension.Time))
        )
        {
            meanings.Refuse(
                table.Columns[0],
                places is null
                    ? "No column gives the time, the pore volumes or the effluent volume."
                    : "No column gives the time.",
                Rename("time [h]")
            );
        }
        else if (quantities.Count == 0)
        {
            meanings.Refuse(
                meanings.Unknown is [var first, ..] ? first : table.Columns[^1],
                "No column is a quantity of the model.",
                Rename(model.Output.Quantities is [var one, ..] ? one.Heading : "Br [mg/L]")
            );
        }
        else
        {
            foreach (TableColumn column in meanings.Unknown)
            {
                faults.Warn(
                    column,
                    $"\"{column.Heading}\" is no quantity of the model, and is left out.",
                    Spelling.Suggest(column.Name, meanings.KnownNames)
                        ?? $"\"columns\": {{ \"{column.Heading}\": \"\" }} says that this is meant."
                );
            }
        }

        bool isStamped =
            clock?.Role == ColumnRole.Time
            && table
                .Rows.Select(row => table.Cell(row, clock.Column).Kind)
                .FirstOrDefault(kind => kind != CellKind.Empty) == CellKind.Stamp;
        if (isStamped && !entry[FitKeys.FirstStamp].IsGiven)
        {
            faults.Warn(
                clock!.Column,
                "The first clock stamp is taken as the start of the run.",
                "Say how long after the start it is, like \"firstStamp\": \"30 min\", or 0."
            );
        }
        else if (!isStamped && entry[FitKeys.FirstStamp].IsGiven)
        {
            entry[FitKeys.FirstStamp].Refuse("applies only to a file with clock stamps.");
        }

        RequireUnit(
            isStamped || clock?.Role == ColumnRole.PoreVolumes ? null : clock,
            clock?.Role == ColumnRole.Volume ? "mL" : "h"
        );
        RequireUnit(places is null ? place : null, "cm");
        foreach (MeantColumn axis in places?.Columns.Where(column => column.Role != ColumnRole.Site) ?? [])
        {
            RequireUnit(axis, "m");
        }
    }

    private void RequireUnit(MeantColumn? column, string like)
    {
        if (column is not null && column.Unit?.Dimension != Unit.Parse(like).Dimension)
        {
            meanings.Refuse(
                column.Column,
                $"\"{column.Column.Heading}\" needs the unit of {Unit.Parse(like).Dimension.InWords()}.",
                $"Head it like \"{column.Column.Name} [{like}]\", in the file or under \"columns\"."
            );
        }
    }

    /// <summary>The rows that have a time and a place. One without a measurement still ends a fraction.</summary>
    private List<MeasuredRow> ReadRows(MeantColumn? clock, MeantColumn? place, List<MeantColumn> quantities)
    {
        List<MeasuredRow> rows = [];
        int unplaced = 0;
        foreach (TableRow row in table.Rows.TakeWhile(_ => faults.AreFew))
        {
            double? reading = clock is null ? 0 : Coordinate(row, clock);
            double? x = place is null || places is not null ? 0 : Coordinate(row, place);
            double? before = rows.Count > 0 ? rows[^1].Clock : null;
            MeasuredSite? site = places?.Read(row, axis => Coordinate(row, axis));
            if (reading is null || x is null || (places is not null && site is null))
            {
                unplaced += quantities.Exists(quantity => row[quantity.Column.Index].Length > 0) ? 1 : 0;
                continue;
            }

            if (reading < before && entry[FitKeys.Fractions].Flag == true)
            {
                faults.Refuse(
                    row,
                    clock!.Column,
                    $"\"{clock.Column.Name}\" runs backwards here.",
                    "Fractions must be in the order in which they were collected."
                );
            }

            rows.Add(new(row, reading.Value, before, place is null || places is not null ? null : x, site));
        }

        if (unplaced > 0 && !faults.Any)
        {
            faults.Warn(
                (clock ?? place)!.Column,
                $"{unplaced} of {table.Rows.Count} rows have no {(place is null ? "time" : "time or place")}, and are left out."
            );
        }

        return rows;
    }

    private double? Coordinate(TableRow row, MeantColumn column)
    {
        var (kind, value) = faults.Cell(row, column.Column);
        if (
            kind is CellKind.BelowLimit or CellKind.AboveLimit
            || (kind == CellKind.Stamp && column.Role != ColumnRole.Time)
            || (kind == CellKind.Number && column.Unit is null && column.Role == ColumnRole.Time)
        )
        {
            faults.Refuse(
                row,
                column.Column,
                $"{column.Column.Name}: \"{row[column.Column.Index]}\" is not of the kind of the other cells."
            );
        }

        return kind switch
        {
            CellKind.Stamp => value,
            CellKind.Number => value * (column.Role == ColumnRole.PoreVolumes ? 1 : column.Unit?.Factor ?? 1),
            _ => null,
        };
    }
}

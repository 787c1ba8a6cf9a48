using Reactive.Formats.Tables;

namespace Reactive.Models.Settings;

/// <summary>Reads a value that is given as a column of a file.</summary>
internal sealed class TableValue(ModelSetting setting, DataTable table)
{
    private readonly TableFaults faults = new(table, setting.Scope.Problems);

    public static Formula Read(ModelSetting setting)
    {
        ReadingContext context = setting.Scope.Context;
        if (!context.Tables.TryGetValue(setting.Node!, out Formula? value))
        {
            context.Tables[setting.Node!] = value =
                !setting[TableKeys.Column].IsGiven && !setting[TableKeys.Column].IsExcused ? RasterValue.Read(setting)
                : DataTable.Open(setting[TableKeys.File], setting[TableKeys.Sheet], context.Files, context.Problems)
                    is { } table
                    ? new TableValue(setting, table).Read()
                : Formula.Invalid;
        }

        return value;
    }

    private Formula Read()
    {
        if (
            FindColumn(setting[TableKeys.Column]) is not { } column
            || FindAxis(column) is not { } axis
            || UnitOf(column) is not { } unit
        )
        {
            return Formula.Invalid;
        }

        Unit axisUnit = Unit.Parse(table.StampColumns.Contains(axis) ? "s" : axis.UnitText!);
        List<double> knots = [];
        List<double> values = [];
        List<TableRow> filled =
        [
            .. table.Rows.Where(row => table.Cell(row, column).Kind is not (CellKind.Empty or CellKind.NotDetermined)),
        ];
        foreach (TableRow row in filled.TakeWhile(_ => faults.AreFew))
        {
            double knot =
                Number(row, axis, table.StampColumns.Contains(axis) ? CellKind.Stamp : CellKind.Number)
                * axisUnit.Factor;
            if (knots.Count > 0 && knot < knots[^1])
            {
                faults.Refuse(row, axis, $"\"{axis.Name}\" runs backwards here.", "Sort the rows in ascending order.");
            }

            knots.Add(knot);
            values.Add(Number(row, column, CellKind.Number) * unit.Factor + unit.Offset);
        }

        if (filled.Count == 0)
        {
            faults.Refuse(table.Header, column, $"\"{column.Name}\" has no values.");
        }
        else if (filled.Count < table.Rows.Count)
        {
            setting.Warn(
                $"passes over {table.Rows.Count - filled.Count} of {table.Rows.Count} rows, where \"{column.Name}\" is empty or not determined.",
                "Write 0 where there is none of it."
            );
        }

        return faults.Any
            ? Formula.Invalid
            : Formula.Of(
                new Curve([.. knots], [.. values], setting[TableKeys.Between].Text == "linear"),
                unit,
                axisUnit.Dimension == Dimension.Time ? Symbol.Time : Symbol.X
            );
    }

    private TableColumn? FindColumn(ModelSetting name)
    {
        List<TableColumn>? found = name.Text is null ? null : table.Find(name.Text);
        if (found?.Count == 0)
        {
            name.RefuseUnknown("column", name.Text!, table.Columns.Select(column => column.Name));
        }
        else if (found?.Count > 1)
        {
            faults.Refuse(table.Header, found[1], $"Two columns are called \"{name.Text}\".");
        }

        return found?.Count == 1 ? found[0] : null;
    }

    /// <summary>The column of times or places: the only one, or else the one that is called so.</summary>
    private TableColumn? FindAxis(TableColumn values)
    {
        List<TableColumn> axes =
        [
            .. table.Columns.Where(column =>
                column != values
                && column.Unit?.Dimension is { } dimension
                && (dimension == Dimension.Time || dimension == Dimension.Length)
            ),
        ];
        axes.RemoveAll(table.StampColumns.Contains);

        // Stamps only start at their first, so a column of elapsed times says more.
        if (!axes.Exists(axis => axis.Unit!.Dimension == Dimension.Time))
        {
            axes.AddRange(table.StampColumns.Where(column => column != values));
        }

        static bool IsNamedAxis(TableColumn column) =>
            column.Name.ToUpperInvariant() is "TIME" or "T" or "X" or "DEPTH";
        axes = axes.FindAll(IsNamedAxis) is [var named] ? [named] : axes;
        if (
            axes.Count == 0
            && table.Columns.FirstOrDefault(column => IsNamedAxis(column) && column.UnitText is not null)
                is { } misspelt
        )
        {
            faults.Refuse(
                table.Header,
                misspelt,
                $"\"{misspelt.UnitText}\" is not a unit of time or length.",
                Spelling.Suggest(misspelt.UnitText!, UnitSymbols.Usual.Where(unit => unit != misspelt.UnitText))
            );
        }
        else if (axes.Count != 1)
        {
            faults.Refuse(
                table.Header,
                table.Columns[0],
                axes.Count == 0
                    ? "No column has a unit of time or length."
                    : $"The values could run against {Spelling.Either(axes.Select(axis => axis.Name))}.",
                "Head one column like \"time [h]\" or \"x [cm]\"."
            );
        }

        return axes.Count == 1 ? axes[0] : null;
    }

    private Unit? UnitOf(TableColumn column)
    {
        Unit? stated = setting[TableKeys.Unit].AsUnit();
        try
        {
            Unit unit = column.UnitText is null ? stated ?? Unit.Parse("1") : Unit.Parse(column.UnitText);
            if (stated is not null && !stated.IsAsLargeAs(unit))
            {
                setting[TableKeys.Unit].Refuse($"is {stated}, but the file says {unit}.");
            }

            return unit;
        }
        catch (WrongTextException fault)
        {
            faults.Refuse(table.Header, column, fault.Message, fault.Hint);
            return null;
        }
    }

    private double Number(TableRow row, TableColumn column, CellKind wanted)
    {
        Measurement cell = faults.Cell(row, column);
        if (cell.Kind != CellKind.Wrong && cell.Kind != wanted)
        {
            faults.Refuse(
                row,
                column,
                $"{column.Name}: {(cell.Kind == CellKind.Empty ? "This cell is empty" : $"\"{row[column.Index]}\" is not a number")}.",
                cell.Kind is CellKind.BelowLimit or CellKind.AboveLimit
                    ? "Write the value that the model should take in place of the limit."
                    : null
            );
        }

        return cell.Kind == wanted ? cell.Value : double.NaN;
    }
}

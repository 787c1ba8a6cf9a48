using System.Globalization;
using System.Text.Json.Nodes;
using Reactive.Formats.Tables;
using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Models.Geometry;
using Reactive.Models.Plugins;

namespace Reactive.Models;

/// <summary>Reads a table of water analyses, each row as a batch of that water, so that it means just what it would in a model.</summary>
internal sealed class Analyses
{
    private const string WaterName = "analysis";
    private readonly PluginCatalog plugins;
    private readonly Problems problems;
    private readonly string? database;
    private readonly InputFiles files;
    private readonly Dictionary<TableColumn, string> keys = [];
    private readonly Dictionary<TableColumn, HashSet<int>> undetected = [];

    private Analyses(DataTable table, string? database, InputFiles files, PluginCatalog plugins, Problems problems)
    {
        Table = table;
        this.database = database;
        this.files = files;
        this.plugins = plugins;
        this.problems = problems;
    }

    public DataTable Table { get; }

    /// <summary>The columns that are no part of the water, in their order.</summary>
    public List<TableColumn> PassedThrough { get; } = [];

    /// <summary>Null after reporting what is wrong with the table, the database or the quantities.</summary>
    public static Analyses? Open(
        string path,
        string? sheet,
        string? database,
        IReadOnlyList<string> quantities,
        InputFiles files,
        PluginCatalog plugins,
        Problems problems
    )
    {
        Analyses? analyses = DataTable.Open(path, sheet, files, problems) is { } table
            ? new(table, database, files, plugins, problems)
            : null;
        if (analyses?.Read([], quantities, null)?.Speciation is not { } speciation)
        {
            return null;
        }

        analyses.Classify(speciation);
        return problems.HasErrors ? null : analyses;
    }

    /// <summary>A row that is wrong is reported at its line, and costs only itself.</summary>
    public Model? Read(TableRow row, IReadOnlyList<string> quantities)
    {
        JsonObject water = [];
        foreach (var (column, key) in keys.Where(column => row[column.Key.Index].Length > 0))
        {
            Measurement cell =
                key == "chargeBalance" && !CellText.IsNotDetermined(row[column.Index])
                    ? new(CellKind.Number)
                    : Table.Cell(row, column);
            switch (cell.Kind)
            {
                case CellKind.Number:
                    water[key] =
                        key == "chargeBalance"
                            ? row[column.Index]
                            : $"{cell.Value.ToString(CultureInfo.InvariantCulture)} {(column.UnitText is "1" ? "" : column.UnitText)}".Trim();
                    break;
                case CellKind.NotDetermined or CellKind.BelowLimit:
                    (undetected[column] = undetected.GetValueOrDefault(column) ?? []).Add(row.Line);
                    break;
                case CellKind.Wrong:
                    return null;
                default:
                    problems.Refuse(
                        Table.PlaceOf(row, column),
                        $"{column.Name}: \"{row[column.Index]}\" is {(cell.Kind == CellKind.Stamp ? "a date or time" : "only a lower limit")}, where a number is needed."
                    );
                    return null;
            }
        }

        if (water.Count == 0)
        {
            problems.Refuse(
                Table.Source.AtLine(row.Line),
                "This row has no measured value.",
                "Remove it, or start it with # to make it a comment."
            );
            return null;
        }

        return Read(water, quantities, row);
    }

    /// <summary>Says how many values were taken as absent.</summary>
    public void CountUndetected()
    {
        foreach (var (column, lines) in undetected)
        {
            problems.Warn(
                Table.PlaceOf(Table.Header, column),
                $"\"{column.Name}\" is below detection or not determined in {lines.Count} of {Table.Rows.Count} rows, and is left out there."
            );
        }
    }

    private void Classify(Speciation speciation)
    {
        string[] named =
        [
            GeometryKeys.Temperature.Name,
            .. speciation.WaterKeys.Where(key => key is ValueKey or TextKey).Select(key => key.Name),
        ];
        string[] totals = [.. speciation.Names.Where(speciation.IsTotal)];
        foreach (TableColumn column in Table.Columns)
        {
            Dimension? dimension = column.Unit?.Dimension;
            bool isAmount =
                dimension is { } some
                && some != Dimension.Length
                && some != Dimension.Time
                && some != Dimension.Temperature;
            bool Matches(string name) =>
                name.Equals(column.Name.Replace(" ", "", StringComparison.Ordinal), StringComparison.OrdinalIgnoreCase);
            string? key = Array.Find(named, Matches)
                ?? (
                    speciation.IsTotal(column.Name) && dimension != Dimension.Temperature ? column.Name
                    : isAmount ? Array.Find(totals, Matches)
                    : null
                );
            if (key is null)
            {
                PassedThrough.Add(column);
                if (column != Table.Columns[0] || isAmount)
                {
                    problems.Warn(
                        Table.PlaceOf(Table.Header, column),
                        $"\"{column.Name}\" is no part of the water, and is passed through.",
                        dimension == Dimension.Temperature ? "Did you mean \"temperature\"?"
                            : isAmount
                                ? Spelling.Suggest(column.Name, named)
                                    ?? "Totals go by element or valence state, such as Ca, S(6) or N(5)."
                            : null
                    );
                }
            }
            else if (
                keys.ContainsValue(key) || (column.UnitText is null && key is not ("pH" or "pe" or "chargeBalance"))
            )
            {
                problems.Refuse(
                    Table.PlaceOf(Table.Header, column),
                    keys.ContainsValue(key) ? $"\"{key}\" has two columns." : $"\"{column.Name}\" needs a unit.",
                    "Head a column like \"Ca [mg/L]\"."
                );
            }
            else
            {
                keys[column] = key;
            }
        }

        if (keys.Count == 0)
        {
            problems.Refuse(
                Table.Source.AtLine(Table.Header.Line),
                "No column is part of a water.",
                "Head them like \"pH\" and \"Ca [mg/L]\"."
            );
        }
    }

    private Model? Read(JsonObject water, IReadOnlyList<string> quantities, TableRow? row)
    {
        water.Remove(GeometryKeys.Temperature.Name, out JsonNode? temperature);
        JsonObject geometry = new() { ["type"] = "batch", ["temperature"] = temperature ?? "25 degC" };
        JsonObject entry = new() { ["plugin"] = "equilibrium" };
        if (database is not null)
        {
            entry["database"] = database;
        }

        JsonObject model = new()
        {
            ["format"] = ModelKeys.CurrentFormat,
            ["geometry"] = geometry,
            ["waters"] = new JsonObject { [WaterName] = water },
            ["initial"] = new JsonObject { ["water"] = WaterName },
            ["chemistry"] = entry,
            ["stages"] = new JsonObject { ["duration"] = "1 s" },
            ["output"] = new JsonObject
            {
                ["times"] = 0,
                ["quantities"] = new JsonArray([.. quantities.Select(heading => (JsonNode)heading)]),
            },
        };

        SourceText source = new("", model.ToJsonString());
        Reading reading = ModelReader.Read(source, files, plugins);
        foreach (Problem problem in reading.Problems.Where(problem => !problem.IsWarning))
        {
            string cause = problem
                .Cause.Replace($"waters.{WaterName}.", "", StringComparison.Ordinal)
                .Replace($"waters.{WaterName}", "This water", StringComparison.Ordinal)
                .Replace("geometry.", "", StringComparison.Ordinal)
                .Replace("chemistry.database", "--database", StringComparison.Ordinal)
                .Replace("output.quantities", "--quantities", StringComparison.Ordinal);
            problems.Refuse(
                problem.Place?.Source != source ? problem.Place
                    : row is null ? null
                    : Table.Source.AtLine(row.Line),
                cause,
                problem.Hint
            );
        }

        return reading.Model;
    }
}

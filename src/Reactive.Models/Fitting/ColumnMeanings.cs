using Reactive.Formats.Tables;
using Reactive.Formats.Text;
using Reactive.Models.Settings;
using Reactive.Models.Substances;

namespace Reactive.Models.Fitting;

/// <summary>A column with our name for it. The name of a column of standard deviations is that of their quantity, or empty for all.</summary>
internal sealed record MeantColumn(TableColumn Column, ColumnRole Role, string Name, Unit? Unit);

/// <summary>Finds what the columns of a file of measurements stand for, from their headings and the user's <c>columns</c>.</summary>
internal sealed class ColumnMeanings(ModelSetting entry, DataTable table)
{
    private static readonly string[] Functions =
    [
        "sorbed",
        "total",
        "species",
        "mineral",
        "si",
        "activity",
        "rate",
        "stagnant",
    ];
    private readonly SpeciesTable species = entry.Scope.Context.Species;
    private readonly Problems problems = entry.Scope.Problems;

    public bool HasFault { get; private set; }

    /// <summary>The columns that mean nothing to the model.</summary>
    public List<TableColumn> Unknown { get; } = [];

    public IEnumerable<string> KnownNames =>
        species
            .Named.Select(one => one.Name)
            .Concat(species.Speciation is null ? [] : ["pH", "pe", "ionicStrength"])
            .Concat(
                IsAquifer
                    ? [Symbol.Head.Name, Symbol.Drawdown.Name, .. entry.Scope.Context.Formulas.Select(own => own.Name)]
                    : []
            );

    private bool IsAquifer => entry.Scope.Context.IsAquifer;

    public List<MeantColumn> Read()
    {
        Dictionary<TableColumn, string> renamed = [];
        foreach (ModelSetting pair in entry[FitKeys.Columns].Items)
        {
            List<TableColumn> found = table.Find(pair.Name);
            if (found.Count == 1)
            {
                renamed[found[0]] = pair.Text?.Trim() ?? "";
                continue;
            }

            HasFault = true;
            pair.RefuseName(
                found.Count == 0
                    ? $"names \"{pair.Name}\", which is no column of the file."
                    : $"names \"{pair.Name}\", which heads {found.Count} columns.",
                found.Count == 0
                    ? Spelling.SuggestOrList(pair.Name, [.. table.Columns.Select(column => column.Heading)])
                    : null
            );
        }

        List<TableColumn> deviations = entry[FitKeys.Sd].Text is { } sd ? table.Find(sd) : [];
        List<MeantColumn> meant = [];
        foreach (TableColumn column in table.Columns.Where(column => renamed.GetValueOrDefault(column) != ""))
        {
            TableColumn ours = renamed.TryGetValue(column, out string? heading)
                ? TableColumn.Of(column.Index, heading, null)
                : column;
            var (role, name) = deviations.Contains(column)
                ? (ColumnRole.Sd, "")
                : Classify(ours.Name, TableColumn.UnitIn(ours.UnitText ?? column.UnitText ?? ""));
            if (role is null && heading is null)
            {
                Unknown.Add(column);
                continue;
            }

            MeantColumn next = new(column, role ?? ColumnRole.Quantity, name, UnitOf(column, ours));
            if (
                next.Role != ColumnRole.Quantity
                && meant.Find(other =>
                    other.Role == next.Role && (next.Role != ColumnRole.Sd || other.Name == next.Name)
                )
                    is { } rival
            )
            {
                Refuse(
                    column,
                    $"\"{rival.Column.Heading}\" and \"{column.Heading}\" stand for the same thing.",
                    $"Leave one out with \"columns\": {{ \"{column.Heading}\": \"\" }}."
                );
            }

            if (next is { Role: ColumnRole.Sd, Name: "" } && entry[FitKeys.Sd].IsGiven && deviations.Count == 0)
            {
                Refuse(
                    column,
                    $"This column and {entry[FitKeys.Sd].Path} both give the standard deviation.",
                    "Leave one of them out."
                );
            }

            meant.Add(next);
        }

        return meant;
    }

    public void Refuse(TableColumn column, string cause, string? hint = null)
    {
        HasFault = true;
        problems.Refuse(table.PlaceOf(table.Header, column), cause, hint);
    }

    private (ColumnRole? Role, string Name) Classify(string name, Unit? unit)
    {
        ColumnRole? role = name.ToUpperInvariant().Replace('_', ' ') switch
        {
            _ when species.Find(name) is not null
                    && unit?.Dimension != Dimension.Time
                    && unit?.Dimension != Dimension.Length => null,
            _ when unit?.Dimension == Dimension.PoreVolumes => ColumnRole.PoreVolumes,
            "TIME" or "DATE" or "DATETIME" or "DATE TIME" or "TIMESTAMP" or "CLOCK" => ColumnRole.Time,
            "T" when unit?.Dimension != Dimension.Temperature => ColumnRole.Time,
            "PORE VOLUMES" or "PORE VOLUME" or "PV" => ColumnRole.PoreVolumes,
            "VOLUME" or "EFFLUENT VOLUME" => ColumnRole.Volume,
            "X" => ColumnRole.Position,
            "DEPTH" or "DISTANCE" when !IsAquifer => ColumnRole.Position,
            "EASTING" when IsAquifer => ColumnRole.Position,
            "Y" or "NORTHING" when IsAquifer => ColumnRole.North,
            "Z" when IsAquifer => ColumnRole.Elevation,
            "PROBE" or "WELL" or "PIEZOMETER" or "SITE" or "BOUNDARY" when IsAquifer => ColumnRole.Site,
            "SD" => ColumnRole.Sd,
            _ => null,
        };
        return role is not null ? (role, role is ColumnRole.Position or ColumnRole.North ? name.ToLowerInvariant() : "")
            : name.StartsWith("sd(", StringComparison.OrdinalIgnoreCase)
            && name.EndsWith(')')
            && QuantityCalled(name[3..^1].Trim()) is { } of
                ? (ColumnRole.Sd, of)
            : QuantityCalled(name) is { } quantity ? (ColumnRole.Quantity, quantity)
            : (null, name);
    }

    /// <summary>Our spelling of a quantity's name; other letter case counts where only one fits.</summary>
    private string? QuantityCalled(string name)
    {
        if (KnownNames.Contains(name) || species.Speciation?.Names.Contains(name) == true)
        {
            return name;
        }

        if (KnownNames.Where(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var only])
        {
            return only;
        }

        return
            name.EndsWith(')')
            && Array.Find(Functions, function => name.StartsWith($"{function}(", StringComparison.OrdinalIgnoreCase))
                is { } called
            && name[(called.Length + 1)..^1].Trim() is var argument
            ? $"{called}({(called == "rate" ? argument : QuantityCalled(argument) ?? argument)})"
            : null;
    }

    private Unit? UnitOf(TableColumn theirs, TableColumn ours)
    {
        try
        {
            Unit? unit = (ours.UnitText ?? theirs.UnitText) is { } text ? Unit.Parse(text) : null;
            if (unit is not null && theirs.Unit is { Text: not "1" } stated && !stated.IsAsLargeAs(unit))
            {
                Refuse(
                    theirs,
                    $"The file says {stated} here, but \"columns\" says {unit}.",
                    "Leave the unit out of \"columns\"; the file's is converted."
                );
            }

            return unit;
        }
        catch (WrongTextException fault)
        {
            Refuse(theirs, $"{theirs.Name}: {fault.Message}", fault.Hint);
            return null;
        }
    }
}

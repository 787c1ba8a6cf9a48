using Reactive.Formats.Tables;
using Reactive.Models.Description;
using Reactive.Models.Settings;
using Reactive.Results;

namespace Reactive.Models.Fitting;

/// <summary>Where in an aquifer a row was measured: at a place, or at the probe or boundary of that name. The name of a place is only a label.</summary>
internal sealed record MeasuredSite(string? Name, Point? Place);

/// <summary>Reads where the measurements of a file lie in an aquifer, from <c>at</c>, from columns of coordinates, or from one of names.</summary>
internal sealed class AquiferPlaces(ModelSetting entry, Model model, List<MeantColumn> columns)
{
    private readonly MeantColumn? x = columns.Find(column => column.Role == ColumnRole.Position);
    private readonly MeantColumn? y = columns.Find(column => column.Role == ColumnRole.North);
    private readonly MeantColumn? z = columns.Find(column => column.Role == ColumnRole.Elevation);
    private readonly MeantColumn? name = columns.Find(column => column.Role == ColumnRole.Site);

    /// <summary>The columns that place a row; none if <c>at</c> does.</summary>
    public MeantColumn[] Columns =>
        x is not null ? [x, .. new[] { y, z }.OfType<MeantColumn>()]
        : name is not null && !entry[FitKeys.At].IsGiven ? [name]
        : [];

    public string[] Names => [.. model.Output.Probes.Select(probe => probe.Name), .. model.BoundaryNames];

    /// <summary>Reports the first rule that is broken.</summary>
    public bool Check(ColumnRole? clock)
    {
        const string Advice =
            "Name one of output.probes with \"at\", or give the file the columns \"x [m]\" and \"y [m]\", or a column \"probe\".";
        ModelSetting at = entry[FitKeys.At];
        (ModelSetting Setting, string Cause, string? Hint)? fault =
            x is null != y is null || (z is not null && x is null)
                ? (entry, "needs both an x and a y column to place its rows.", Advice)
            : x is not null && x.Name == "easting" != (y!.Name == "northing")
                ? (
                    entry,
                    "mixes map coordinates with those of the grid.",
                    "Head the columns x and y, or easting and northing."
                )
            : at.IsGiven && x is not null
                ? (at, "cannot stand beside the file's columns of places.", "Leave one of them out.")
            : at.Text is { } site && !Names.Contains(site)
                ? (at, $"names the unknown place \"{site}\".", Spelling.SuggestOrList(site, Names) ?? Advice)
            : !at.IsGiven && Columns.Length == 0 ? (entry, "does not say where it was measured.", Advice)
            : entry[FitKeys.Fractions].Flag == true
                ? (entry[FitKeys.Fractions], "applies only at the outlet of a column.", null)
            : clock is ColumnRole.PoreVolumes or ColumnRole.Volume
                ? (entry, "is timed by a volume, which only a column has.", "Give the file a column like \"time [h]\".")
            : null;
        fault?.Setting.Refuse(fault.Value.Cause, fault.Value.Hint);
        return fault is null;
    }

    /// <summary>Null if the row does not say.</summary>
    public MeasuredSite? Read(TableRow row, Func<MeantColumn, double?> coordinate)
    {
        string? label = LabelOf(row);
        if (x is null)
        {
            return (entry[FitKeys.At].Text ?? label) is { } site ? new(site, null) : null;
        }

        Point corner = x.Name == "easting" ? entry.Scope.Context.Site!.Origin?.Corner ?? default : default;
        return coordinate(x) is { } east && coordinate(y!) is { } north
            ? new(label, new(east - corner.X, north - corner.Y, z is null ? null : coordinate(z)))
            : null;
    }

    /// <summary>Why a row's values are left out, if they are.</summary>
    public string? Exclusion(TableRow row, MeasuredSite site)
    {
        if (site.Place is { } place)
        {
            return entry.Scope.Context.Site!.CellsAt(place).Length == 0 ? "outside the active cells" : null;
        }

        if (LabelOf(row) is { } label && label != site.Name && Names.Contains(label))
        {
            return $"at another place than {site.Name}";
        }

        return Names.Contains(site.Name) ? null : $"at \"{site.Name}\", which is no probe";
    }

    private string? LabelOf(TableRow row) =>
        name is not null && row[name.Column.Index] is { Length: > 0 } text ? text : null;
}

namespace Reactive.Formats.Tables;

/// <summary>A heading such as <c>Br [mg/L]</c>, <c>Br (mg/L)</c> or <c>Br / mg L-1</c>, taken apart.</summary>
internal sealed record TableColumn(int Index, string Heading, string Name, string? UnitText)
{
    /// <summary>Null if the heading has none, or one that is not known.</summary>
    public Unit? Unit => UnitIn(UnitText ?? "");

    public static TableColumn Of(int index, string heading, string? unitCell)
    {
        heading = string.Join(' ', heading.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        (string Name, string? Unit) parts = Bracketed(heading)
            ?? (
                string.IsNullOrEmpty(unitCell)
                    ? Trailing(heading) ?? Divided(heading) ?? Underscored(heading) ?? (heading, null)
                    : (heading, unitCell)
            );
        return new(
            index,
            heading,
            parts.Name.TrimEnd(' ', ','),
            parts.Unit is null ? null : UnitCase.Mend(Bare(parts.Unit))
        );
    }

    public static Unit? UnitIn(string cell) =>
        cell.Length > 0 && UnitCase.AreKnown(cell) ? Unit.TryParse(Bare(cell)) : null;

    /// <summary>The unit in a cell, in whatever letter case.</summary>
    public static Unit? AnyCaseUnitIn(string cell) => UnitIn(UnitCase.Mend(cell));

    /// <summary>Round brackets may belong to the name, as in Fe(2) or CO2(g), so they count only around a unit.</summary>
    private static (string, string?)? Bracketed(string heading)
    {
        int open = heading.EndsWith(']') ? heading.LastIndexOf('[') : -1;
        for (int i = heading.Length - 1, depth = 0; open < 0 && i > 0 && heading[^1] == ')'; i--)
        {
            depth +=
                heading[i] == ')' ? 1
                : heading[i] == '(' ? -1
                : 0;
            open = depth == 0 ? i : -1;
        }

        return
            open > 0
            && (
                heading[open] == '['
                || (
                    AnyCaseUnitIn(heading[open..]) is not null
                    && (
                        heading[open - 1] == ' '
                        || heading[open..].ToUpperInvariant() is not ("(G)" or "(S)" or "(A)" or "(1)")
                    )
                )
            )
            ? (heading[..open], heading[open..])
            : null;
    }

    /// <summary><c>Ca mg/L</c>, <c>Ca, mg/L</c> and <c>time in h</c>.</summary>
    private static (string, string?)? Trailing(string heading) =>
        heading.LastIndexOf(' ') is > 0 and var space
        && heading[..space] is [.., not '/'] and var name
        && heading[(space + 1)..] is var unit
        && (unit.IndexOf('/') > 0 || name.EndsWith(',') || name.EndsWith(" in", StringComparison.Ordinal))
        && !IsElements(unit)
        && AnyCaseUnitIn(unit) is not null
            ? (name.EndsWith(" in", StringComparison.Ordinal) ? name[..^3] : name, unit)
            : null;

    /// <summary><c>c / mg L-1</c> and <c>t/h</c>, but not the ratio <c>Ca/Mg</c>.</summary>
    private static (string, string?)? Divided(string heading) =>
        heading.IndexOf('/') is > 0 and var slash
        && heading[..slash] is var name
        && heading[(slash + 1)..].Trim() is var unit
        && (name.EndsWith(' ') || (!name.AsSpan().ContainsAny(' ', '_') && UnitIn(name) is null))
        && (!IsElements(unit) || name.StartsWith("TEMP", StringComparison.OrdinalIgnoreCase) || name.Trim() == "T")
        && AnyCaseUnitIn(unit) is not null
            ? (name, unit)
            : null;

    /// <summary><c>c_mg_L</c>, <c>time_h</c> and <c>depth_cm</c>. Other endings are subscripts, as in <c>c_in</c> and <c>K_d</c>.</summary>
    private static (string, string?)? Underscored(string heading) =>
        heading.Replace("_per_", "_", StringComparison.OrdinalIgnoreCase).Split('_') switch
        {
            [_, .., var amount, var volume] parts
                when AnyCaseUnitIn(volume)?.Dimension == Dimension.Volume
                    && AnyCaseUnitIn(amount)?.Dimension is { } counted
                    && (
                        counted == Dimension.Mass
                        || counted == Dimension.Moles
                        || counted == Dimension.Equivalents
                        || counted == Dimension.Activity
                    ) => (string.Join('_', parts[..^2]), $"{amount}/{volume}"),
            [var name, var unit]
                when (name == "t" || name.ToUpperInvariant() is "TIME")
                    && AnyCaseUnitIn(unit)?.Dimension == Dimension.Time => (name, unit),
            [var name, var unit]
                when name.ToUpperInvariant() is "X" or "DEPTH" or "DISTANCE"
                    && AnyCaseUnitIn(unit)?.Dimension == Dimension.Length => (name, unit),
            _ => null,
        };

    private static bool IsElements(string text) =>
        text.ToUpperInvariant() is "MG" or "CL" or "MG/K" or "K/MG" || text is "K" or "S" or "H";

    private static string Bare(string unit)
    {
        int close = unit.IndexOf(')');
        bool isWrapped =
            unit is ['[', .., ']']
            || (unit is ['(', .., ')'] && (close == unit.Length - 1 || unit.LastIndexOf('(', close) > 0));
        string bare = isWrapped ? unit[1..^1].Trim() : unit;
        return bare is "-" or "–" or "" ? "1" : bare;
    }
}

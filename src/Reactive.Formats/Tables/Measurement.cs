namespace Reactive.Formats.Tables;

internal enum CellKind
{
    Number,
    Empty,

    /// <summary>Such as n.d., n/a, bdl, a dash, NaN or #N/A.</summary>
    NotDetermined,

    /// <summary>Such as &lt;0.01; the value is the limit.</summary>
    BelowLimit,

    /// <summary>Such as &gt;100; the value is the limit.</summary>
    AboveLimit,

    /// <summary>A date or a time of day; the value is in seconds from the column's first stamp, whatever the column's unit.</summary>
    Stamp,

    /// <summary>Already reported at its place.</summary>
    Wrong,
}

/// <summary>What a cell holds. Numbers and limits are in the column's unit, and the value is NaN where there is none.</summary>
internal readonly record struct Measurement(CellKind Kind, double Value = double.NaN);

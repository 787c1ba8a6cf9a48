namespace Reactive.Models.Settings;

internal static class TableKeys
{
    public static readonly TextKey File = new(
        "file",
        "A table with a column of times or places, such as \"time [h]\", or for an aquifer a raster."
    )
    {
        Required = true,
    };
    public static readonly TextKey Sheet = new("sheet", "The sheet of a workbook, if several hold numbers.");
    public static readonly TextKey Column = new("column", "The name of the column of values. A raster has none.");
    public static readonly TextKey Between = new(
        "between",
        "Each value holds until the next row (the default), or lines join them.",
        "steps",
        "linear"
    );
    public static readonly TextKey Unit = new("unit", "The unit of the values, if the file names none.");
    public static readonly SectionKey Table = new(
        "table",
        "Values from a file, against time or x.",
        File,
        Sheet,
        Column,
        Between,
        Unit
    );
}

using Reactive.Formats.Text;

namespace Reactive.Formats.Tables;

/// <summary>The trimmed cells of a row. The line is where it starts, or its number in a sheet.</summary>
internal sealed record TableRow(int Line, string[] Cells)
{
    public int Filled { get; } = Cells.Count(cell => cell.Length > 0);

    /// <summary>Where each cell starts in the source.</summary>
    public int[] Offsets { get; init; } = [];

    /// <summary>The cells that a workbook stores as numbers, whose decimal mark is always a point.</summary>
    public bool[] Stored { get; init; } = [];

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public bool IsStored(int column) => column < Stored.Length && Stored[column];
}

/// <summary>The rows of a file or sheet that are not empty, before any is known as the headings.</summary>
internal sealed record CellGrid(SourceText Source, List<TableRow> Rows, char Separator)
{
    public Place PlaceOf(TableRow row, int column = 0) =>
        new(Source, row.Offsets[Math.Min(column, row.Offsets.Length - 1)]);
}

namespace Reactive.Reports.Maps;

/// <summary>The edge of a set of cells.</summary>
internal static class Outline
{
    private const int MostSegments = 600;

    /// <summary>The two ends of each straight piece, as corners of cells. An intricate set is taken in blocks of cells, to keep the page small.</summary>
    public static (int Column, int Row)[] Of(HashSet<(int Column, int Row)> cells)
    {
        for (int block = 1; ; block *= 2)
        {
            (int Column, int Row)[] ends =
            [
                .. Sides(cells, 0, -1),
                .. Sides(cells, 0, 1),
                .. Sides(cells, -1, 0),
                .. Sides(cells, 1, 0),
            ];
            if (ends.Length <= 2 * MostSegments)
            {
                return [.. ends.Select(corner => (corner.Column * block, corner.Row * block))];
            }

            cells = [.. cells.Select(cell => (cell.Column / 2, cell.Row / 2))];
        }
    }

    /// <summary>The sides that face one way, joined where they line up.</summary>
    private static IEnumerable<(int Column, int Row)> Sides(HashSet<(int Column, int Row)> cells, int east, int north)
    {
        bool IsOpen(int column, int row) =>
            !cells.Contains((column + east, row + north)) && cells.Contains((column, row));
        int alongX = Math.Abs(north);
        int alongY = Math.Abs(east);
        foreach (
            (int column, int row) in cells.Where(cell =>
                IsOpen(cell.Column, cell.Row) && !IsOpen(cell.Column - alongX, cell.Row - alongY)
            )
        )
        {
            int length = 1;
            while (IsOpen(column + length * alongX, row + length * alongY))
            {
                length++;
            }

            int x = column + Math.Max(0, east);
            int y = row + Math.Max(0, north);
            yield return (x, y);
            yield return (x + length * alongX, y + length * alongY);
        }
    }
}

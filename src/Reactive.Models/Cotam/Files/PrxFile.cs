namespace Reactive.Models.Cotam.Files;

/// <summary>A cell's concentration, and S1 and S2 per volume of pore water.</summary>
internal sealed record CellContent(Entry Depth, double Dissolved, double[] Sorbed);

/// <summary>The profiles that a run left in a <c>.PRX</c> file, by the number of the solute.</summary>
internal sealed record PrxFile(string Name, double Time, Dictionary<int, CellContent[]> Profiles)
{
    private const int TimeLine = 3;

    public static PrxFile Read(DosText text, DatFile dat)
    {
        DosLine clock = text.Line(TimeLine - 1, "the time");
        double time = clock.LastNumber() ?? throw clock.Fault("This line must hold the time of the profiles.");
        List<(DosLine Name, CellContent[] Cells)> blocks = ReadBlocks(
            text.After(TimeLine, "the name of the first solute")
        );
        Dictionary<int, CellContent[]> profiles = [];
        foreach (var (name, cells) in blocks)
        {
            bool IsMeant(Solute solute) =>
                !profiles.ContainsKey(solute.Number)
                && (
                    solute.Name.Equals(name.Text.Trim(), StringComparison.OrdinalIgnoreCase)
                    || solute.Name.Equals(name.Text.Split(':', 2)[^1].Trim(), StringComparison.OrdinalIgnoreCase)
                );
            if (dat.Solutes.Find(IsMeant) is { } solute)
            {
                profiles[solute.Number] = cells;
            }
            else if (cells.Any(cell => cell.Dissolved > 0 || cell.Sorbed.Any(amount => amount > 0)))
            {
                throw name.Fault(
                    $"{dat.Name} has no solute of this name, or it has its profile already.",
                    $"Its solutes are {string.Join(", ", dat.Solutes.Select(one => one.Name))}."
                );
            }
        }

        return new(text.Name, time, profiles);
    }

    private static List<(DosLine, CellContent[])> ReadBlocks(DosLine[] lines)
    {
        static bool IsEnd(DosLine line) => line.Text.Contains("chster Stoff", StringComparison.OrdinalIgnoreCase);
        List<(DosLine Name, CellContent[] Cells)> blocks = [];
        for (int start = 0; start < lines.Length; start += blocks[^1].Cells.Length + 2)
        {
            CellContent[] cells =
            [
                .. lines
                    .Skip(start + 1)
                    .TakeWhile(line => !IsEnd(line))
                    .Select(line => line.Numbers(4, 4, "place, c, S1 and S2"))
                    .Select(row => new CellContent(row[0], row[1].Value, [row[2].Value, row[3].Value])),
            ];
            if (
                cells.Length == 0
                || (
                    blocks.Count > 0
                    && !cells
                        .Select(cell => cell.Depth.Value)
                        .SequenceEqual(blocks[0].Cells.Select(cell => cell.Depth.Value))
                )
            )
            {
                throw lines[start]
                    .Fault(
                        cells.Length == 0
                            ? "Rows of place, c, S1 and S2 must follow a solute's name."
                            : "This solute's rows are at other places than the first one's."
                    );
            }

            if (start + cells.Length + 1 == lines.Length)
            {
                throw lines[^1]
                    .Fault(
                        "The file ends before the line \"Naechster Stoff\", so rows may be missing.",
                        "If none is, add that line."
                    );
            }

            blocks.Add((lines[start], cells));
        }

        return blocks;
    }
}

namespace Reactive.Models.Cotam.Files;

/// <summary>A cell's C/N ratio, and its rate u of each half-reaction.</summary>
internal sealed record Turnover(Entry Depth, Entry CarbonToNitrogen, double[] Rates);

/// <summary>The rates by depth and the coefficients, by half-reaction and solute, of a <c>.UMS</c> file.</summary>
internal sealed record UmsFile(string Name, Turnover[] Cells, double[][] Coefficients)
{
    public const int MaxReactions = 20;
    private const int Comments = 16;
    private const int CommentsBetween = 3;

    public static UmsFile Read(DosText text)
    {
        const string Layout = "depth, C/N and the rates";

        // The comments between the two tables may be empty or hold numbers, so the second table is found from the end.
        DosLine[] filled = text.After(Comments, "the first cell");
        if (filled.Length <= DatFile.MaxSolutes)
        {
            throw text.EndsBefore($"it has a row of rates and {DatFile.MaxSolutes} rows of coefficients");
        }

        double[][] coefficients = ReadCoefficients(filled[^DatFile.MaxSolutes..]);
        int end = Array.IndexOf(text.Lines, filled[^DatFile.MaxSolutes]) - CommentsBetween;
        DosLine[] rows = [.. text.Lines.Take(end).Skip(Comments).Where(line => !line.IsEmpty)];
        if (rows.Length == 0)
        {
            throw filled[0]
                .Fault(
                    $"There is no row of rates between the first {Comments} lines and the {CommentsBetween} before the coefficients."
                );
        }

        int width = rows[0].Numbers(3, 2 + MaxReactions, Layout).Length;
        text.RequireComment(Comments, width);
        text.RequireComment(end + 1, width);
        return new(
            text.Name,
            [
                .. rows.Select(line => line.Numbers(width, width, Layout))
                    .Select(row => new Turnover(row[0], row[1], [.. row[2..].Select(rate => rate.Value)])),
            ],
            coefficients
        );
    }

    private static double[][] ReadCoefficients(DosLine[] rows)
    {
        double[][] coefficients = [.. Enumerable.Range(0, MaxReactions).Select(_ => new double[DatFile.MaxSolutes])];
        HashSet<int> seen = [];
        foreach (DosLine line in rows)
        {
            if (!line.IsNumeric && line == rows[0])
            {
                throw line.Fault(
                    $"The file must end with {DatFile.MaxSolutes} rows of coefficients, but the first of them is not a row of numbers."
                );
            }

            Entry[] row = line.Numbers(1 + MaxReactions, 1 + MaxReactions, "a solute's number and its coefficients");
            int solute = row[0].Whole("A solute's number", 0, DatFile.MaxSolutes);
            if (solute > 0 && !seen.Add(solute))
            {
                throw line.Fault($"Solute {solute} has a row of coefficients already.");
            }

            for (int reaction = 0; solute > 0 && reaction < MaxReactions; reaction++)
            {
                coefficients[reaction][solute - 1] = row[1 + reaction].Value;
            }
        }

        return coefficients;
    }
}

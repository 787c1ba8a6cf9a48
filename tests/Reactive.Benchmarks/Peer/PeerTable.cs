using System.Globalization;

namespace Reactive.Benchmarks.Peer;

/// <summary>Prints each run of PHREEQC beside Reactive's at the default tolerance, as Markdown.</summary>
internal static class PeerTable
{
    /// <summary>Without kinetics or surfaces, its time is that of plain equilibrium solves.</summary>
    private const string SolveCase = "cation-exchange";

    public static void Print(PeerCase[] cases, IReadOnlyList<Figure> figures)
    {
        Console.WriteLine(
            "| Case | PHREEQC's cells | PHREEQC's error | Wall, s | CPU, s | Memory, MB | Reactive's error | Wall, s | CPU, s | Memory, MB | Wall, PHREEQC / Reactive |"
        );
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (PeerCase peerCase in cases)
        {
            ReactiveFigure? own = figures
                .OfType<ReactiveFigure>()
                .FirstOrDefault(figure => figure.Case == peerCase.Name && figure.Tolerance is null);
            foreach (
                PhreeqcFigure peer in figures.OfType<PhreeqcFigure>().Where(figure => figure.Case == peerCase.Name)
            )
            {
                string comparison = own is null
                    ? "failed | | | |"
                    : $"{Cells(own)} | {TwoDigits(peer.Cost.WallSeconds / own.Cost.WallSeconds)}";
                Console.WriteLine(
                    $"| `{peer.Case}`{(peerCase.UsesMean ? " (mean error)" : "")} | {peer.Cells} | {Cells(peer)} | {comparison} |"
                );
            }
        }

        foreach (PhreeqcFigure peer in figures.OfType<PhreeqcFigure>().Where(figure => figure.Case == SolveCase))
        {
            Console.WriteLine(
                $"\nOne PHREEQC equilibrium solve in `{SolveCase}` on {peer.Cells} cells: {1e6 * peer.Cost.CpuSeconds / peer.Solves:0} µs of CPU time ({peer.Solves:N0} solves)."
            );
        }
    }

    private static string Cells(Figure figure) =>
        $"{TwoDigits(100 * figure.Error)} % | {TwoDigits(figure.Cost.WallSeconds)} | {TwoDigits(figure.Cost.CpuSeconds)} | {figure.Cost.PeakMegabytes:0}";

    /// <summary>At least two significant digits, and never an exponent.</summary>
    private static string TwoDigits(double value) =>
        value.ToString(
            $"F{(value > 0 ? Math.Max(0, 1 - (int)Math.Floor(Math.Log10(value))) : 0)}",
            CultureInfo.InvariantCulture
        );
}

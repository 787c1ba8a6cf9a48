using System.Diagnostics;
using Reactive.Formats.Text;

namespace Reactive.Cli.Terminal;

/// <summary>One line that is written over, since nobody knows how many runs a fit will take.</summary>
internal sealed class FitProgress : IDisposable
{
    private readonly Stopwatch sinceShown = Stopwatch.StartNew();
    private int width;

    public void Show(int runs, double sumOfSquares)
    {
        if (sinceShown.ElapsedMilliseconds >= 250)
        {
            string line =
                $"Fitting: {runs} runs{(double.IsNaN(sumOfSquares) ? "" : $", sum of squares {Figures.Of(sumOfSquares)}")}".PadRight(
                    width
                );
            Console.Error.Write($"\r{line}");
            width = line.Length;
            sinceShown.Restart();
        }
    }

    public void Dispose() => Console.Error.Write(width == 0 ? "" : $"\r{new string(' ', width + 2)}\r");
}

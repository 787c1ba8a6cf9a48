using System.Diagnostics;
using Reactive.Formats.Text;

namespace Reactive.Cli.Terminal;

/// <summary>One line that counts a study's realisations, and is wiped at the end.</summary>
internal sealed class SampleProgress(int total, int resumed, bool isShown) : IDisposable
{
    private static readonly TimeSpan Frame = TimeSpan.FromSeconds(0.5);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private TimeSpan drawn;
    private int done;
    private int failed;
    private int width;

    public void Count(bool hasFailed)
    {
        lock (gate)
        {
            done += 1;
            failed += (hasFailed ? 1 : 0);
            if (isShown && clock.Elapsed - drawn > Frame)
            {
                drawn = clock.Elapsed;
                double left = drawn.TotalSeconds * (total - resumed - done) / done;
                Unit unit = Figures.TimeUnitFor(left);
                Draw(
                    $"{resumed + done} of {total} realisations{(failed > 0 ? $", {failed} failed" : "")}; about {Math.Ceiling(unit.FromSI(left))} {unit} left"
                );
            }
        }
    }

    public void Dispose()
    {
        if (width > 0)
        {
            Draw("");
        }
    }

    private void Draw(string line) => Console.Error.Write($"\r{line.PadRight(width = Math.Max(width, line.Length))}\r");
}

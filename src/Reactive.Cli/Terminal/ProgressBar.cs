using Reactive.Engine;
using Spectre.Console;
using Progress = Reactive.Engine.Accuracy.Progress;

namespace Reactive.Cli.Terminal;

/// <summary>Shows how far a run has come, once it has taken long enough to wonder.</summary>
internal sealed class ProgressBar
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.7);
    private static readonly TimeSpan Frame = TimeSpan.FromSeconds(0.1);
    private Progress latest;

    public static Outcome While(Func<Action<Progress>, Outcome> run)
    {
        ProgressBar bar = new();
        Task<Outcome> running = Task.Run(() => run(progress => bar.latest = progress));
        if (!HasEnded(running, Patience))
        {
            bar.Follow(running);
        }

        return running.GetAwaiter().GetResult();
    }

    private static bool HasEnded(Task running, TimeSpan wait) => Task.WaitAny([running], wait) == 0;

    private void Follow(Task running) =>
        AnsiConsole
            .Create(new() { Out = new AnsiConsoleOutput(Console.Error) })
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn())
            .Start(display =>
            {
                ProgressTask task = display.AddTask("Solving");
                do
                {
                    task.Description =
                        $"Solution {Math.Max(latest.Resolution.Space, latest.Resolution.Time) + 1}{(latest.Cells > 1 ? $", {latest.Cells} cells" : "")}";
                    task.Value = 99.9 * latest.Share;
                } while (!HasEnded(running, Frame));
            });
}

using System.CommandLine;
using Reactive.Cli.Terminal;
using Reactive.Engine;
using Reactive.Engine.Accuracy;
using Reactive.Formats;
using Reactive.Formats.Text;
using Reactive.Models;
using Reactive.Models.Description;
using Reactive.Models.States;
using Reactive.Reports;
using Reactive.Results;
using Reactive.Studies.Fitting;
using static Reactive.Cli.Commands.ResultOptions;

namespace Reactive.Cli.Commands;

internal static class RunCommand
{
    private const string State = "state.json";

    private static readonly Option<string> Out = new("--out")
    {
        Description = "The folder for the results; by default MODEL-results beside the model.",
        HelpName = "DIR",
    };

    private static readonly Option<bool> Trace = new("--trace")
    {
        Description = "Say what each solution took, and what limited its steps.",
    };

    public static Command Create()
    {
        Command command = new("run", "Simulates a model, and writes tables, a summary and a report.")
        {
            ModelOptions.Model,
            Out,
            ModelOptions.Set,
            Threads,
            ModelOptions.Plugins,
            Quiet,
            NoReport,
            Trace,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult parsed)
    {
        using Computation computation = new(parsed);
        Reading reading = ModelOptions.Read(parsed, computation.Plugins);
        string path = parsed.GetRequiredValue(ModelOptions.Model);
        string folder = parsed.GetValue(Out) ?? OutputFolder.Beside(path, "results");
        List<Problem> problems =
        [
            .. OutputFolder.Problems(folder, reading.Files.FullPaths, name =>
                name == State || ResultFiles.MayReplace(name)
            ),
            .. CheckCount(parsed, Threads),
        ];
        if (Messages.Report(problems) || reading.Model is not { } model)
        {
            return ExitCode.WrongInput;
        }

        RunOptions options = new()
        {
            DrawsMap = computation.WritesReport,
            Threads = parsed.GetValue(Threads) ?? Environment.ProcessorCount,
            KeepsMesh = model.Calibration.Tracks.Count > 0,
            Trace = parsed.GetValue(Trace) ? solution => Console.Error.WriteLine(solution) : null,
            Cancellation = computation.Interruption.Defer(),
        };
        var (ending, result, state, mesh) =
            computation.ShowsProgress && options.Trace is null
                ? ProgressBar.While(progress => Simulation.Run(model, options with { Progress = progress }))
                : Simulation.Run(model, options);
        if (state is not null && !StateWriter.Fits(model, state))
        {
            state = null;
            result = result with
            {
                Warnings =
                [
                    .. result.Warnings,
                    $"{State} is not written, since it would be larger than the limit of {Limits.StateMegabytes} MB.",
                ],
            };
        }

        result = result with
        {
            Warnings = Computation.Warn(reading.Problems, result.Warnings),
            Comparisons =
                ending == Ending.Done
                    ? Curves.Compare(
                        Path.GetFileName(path),
                        model,
                        new() { Mesh = mesh, Cancellation = options.Cancellation }
                    )
                    : [],
        };
        if (result.Incomplete is { } cause)
        {
            Messages.Complain(cause);
        }

        folder = OutputFolder.For(folder, isComplete: ending == Ending.Done);
        Provenance provenance = computation.ProvenanceOf(
            [reading],
            computation.WritesReport ? ModelFacts.Of(model) : []
        );
        ResultFile[] saved = state is null ? [] : [new(State, stream => StateWriter.Write(stream, model, state))];
        if (
            !OutputFolder.TryWrite(folder, () =>
                ResultFolder.Write(folder, ResultFiles.Of(result, provenance, computation.WritesReport, saved))
            )
        )
        {
            return ExitCode.Failed;
        }

        if (ending == Ending.Done)
        {
            computation.Summarise(model.Title, RunSummary.Of(result, provenance.Seconds), folder);
        }
        else
        {
            Messages.Complain($"They are in {folder}.");
        }

        return ExitCode.Of(ending);
    }
}

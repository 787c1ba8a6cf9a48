using System.CommandLine;
using Reactive.Cli.Terminal;
using Reactive.Engine;
using Reactive.Formats.Text;
using Reactive.Reports;
using Reactive.Results;
using Reactive.Studies;
using Reactive.Studies.Fitting;
using static Reactive.Cli.Commands.ResultOptions;

namespace Reactive.Cli.Commands;

internal static class FitCommand
{
    private const int MostStarts = 1000;

    private static readonly Argument<string[]> Models = new("MODEL")
    {
        Description = "The model files. They share parameters of the same name.",
        Arity = ArgumentArity.OneOrMore,
    };
    private static readonly Option<string> Out = new("--out")
    {
        Description = "The folder for the results; by default MODEL-fit beside the first model.",
        HelpName = "DIR",
    };
    private static readonly Option<int?> Starts = new("--starts")
    {
        Description =
            "How many points to start from, the first guess included; by default two more than there are parameters.",
        HelpName = "N",
    };

    public static Command Create()
    {
        Command command = new(
            "fit",
            "Fits parameters to measurements, and writes their values and errors, a report and the fitted model."
        )
        {
            Models,
            Out,
            ModelOptions.Set,
            Starts,
            Threads,
            ModelOptions.Plugins,
            Quiet,
            NoReport,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult parsed)
    {
        using Computation computation = new(parsed);
        string[] paths = parsed.GetRequiredValue(Models);
        string[] names = FittedModel.FileNames(paths);
        string folder = parsed.GetValue(Out) ?? OutputFolder.Beside(paths[0], "fit");
        List<ModelFile> files = ModelFile.ReadTogether(paths, computation.Plugins, computation.Overrides);
        Problems faults = new();
        FitProblem? problem = files.TrueForAll(file => file.Reading.Model is not null)
            ? FitProblem.Of(files, faults)
            : null;
        List<Problem> problems =
        [
            .. computation.Plugins.Problems,
            .. files.SelectMany(file => file.Reading.Problems),
            .. faults.All,
            .. CheckOptions(parsed, folder, files, names),
        ];
        if (Messages.Report(problems) || problem is null)
        {
            return ExitCode.WrongInput;
        }

        FitOutcome outcome;
        using (FitProgress? progress = computation.ShowsProgress ? new() : null)
        {
            outcome = Fitter.Fit(
                problem,
                new()
                {
                    Starts = parsed.GetValue(Starts),
                    Threads = parsed.GetValue(Threads) ?? Environment.ProcessorCount,
                    Progress = progress is null ? null : progress.Show,
                    Cancellation = computation.Interruption.Defer(),
                }
            );
        }

        if (outcome.Result is not { } fit)
        {
            Messages.Complain(outcome.Cause!);
            return ExitCode.Of(outcome.Ending);
        }

        fit = fit with { Warnings = Computation.Warn(problems, fit.Warnings) };
        folder = OutputFolder.For(folder, isComplete: outcome.Ending == Ending.Done);
        Provenance provenance = computation.ProvenanceOf(files.ConvertAll(file => file.Reading), []);
        var models = files.Select(
            (file, m) => (names[m], FittedModel.Text(file, computation.Overrides, fit.Parameters, folder))
        );
        if (
            !OutputFolder.TryWrite(folder, () =>
                ResultFolder.Write(folder, FitFiles.Of(fit, provenance, computation.WritesReport, models))
            )
        )
        {
            return ExitCode.Failed;
        }

        if (fit.Incomplete is { } cause)
        {
            Messages.Complain(cause, $"They are in {folder}.");
        }
        else
        {
            computation.Summarise(
                fit.Title,
                FitSummary.Of(fit, provenance.Seconds),
                folder,
                names.Select(name => new Fact("Fitted model", Path.Combine(folder, name)))
            );
        }

        return ExitCode.Of(outcome.Ending);
    }

    private static List<Problem> CheckOptions(
        ParseResult parsed,
        string folder,
        List<ModelFile> files,
        string[] fittedNames
    )
    {
        List<Problem> problems = OutputFolder.Problems(
            folder,
            files.SelectMany(file => file.Reading.Files.FullPaths),
            name => fittedNames.Contains(name) || FitFiles.MayReplace(name)
        );
        problems.AddRange(
            files
                .Select(file => file.Reading.Source)
                .OfType<SourceText>()
                .CountBy(source => Path.GetFullPath(source.Name))
                .Where(model => model.Value > 1)
                .Select(model => new Problem(
                    null,
                    $"\"{model.Key}\" is named twice, which would count its measurements double."
                ))
        );
        problems.AddRange(CheckCount(parsed, Threads));
        problems.AddRange(
            parsed.GetValue(Starts) is < 1 or > MostStarts
                ? [new(null, $"--starts must be from 1 to {MostStarts}.")]
                : []
        );
        return problems;
    }
}

using System.CommandLine;
using Reactive.Cli.Terminal;
using Reactive.Models;
using Reactive.Models.Sampling;
using Reactive.Reports;
using Reactive.Results;
using Reactive.Studies.Sampling;
using static Reactive.Cli.Commands.SampleOptions;

namespace Reactive.Cli.Commands;

internal static class SampleCommand
{
    public static Command Create()
    {
        Command command = new(
            "sample",
            "Runs a model many times with parameters drawn from their distributions. Repeat it to resume an interrupted study."
        )
        {
            ModelOptions.Model,
            Out,
            ModelOptions.Set,
            Threads,
            ModelOptions.Plugins,
            ResultOptions.Quiet,
            ResultOptions.NoReport,
            Slurm,
            Parts,
            Sbatch,
            Part,
            Submitted,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult parsed)
    {
        using Computation computation = new(parsed);
        Reading reading = ModelOptions.Read(parsed, computation.Plugins);
        string folder = parsed.GetValue(Out)
            ?? OutputFolder.Beside(parsed.GetRequiredValue(ModelOptions.Model), "samples");
        if (
            Messages.Report([
                .. SampleOptions.Problems(parsed),
                .. OutputFolder.Problems(folder, reading.Files.FullPaths, SamplingFiles.MayReplace),
            ]) || reading.Model is null
        )
        {
            return ExitCode.WrongInput;
        }

        if (Plan(reading, ModelOptions.Assignments(parsed)) is not { } plan)
        {
            return ExitCode.WrongInput;
        }

        Study study = new(new(reading, computation.Plugins, computation.Overrides), plan);
        string fingerprint = StudyFingerprint.Of(reading, computation.Plugins, computation.Overrides);
        using SampleJob job = new(parsed, computation, study, folder, fingerprint);
        if (parsed.GetValue(Part) is { } part)
        {
            return job.RunPart(part);
        }

        if (job.Complete(out Realisation[] realisations) is not ExitCode.Done and var code)
        {
            return code;
        }

        SamplingResult result = StudyAnalysis.Of(study, realisations);
        result = result with { Warnings = Computation.Warn(reading.Problems, result.Warnings) };
        bool isEmpty = result.Failed == realisations.Length;
        folder = OutputFolder.For(folder, isComplete: !isEmpty);
        Provenance provenance = computation.ProvenanceOf([reading], []);
        if (
            !OutputFolder.TryWrite(folder, () =>
                ResultFolder.Write(folder, SamplingFiles.Of(result, provenance, computation.WritesReport && !isEmpty))
            )
        )
        {
            return ExitCode.Failed;
        }

        job.Clear();
        if (isEmpty)
        {
            Messages.Complain(
                $"There are no statistics. The values that were drawn are in {Path.Combine(folder, "samples.csv")}."
            );
            return ExitCode.Failed;
        }

        computation.Summarise(result.Title, SampleSummary.Of(result, provenance.Seconds), folder);
        return ExitCode.Done;
    }

    /// <summary>A parameter that is set on the command line is not drawn. Null after reporting that there is nothing to draw.</summary>
    private static SamplingPlan? Plan(Reading reading, Fact[] set)
    {
        SamplingPlan? plan = reading.Model!.Sampling;
        UncertainParameter[] drawn =
        [
            .. plan?.Parameters.Where(parameter => set.All(one => one.Name != parameter.Name)) ?? [],
        ];
        if (drawn.Length > 0)
        {
            return plan! with { Parameters = drawn };
        }

        Messages.Report([
            plan is null
                ? new(
                    new(reading.Source!, 0),
                    "The model needs \"sampling\".",
                    "Write it like \"sampling\": { \"size\": 1000, \"results\": { \"peak\": { \"peak\": \"Br\" } } }."
                )
                : new(
                    null,
                    "--set fixes every parameter that has a distribution, so there is nothing to draw.",
                    "Use `reactive run` for one set of values."
                ),
        ]);
        return null;
    }
}

using System.CommandLine;
using Reactive.Cli.Terminal;
using Reactive.Formats.Text;
using Reactive.Studies.Sampling;
using static Reactive.Cli.Commands.SampleOptions;

namespace Reactive.Cli.Commands;

/// <summary>Gets every realisation of a study: from an earlier command's journal, from this machine, or from Slurm.</summary>
internal sealed class SampleJob(
    ParseResult parsed,
    Computation computation,
    Study study,
    string results,
    string fingerprint
) : IDisposable
{
    private const int UsualParts = 16;
    private const int MostLogs = 3;
    private const int LogLines = 5;

    private readonly Journal journal = new(Path.GetFullPath(Path.Combine(results, "unfinished-study")), fingerprint);
    private readonly Realisation?[] done = new Realisation?[study.Design.Count];
    private readonly CancellationToken cancellation = computation.Interruption.Defer();
    private FileStream? claim;

    private int ThreadCount => Math.Min(parsed.GetValue(Threads) ?? int.MaxValue, Environment.ProcessorCount);

    /// <summary>Returns an exit code. Unless it is that of success, the user has been told why realisations are missing.</summary>
    public int Complete(out Realisation[] realisations)
    {
        realisations = [];
        if (!Claim())
        {
            Messages.Complain(
                $"Another `reactive sample` is writing to \"{results}\". Wait for it, or name another folder with --out."
            );
            return ExitCode.Failed;
        }

        if (journal.DropOthers())
        {
            Messages.Report([
                new(
                    null,
                    "The unfinished study in this folder had other inputs or another program version, so this one starts afresh.",
                    IsWarning: true
                ),
            ]);
        }

        List<int> missing = Load();
        if (missing.Count < done.Length)
        {
            Say($"Resuming: {done.Length - missing.Count} of {done.Length} realisations are done.");
        }

        try
        {
            if (missing.Count > 0)
            {
                missing = parsed.GetValue(Slurm) ? RunOnSlurm() : RunHere(missing);
            }
        }
        catch (SlurmException fault)
        {
            Messages.Complain(fault.Message.Split('\n'));
            return ExitCode.Failed;
        }
        catch (Exception fault) when (Failure.OfFile(fault) is { } cause)
        {
            Messages.Complain($"The study cannot be kept in \"{results}\": {cause}");
            missing = Missing();
        }

        if (missing.Count > 0)
        {
            Console.Error.WriteLine(
                $"{(cancellation.IsCancellationRequested ? "Interrupted" : "Stopped")} with {done.Length - missing.Count} of {done.Length} realisations done. Repeat the command to go on."
            );
            return cancellation.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Failed;
        }

        realisations = done!;
        return ExitCode.Done;
    }

    /// <summary>One task of a job array. It takes every n-th realisation, which evens out the work.</summary>
    public int RunPart(int part)
    {
        if (parsed.GetValue(Submitted) != fingerprint || !Directory.Exists(journal.Folder))
        {
            Messages.Complain(
                Directory.Exists(journal.Folder)
                    ? "The model, a file that it reads, or the program has changed since the job was submitted."
                    : $"\"{journal.Folder}\" is not there. The results must go to a folder that all nodes share."
            );
            return ExitCode.Failed;
        }

        int parts = parsed.GetValue(Parts)!.Value;
        study.Run(Load().FindAll(index => index % parts == part - 1), ThreadCount, journal.Append, cancellation);
        return cancellation.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Done;
    }

    /// <summary>Removes the journal, once the results are written.</summary>
    public void Clear()
    {
        Dispose();
        Reports.Folders.FolderUpdate.Attempt(() => Directory.Delete(journal.Folder, recursive: true));
    }

    public void Dispose()
    {
        journal.Dispose();
        claim?.Dispose();
    }

    /// <summary>The lock ends with the process, however that ends.</summary>
    private bool Claim()
    {
        string path = Path.Combine(Directory.CreateDirectory(journal.Folder).FullName, "lock");
        try
        {
            claim = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            return true;
        }
        catch (IOException) when (File.Exists(path))
        {
            return false;
        }
    }

    /// <summary>Reads the journal, and returns the realisations that it lacks.</summary>
    private List<int> Load()
    {
        foreach (Realisation realisation in journal.Read())
        {
            done[realisation.Index] = realisation;
        }

        return Missing();
    }

    private List<int> Missing() => [.. Enumerable.Range(0, done.Length).Where(index => done[index] is null)];

    private List<int> RunHere(List<int> missing)
    {
        using SampleProgress progress = new(done.Length, done.Length - missing.Count, computation.ShowsProgress);
        study.Run(
            missing,
            ThreadCount,
            realisation =>
            {
                journal.Append(realisation);
                done[realisation.Index] = realisation;
                progress.Count(realisation.Status.Failure is not null);
            },
            cancellation
        );
        return Missing();
    }

    private List<int> RunOnSlurm()
    {
        SlurmArray array = new(journal);
        int parts = Math.Min(parsed.GetValue(Parts) ?? UsualParts, done.Length);
        if (array.Earlier() is { } earlier)
        {
            Say($"Job {earlier} is still at work on this study; waiting for it.");
            Wait(earlier);
        }

        if (Load() is var missing && (missing.Count == 0 || cancellation.IsCancellationRequested))
        {
            return missing;
        }

        string job = array.Submit(PartCommand(), parts, parsed.GetValue(Threads) ?? 1, parsed.GetValue(Sbatch) ?? []);
        Say(
            $"Submitted job {job} with {parts} part{(parts == 1 ? "" : "s")}. Ctrl+C cancels it; if only this command ends, repeat it to collect the results."
        );
        Wait(job);
        missing = Load();
        if (!cancellation.IsCancellationRequested)
        {
            ReportUnfinished(array, job, [.. missing.Select(index => index % parts + 1).Distinct().Order()], parts);
        }

        return missing;
    }

    private static void ReportUnfinished(SlurmArray array, string job, int[] failed, int parts)
    {
        foreach (int part in failed.Take(MostLogs))
        {
            string log = array.LogOf(part);
            Console.Error.WriteLine(
                $"Part {part} of job {job} did not finish. "
                    + (
                        File.Exists(log)
                            ? string.Join(
                                "\n   ",
                                File.ReadLines(log)
                                    .TakeLast(LogLines)
                                    .Prepend($"Its log is {log}")
                                    .Select(Problem.Printable)
                            )
                            : "It left no log, so it was cancelled before it started, or its node cannot write to the results folder."
                    )
            );
        }

        if (failed.Length > MostLogs)
        {
            Console.Error.WriteLine($"In all, {failed.Length} of {parts} parts did not finish.");
        }
    }

    private void Wait(string job) =>
        SlurmArray.Wait(job, left => Say($"Parts queued or running: {left}"), cancellation);

    /// <summary>This program, whether it was started itself or through <c>dotnet</c>, with the same model.</summary>
    private string[] PartCommand() =>
        [
            Environment.ProcessPath!,
            .. Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
                ? [typeof(SampleJob).Assembly.Location]
                : (string[])[],
            "sample",
            Path.GetFullPath(parsed.GetRequiredValue(ModelOptions.Model)),
            Out.Name,
            Path.GetFullPath(results),
            Submitted.Name,
            fingerprint,
            .. computation.Overrides.SelectMany(
                IEnumerable<string> (assignment) => [ModelOptions.Set.Name, assignment]
            ),
            .. (parsed.GetValue(ModelOptions.Plugins) ?? []).SelectMany(
                IEnumerable<string> (folder) => [ModelOptions.Plugins.Name, Path.GetFullPath(folder)]
            ),
        ];

    private void Say(string text)
    {
        if (!computation.IsQuiet)
        {
            Console.WriteLine(text);
        }
    }
}

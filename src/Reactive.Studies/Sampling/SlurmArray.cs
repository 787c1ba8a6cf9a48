using System.ComponentModel;
using System.Diagnostics;
using Process = System.Diagnostics.Process;

namespace Reactive.Studies.Sampling;

/// <summary>Slurm is missing or has refused; the message is for the user.</summary>
internal sealed class SlurmException(string message) : Exception(message);

/// <summary>A job array that computes a study's parts. Its script, its id and its logs are kept beside the journal.</summary>
internal sealed class SlurmArray(Journal journal)
{
    /// <summary>Between the first looks at the queue, in s.</summary>
    private const double FirstPause = 0.5;

    /// <summary>The pause grows to this, to spare the controller.</summary>
    private const double LongestPause = 20;

    /// <summary>The controller may be busy or restarting for a while.</summary>
    private const int MostSilences = 10;

    private readonly string record = Path.Combine(journal.Folder, $"{journal.Fingerprint}.job");

    /// <summary>Ids come round again and differ between clusters, so the name too must be this study's.</summary>
    private string Name => $"reactive-{journal.Fingerprint[..8]}";

    public string LogOf(int part) => Path.Combine(journal.Folder, $"part-{part}.log");

    /// <summary>The job that an earlier command submitted for this study, if it is still queued or running.</summary>
    public string? Earlier() =>
        File.Exists(record)
        && File.ReadAllText(record).Split('\n') is [var job, var name]
        && IsJob(job)
        && Queued(job, out _)?.Contains(name) == true
            ? job
            : null;

    /// <summary>Returns the job's id. The user's options come after the defaults, and so replace them.</summary>
    public string Submit(IReadOnlyList<string> command, int parts, int threads, IEnumerable<string> options)
    {
        string script = Path.Combine(journal.Folder, "job.sh");
        WriteWhole(script, SlurmScript.Of(journal.Folder, command, parts));
        Array.ForEach(Directory.GetFiles(journal.Folder, "part-*.log"), File.Delete);

        // Slurm adds its own remarks to the log, such as a time limit. In that path % is a pattern, and a backslash cannot be kept.
        string log = journal.Folder.Contains('\\', StringComparison.Ordinal)
            ? "/dev/null"
            : Path.Combine(journal.Folder.Replace("%", "%%", StringComparison.Ordinal), "part-%a.log");
        var (code, output, errors) = Call(
            "sbatch",
            [
                $"--job-name={Name}",
                $"--cpus-per-task={threads}",
                .. options,
                "--parsable",
                $"--array=1-{parts}",
                $"--output={log}",
                "--open-mode=append",
                script,
            ]
        );

        // With several clusters it prints "id;cluster".
        string job = output.Trim().Split('\n')[^1];
        if (code != 0 || !IsJob(job))
        {
            throw new SlurmException($"sbatch did not take the job: {(errors + output).Trim()}");
        }

        WriteWhole(record, $"{job}\n{Queued(job, out _)?.FirstOrDefault() ?? Name}");
        return job;
    }

    /// <summary>Returns when the job has left the queue, or has been cancelled on request. It tells how many parts are left whenever that changes.</summary>
    public static void Wait(string job, Action<int> report, CancellationToken cancellation)
    {
        int silences = 0;
        int known = 0;
        for (
            double pause = FirstPause;
            !cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(pause));
            pause = Math.Min(1.25 * pause, LongestPause)
        )
        {
            string[]? left = Queued(job, out string errors);
            if (left is [])
            {
                return;
            }

            if ((silences = left is null ? silences + 1 : 0) > MostSilences)
            {
                throw new SlurmException(
                    $"squeue does not answer: {errors.Trim()}\nJob {job} may still be running. Repeat the command to wait for it again."
                );
            }

            if (left is not null && left.Length != known)
            {
                report(known = left.Length);
            }
        }

        if (Call("scancel", [.. Cluster(job), job.Split(';')[0]]) is (not 0, _, var refusal))
        {
            throw new SlurmException($"Job {job} could not be cancelled: {refusal.Trim()}");
        }
    }

    private static void WriteWhole(string path, string text)
    {
        File.WriteAllText($"{path}.new", text);
        File.Move($"{path}.new", path, overwrite: true);
    }

    private static bool IsJob(string text) => text.Split(';')[0] is { Length: > 0 } id && id.All(char.IsAsciiDigit);

    private static string[] Cluster(string job) => job.Split(';') is [_, var cluster] ? [$"--clusters={cluster}"] : [];

    /// <summary>The job's name, once for each part that has not ended; null if Slurm does not answer.</summary>
    private static string[]? Queued(string job, out string errors)
    {
        const string Mark = "job ";
        (int code, string output, errors) = Call(
            "squeue",
            [.. Cluster(job), "--noheader", "--array", $"--format={Mark}%j", $"--jobs={job.Split(';')[0]}"]
        );
        return code == 0
                ?
                [
                    .. output
                        .Split('\n')
                        .Where(line => line.StartsWith(Mark, StringComparison.Ordinal))
                        .Select(line => line[Mark.Length..].Trim()),
                ]
            : errors.Contains("Invalid job id", StringComparison.Ordinal) ? []
            : null;
    }

    private static (int Code, string Output, string Errors) Call(string program, string[] arguments)
    {
        ProcessStartInfo start = new(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The user's own filters for squeue could hide a job that is still running.
        foreach (
            string variable in start
                .Environment.Keys.Where(name => name.StartsWith("SQUEUE_", StringComparison.Ordinal))
                .ToList()
        )
        {
            start.Environment.Remove(variable);
        }

        try
        {
            using Process process = Process.Start(start)!;
            process.StandardInput.Close();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, errors.Result);
        }
        catch (Win32Exception)
        {
            throw new SlurmException(
                $"--slurm needs Slurm's \"{program}\", which is not on the PATH. Give the command on a cluster's login node, or leave out --slurm to run here."
            );
        }
    }
}

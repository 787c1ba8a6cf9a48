using System.CommandLine;
using Reactive.Formats.Text;

namespace Reactive.Cli.Commands;

/// <summary>The options of <c>reactive sample</c>.</summary>
internal static class SampleOptions
{
    public static readonly Option<string> Out = new("--out")
    {
        Description = "The folder for the results; by default MODEL-samples beside the model.",
        HelpName = "DIR",
    };
    public static readonly Option<int?> Threads = new("--threads")
    {
        Description = "The most threads to use; with --slurm, in each part. Results do not depend on it.",
        HelpName = "N",
    };
    public static readonly Option<bool> Slurm = new("--slurm")
    {
        Description = "Submits the runs as a Slurm job array, waits, and merges its parts.",
    };
    public static readonly Option<int?> Parts = new("--parts")
    {
        Description = "With --slurm: the number of tasks in the array; by default 16.",
        HelpName = "N",
    };
    public static readonly Option<string[]> Sbatch = new("--sbatch")
    {
        Description = "With --slurm: an option for sbatch, like --sbatch --time=2:00:00. May be repeated.",
        HelpName = "OPTION",
    };

    /// <summary>What the job script adds: the task's number from 1, and the fingerprint of the study that was submitted.</summary>
    public static readonly Option<int?> Part = new("--part") { Hidden = true };
    public static readonly Option<string> Submitted = new("--study") { Hidden = true };

    /// <summary>The options of sbatch that merging depends on.</summary>
    private static readonly string[] Reserved =
    [
        "--array",
        "-a",
        "--output",
        "-o",
        "--error",
        "-e",
        "--wrap",
        "--wait",
        "-W",
    ];

    public static IEnumerable<Problem> Problems(ParseResult parsed)
    {
        foreach (
            Problem count in ResultOptions.CheckCount(parsed, Threads).Concat(ResultOptions.CheckCount(parsed, Parts))
        )
        {
            yield return count;
        }

        if (parsed.GetValue(Part) is { } part)
        {
            if (!(part >= 1 && part <= parsed.GetValue(Parts)) || parsed.GetValue(Submitted) is null)
            {
                yield return new(null, "--part is for the job script that --slurm writes.");
            }
        }
        else if (
            !parsed.GetValue(Slurm)
            && (parsed.GetValue(Parts) is not null || parsed.GetValue(Sbatch) is { Length: > 0 })
        )
        {
            yield return new(null, "--parts and --sbatch need --slurm.");
        }

        foreach (string option in parsed.GetValue(Sbatch) ?? [])
        {
            if (!option.StartsWith('-') || option is "-" or "--")
            {
                yield return new(
                    null,
                    $"--sbatch takes one option with its value, but has \"{option}\".",
                    "Write it like --sbatch --partition=short."
                );
            }
            else if (Reserved.Contains(option[1] == '-' ? option.Split('=')[0] : option[..2]))
            {
                yield return new(
                    null,
                    $"--sbatch cannot take \"{option}\", since the array, its logs and the waiting are arranged by --slurm.",
                    "--parts sets the size of the array."
                );
            }
        }
    }
}

namespace Reactive.Studies.Sampling;

/// <summary>The shell script that each task of a job array runs.</summary>
internal static class SlurmScript
{
    /// <summary>It adds the part and the threads that Slurm gives it to the command, and keeps a log in the folder.</summary>
    public static string Of(string folder, IEnumerable<string> command, int parts) =>
        $$"""
            #!/bin/sh
            exec >>{{Quote(folder)}}/"part-$SLURM_ARRAY_TASK_ID.log" 2>&1
            exec {{string.Join(
                ' ',
                command.Select(Quote)
            )}} --threads "${SLURM_CPUS_PER_TASK:-1}" --parts {{parts}} --part "$SLURM_ARRAY_TASK_ID"

            """;

    /// <summary>Between single quotes nothing has a meaning to the shell but the closing quote.</summary>
    private static string Quote(string text) => $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}

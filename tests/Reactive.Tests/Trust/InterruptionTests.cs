using Process = System.Diagnostics.Process;

namespace Reactive.Tests;

public sealed class InterruptionTests : IDisposable
{
    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>The model is a named pipe that stays empty, so reading it never ends. Opening it waits for the program to open it too.</summary>
    [UnixTheory]
    [InlineData("run")]
    [InlineData("fit")]
    [InlineData("sample")]
    public async Task A_signal_ends_a_command_that_is_still_reading(string command)
    {
        Shell("mkfifo \"$0\"", folder["model.json"]);
        using Process process = folder.Start([command, "model.json"]);
        try
        {
            TimeSpan patience = TimeSpan.FromMinutes(2);
            await using FileStream pipe = await Task.Run(() =>
                    new FileStream(folder["model.json"], FileMode.Open, FileAccess.Write, FileShare.ReadWrite)
                )
                .WaitAsync(patience);
            Shell("kill -TERM \"$0\"", $"{process.Id}");
            await process.WaitForExitAsync().WaitAsync(patience);
        }
        finally
        {
            process.Kill();
        }

        Assert.Equal(130, process.ExitCode);
        Assert.Equal([folder["model.json"]], Directory.GetFileSystemEntries(folder.Path));
    }

    private static void Shell(string script, string argument)
    {
        using Process shell = Process.Start("sh", ["-c", script, argument]);
        shell.WaitForExit();
        Assert.Equal(0, shell.ExitCode);
    }
}

using System.Diagnostics;
using System.Text;

namespace Reactive.Install.Tests;

/// <summary>A program that has run, with all that it printed.</summary>
internal sealed record Command(int Code, string Output)
{
    public static Command Try(string folder, string program, params string[] arguments)
    {
        ProcessStartInfo start = new(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // A build node that lingers would keep the pipes open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, (output + errors.Result).ReplaceLineEndings("\n"));
    }

    /// <summary>What it printed. It must succeed.</summary>
    public static string Run(string folder, string program, params string[] arguments)
    {
        Command command = Try(folder, program, arguments);
        Assert.True(
            command.Code == 0,
            $"{program} {string.Join(' ', arguments)} ended with code {command.Code}:\n{command.Output}"
        );
        return command.Output;
    }
}

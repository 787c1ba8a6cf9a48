using System.Diagnostics;
using Reactive.Engine;
using Reactive.Models.States;
using Process = System.Diagnostics.Process;

namespace Reactive.Tests;

internal sealed record Exit(int Code, string Output, string Errors);

/// <summary>A scratch folder in which the real program can be run.</summary>
internal sealed class Folder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("reactive test ").FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public void Write(string name, string text) => File.WriteAllText(this[name], text);

    public string Read(string name) => File.ReadAllText(this[name]);

    public void Save(string name, string json, Outcome outcome)
    {
        using FileStream file = File.Create(this[name]);
        StateWriter.Write(file, Lab.Model(json, Path), outcome.State!);
    }

    public Process Start(string[] arguments, params (string Name, string Value)[] environment)
    {
        ProcessStartInfo start = new(
            "dotnet",
            [System.IO.Path.Combine(AppContext.BaseDirectory, "reactive.dll"), .. arguments]
        )
        {
            WorkingDirectory = Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = System.Text.Encoding.UTF8,
            StandardErrorEncoding = System.Text.Encoding.UTF8,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start)!;
    }

    public Exit Reactive(params string[] arguments) => Finish(Start(arguments));

    public static Exit Finish(Process process)
    {
        using (process)
        {
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            Assert.DoesNotContain("   at ", errors.Result);
            return new(process.ExitCode, output.ReplaceLineEndings("\n"), errors.Result.ReplaceLineEndings("\n"));
        }
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}

using System.Diagnostics;
using System.Text;

namespace Reactive.Plugins.Tests;

/// <summary>A folder for plugins and models. The program runs in a process of its own, since a loaded plugin cannot be deleted everywhere.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly string root = Directory.CreateTempSubdirectory("reactive plugins ").FullName;

    public string this[string name] => Path.Combine(root, name);

    public void Write(string name, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllBytes(this[name], content);
    }

    public void Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    /// <summary>Runs the program here, and gives its exit code with all that it printed.</summary>
    public (int Code, string Text) Reactive(params string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "reactive.dll"), .. arguments])
            {
                WorkingDirectory = root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = Encoding.UTF8,
                StandardErrorEncoding = Encoding.UTF8,
            }
        )!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string text = process.StandardOutput.ReadToEnd() + errors.Result;
        process.WaitForExit();
        return (process.ExitCode, text.ReplaceLineEndings("\n"));
    }

    public void Dispose() => Directory.Delete(root, recursive: true);
}

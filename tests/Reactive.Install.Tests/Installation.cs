namespace Reactive.Install.Tests;

/// <summary>The tool as a stranger gets it: cloned, packed and installed once, with the commands of docs/install.md.</summary>
public sealed class Installation
{
    private readonly Lazy<string> tool = new(Install);

    public static string Root { get; } = Environment.GetEnvironmentVariable("REACTIVE_INSTALL") ?? "";

    public string Tool => tool.Value;

    public static string NewFolder(string name) => Directory.CreateDirectory(Path.Combine(Root, name)).FullName;

    public static string Checkout()
    {
        DirectoryInfo folder = new(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Reactive.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests do not lie in the source.");
        }

        return folder.FullName;
    }

    /// <summary>False for what builds, tools and these tests leave in the checkout.</summary>
    public static bool IsSource(DirectoryInfo folder) =>
        folder.Name is not (".git" or ".vs" or "bin" or "obj" or "dist")
        && (Root == "" || folder.FullName != Path.GetFullPath(Root));

    public string Reactive(string folder, params string[] arguments) => Command.Run(folder, Tool, arguments);

    private static string Install()
    {
        string source = Path.Combine(Root, "the source");
        string tools = Path.Combine(Root, "my tools");
        Assert.False(Path.Exists(source) || Path.Exists(tools), $"{Root} holds an earlier installation.");
        Fetch(Checkout(), Directory.CreateDirectory(source).FullName);
        Assert.DoesNotContain("warning NU5", Command.Run(source, "dotnet", "pack", "src/Reactive.Cli", "-o", "dist"));
        Command.Run(source, "dotnet", "tool", "install", "Reactive.Cli", "--source", "dist", "--tool-path", tools);

        // Nothing may lean on the source.
        Directory.Move(source, $"{source}, moved");
        return Path.Combine(tools, OperatingSystem.IsWindows() ? "reactive.exe" : "reactive");
    }

    /// <summary>A clone with Windows' setting for line ends, or a copy where a clone would not be what is being tested.</summary>
    private static void Fetch(string checkout, string target)
    {
        if (
            Path.Exists(Path.Combine(checkout, ".git"))
            && Command.Try(checkout, "git", "status", "--porcelain") is (0, "")
        )
        {
            Command.Run(target, "git", "clone", "--config", "core.autocrlf=true", new Uri(checkout).AbsoluteUri, ".");
        }
        else
        {
            Copy(new(checkout), target);
        }
    }

    private static void Copy(DirectoryInfo from, string to)
    {
        Directory.CreateDirectory(to);
        Array.ForEach(from.GetFiles(), file => file.CopyTo(Path.Combine(to, file.Name)));
        foreach (DirectoryInfo inner in from.GetDirectories().Where(IsSource))
        {
            Copy(inner, Path.Combine(to, inner.Name));
        }
    }
}

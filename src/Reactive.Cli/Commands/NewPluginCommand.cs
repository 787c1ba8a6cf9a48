using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using System.Text.RegularExpressions;
using Reactive.Cli.Terminal;
using Reactive.Formats.Text;
using Reactive.Models.Plugins;

namespace Reactive.Cli.Commands;

/// <summary>Starts a plugin: the project in <c>templates/plugin</c>, with the packages that lie beside the program.</summary>
internal static partial class NewPluginCommand
{
    private const string Template = "plugin/";
    private const string Packages = "packages";

    private static readonly Argument<string> Name = new("NAME")
    {
        Description = "What models will call it, such as dual-mode.",
    };
    private static readonly Option<string> Out = new("--out")
    {
        Description = "The folder to make; by default NAME.",
        HelpName = "DIR",
    };

    public static Command Create()
    {
        Command command = new("plugin", "Starts a C# project for chemistry of your own, with a test and an example.")
        {
            Name,
            Out,
        };
        command.Validators.Add(result =>
        {
            // The arguments of `new` itself would be accepted before this word, and then ignored.
            if (
                ((CommandResult)result.Parent!).Children.Any(other =>
                    other is not CommandResult && other.Tokens.Count > 0
                )
            )
            {
                result.AddError("Nothing may stand between \"new\" and \"plugin\".");
            }
        });
        command.SetAction(parsed => Run(parsed.GetRequiredValue(Name), parsed.GetValue(Out)));
        return command;
    }

    private static int Run(string typed, string? folder)
    {
        if (NewPluginName.From(typed) is not { } name)
        {
            Messages.Report([new(null, $"A plugin cannot be called \"{typed}\".", NewPluginName.Rule)]);
            return ExitCode.WrongInput;
        }

        folder ??= typed;
        PluginCatalog bundled = new([]);
        string carried = Path.Combine(AppContext.BaseDirectory, Packages);
        if (Obstacle(name, folder, bundled, carried) is { } problem)
        {
            Messages.Report([problem]);
            return ExitCode.WrongInput;
        }

        Dictionary<string, byte[]> files = NewFiles
            .BuiltIn.Where(file => file.StartsWith(Template, StringComparison.Ordinal))
            .ToDictionary(
                file => Path.Combine(folder, name.Fill(file[Template.Length..])),
                file => Encoding.UTF8.GetBytes(name.Fill(NewFiles.Read(file)))
            );
        foreach (string package in Directory.GetFiles(carried, "*.nupkg"))
        {
            files[Path.Combine(folder, Packages, Path.GetFileName(package))] = File.ReadAllBytes(package);
        }

        files[Path.Combine(folder, SchemaFile.UsualName)] = SchemaFile.Of(bundled, name.InModels);
        if (!NewFiles.TryWrite(files))
        {
            return ExitCode.WrongInput;
        }

        Console.WriteLine(
            $"""
            Wrote the plugin "{name.InModels}". Its chemistry is in {Path.Combine(
                folder,
                "src",
                $"{name.InCode}.cs"
            )}. Next:
              cd {NewFiles.Typed(folder)}
              dotnet test
              dotnet publish src -o plugin
              reactive run example.json --plugins plugin
            """
        );
        return ExitCode.Done;
    }

    private static Problem? Obstacle(NewPluginName name, string folder, PluginCatalog bundled, string carried) =>
        folder switch
        {
            _ when bundled.LoadAll().Any(loaded => loaded.Plugin.Name == name.InModels) => new(
                null,
                $"A bundled plugin is called \"{name.InModels}\", and yours would hide it.",
                $"Take another name, such as my-{name.InModels}."
            ),
            "" => new(null, "--out must name a folder."),
            _ when Device().IsMatch(Path.GetFileName(folder)) => new(
                null,
                $"Windows allows no folder called \"{folder}\".",
                "Name another with --out."
            ),
            _ when File.Exists(folder)
                    || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()) => new(
                null,
                $"\"{folder}\" exists already.",
                "Name a new or empty folder with --out."
            ),
            _ when !Directory.Exists(carried) => new(
                null,
                "This build of Reactive lacks the packages that a plugin needs.",
                "The installed tool and the published program have them: see docs/install.md."
            ),
            _ => null,
        };

    [GeneratedRegex(@"\A(con|prn|aux|nul|com[1-9]|lpt[1-9])(\.|\z)", RegexOptions.IgnoreCase)]
    private static partial Regex Device();
}

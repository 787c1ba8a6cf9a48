using System.CommandLine;
using System.Text;
using Reactive.Cli.Terminal;
using Reactive.Formats.Text;
using Reactive.Models;
using Reactive.Models.Plugins;
using Reactive.Results;

namespace Reactive.Cli.Commands;

/// <summary>Starts a model from one of the examples, with a schema for the editor.</summary>
internal static class NewCommand
{
    private static readonly Argument<string?> Template = new("TEMPLATE")
    {
        Description = "Such as column or batch. Leave it out for a list.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private static readonly Option<string> Out = new("--out")
    {
        Description = "The file to make; by default TEMPLATE.json.",
        HelpName = "FILE",
    };

    public static Command Create()
    {
        Command command = new("new", "Starts a model from a template, or a plugin.")
        {
            Template,
            Out,
            ModelOptions.Plugins,
            NewPluginCommand.Create(),
        };
        command.SetAction(parsed => Run(parsed.GetValue(Template), parsed.GetValue(Out), ModelOptions.Catalog(parsed)));
        return command;
    }

    private static int Run(string? template, string? path, PluginCatalog catalog)
    {
        string[] examples = [.. NewFiles.BuiltIn.Where(file => !file.Contains('/', StringComparison.Ordinal))];
        string[] templates =
        [
            .. examples
                .Where(file => file.EndsWith(".json", StringComparison.Ordinal))
                .Select(file => file[..^".json".Length])
                .Order(StringComparer.Ordinal),
        ];
        if (template is null)
        {
            Messages.Print(
                "Templates for `reactive new TEMPLATE`",
                [
                    .. templates.Select(name => new Fact(name, TitleOf(name))),
                    new("plugin NAME", "A C# project for chemistry of your own"),
                ]
            );
            return ExitCode.Done;
        }

        path ??= $"{template}.json";
        if (!templates.Contains(template))
        {
            Messages.Report([
                new(
                    null,
                    $"There is no template \"{template}\".",
                    Spelling.SuggestOrList(template, [.. templates, "plugin"])
                ),
            ]);
            return ExitCode.WrongInput;
        }

        if (Path.GetFileName(path).Length == 0)
        {
            Messages.Report([new(null, "--out must name a file.")]);
            return ExitCode.WrongInput;
        }

        byte[] schema = SchemaFile.Of(catalog);
        string model = NewFiles.Read($"{template}.json");
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        string schemaName = SchemaFile.NameIn(folder, schema);
        Dictionary<string, byte[]> files = examples
            .Where(file => model.Contains($"\"{file}\"", StringComparison.Ordinal))
            .ToDictionary(file => Path.Combine(folder, file), file => Encoding.UTF8.GetBytes(NewFiles.Read(file)));
        if (!Path.Exists(Path.Combine(folder, schemaName)))
        {
            files[Path.Combine(folder, schemaName)] = schema;
        }

        Problem[] clashes = files.ContainsKey(Path.GetFullPath(path))
            ? [new(null, $"The template needs the name \"{path}\" for another file.", "Name another with --out.")]
            : [];
        files[path] = Encoding.UTF8.GetBytes(SchemaFile.Wire(model, schemaName));
        if (Messages.Report([.. catalog.Problems, .. clashes]) || !NewFiles.TryWrite(files))
        {
            return ExitCode.WrongInput;
        }

        Console.WriteLine(
            $"Wrote {path}, which an editor completes from {schemaName}. Edit it, then: reactive run {NewFiles.Typed(path)}"
        );
        return ExitCode.Done;
    }

    private static string TitleOf(string template) =>
        JsonTree.Parse(new(template, NewFiles.Read($"{template}.json")), new())?[ModelKeys.Title.Name]?.Text ?? "";
}

using System.CommandLine;
using Reactive.Cli.Terminal;
using Reactive.Models.Plugins;

namespace Reactive.Cli.Commands;

internal static class SchemaCommand
{
    private static readonly Option<string> Out = new("--out")
    {
        Description = "A file to write it to. Only an earlier schema is replaced.",
        HelpName = "FILE",
    };

    public static Command Create()
    {
        Command command = new("schema", "Prints the JSON Schema of a model file, with the plugins' keys.")
        {
            ModelOptions.Plugins,
            Out,
        };
        command.SetAction(parsed => Run(ModelOptions.Catalog(parsed), parsed.GetValue(Out)));
        return command;
    }

    private static int Run(PluginCatalog catalog, string? path)
    {
        byte[] schema = SchemaFile.Of(catalog);
        if (Messages.Report(catalog.Problems))
        {
            return ExitCode.WrongInput;
        }

        if (path is null)
        {
            // JSON is UTF-8, whatever the terminal's code page.
            using Stream output = Console.OpenStandardOutput();
            output.Write(schema);
            return ExitCode.Done;
        }

        if (Path.GetFileName(path).Length == 0 || (Path.Exists(path) && !SchemaFile.IsAt(path)))
        {
            Messages.Report([
                new(
                    null,
                    Path.Exists(path)
                        ? $"\"{path}\" exists already, and is not a schema of Reactive's."
                        : "--out must name a file."
                ),
            ]);
            return ExitCode.WrongInput;
        }

        NewFiles.Write(path, schema, replace: true);
        Console.WriteLine($"Wrote {path}.");
        return ExitCode.Done;
    }
}

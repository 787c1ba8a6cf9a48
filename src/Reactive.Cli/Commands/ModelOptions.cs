using System.CommandLine;
using Reactive.Cli.Terminal;
using Reactive.Models;
using Reactive.Models.Plugins;
using Reactive.Results;

namespace Reactive.Cli.Commands;

/// <summary>The arguments of every command that reads a model.</summary>
internal static class ModelOptions
{
    public static readonly Argument<string> Model = new("MODEL") { Description = "The model file." };

    public static readonly Option<string[]> Set = new("--set")
    {
        Description = "Gives a parameter another value, like --set \"kd=0.5 L/kg\". May be repeated.",
        HelpName = "name=value",
    };

    public static readonly Option<string[]> Plugins = new("--plugins")
    {
        Description = "A folder with further plugins. May be repeated.",
        HelpName = "DIR",
    };

    public static PluginCatalog Catalog(ParseResult parsed) => new(parsed.GetValue(Plugins) ?? []);

    /// <summary>Each --set as a name and a value, once reading the model has checked them.</summary>
    public static Fact[] Assignments(ParseResult parsed) =>
        [
            .. (parsed.GetValue(Set) ?? [])
                .Select(assignment => assignment.Split('=', 2))
                .Select(parts => new Fact(parts[0].Trim(), parts[1].Trim())),
        ];

    /// <summary>Reads the model and prints its problems. The model is null if there are errors.</summary>
    public static Reading Read(ParseResult parsed, PluginCatalog plugins)
    {
        Reading reading = ModelReader.ReadFile(parsed.GetRequiredValue(Model), plugins, parsed.GetValue(Set));
        return Messages.Report([.. plugins.Problems, .. reading.Problems]) ? reading with { Model = null } : reading;
    }
}

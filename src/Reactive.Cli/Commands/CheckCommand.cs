using System.CommandLine;
using Reactive.Cli.Terminal;
using Reactive.Models.Description;

namespace Reactive.Cli.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        Command command = new(
            "check",
            "Reads a model, lists its problems, and prints pore volume, Péclet number and retardation."
        )
        {
            ModelOptions.Model,
            ModelOptions.Set,
            ModelOptions.Plugins,
        };
        command.SetAction(parsed =>
        {
            if (ModelOptions.Read(parsed, ModelOptions.Catalog(parsed)).Model is not { } model)
            {
                return ExitCode.WrongInput;
            }

            Messages.Print(model.Title, ModelFacts.Of(model));
            return ExitCode.Done;
        });
        return command;
    }
}

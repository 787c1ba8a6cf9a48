using System.CommandLine;
using System.Runtime.InteropServices;
using Reactive.Cli;
using Reactive.Cli.Commands;
using Reactive.Cli.Terminal;

using Utf8Console console = new();
if (args is ["run" or "fit" or "sample", ..] && Environment.ProcessorCount > 1)
{
    WarmUp.Start();
}

RootCommand root = new(
    "Reactive transport in columns, rivers, sediments, aquifers and batches, with an error estimate and a closed mass balance."
)
{
    RunCommand.Create(),
    CheckCommand.Create(),
    FitCommand.Create(),
    SampleCommand.Create(),
    SpeciateCommand.Create(),
    NewCommand.Create(),
    ImportCommand.Create(),
    PluginsCommand.Create(),
    SchemaCommand.Create(),
};

ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
{
    return Usage.Refuse(parsed);
}

// It is never disposed, since the signal may be handled after the write has failed.
GCHandle.Alloc(Failure.OutliveFileLimit());
try
{
    return parsed.Invoke(new() { EnableDefaultExceptionHandler = false });
}
catch (Exception fault) when (Failure.Of(fault) is { } cause)
{
    Messages.Complain(cause);
    return ExitCode.Failed;
}

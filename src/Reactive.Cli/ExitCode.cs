using Reactive.Engine;

namespace Reactive.Cli;

internal static class ExitCode
{
    public const int Done = 0,
        Failed = 1,
        WrongInput = 2,
        Interrupted = 130;

    public static int Of(Ending ending) =>
        ending switch
        {
            Ending.Done => Done,
            Ending.Failed => Failed,
            _ => Interrupted,
        };
}

using Reactive.Engine;

namespace Reactive.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int WrongInput = 2;
    public const int Interrupted = 130;

    public static int Of(Ending ending) =>
        ending switch
        {
            Ending.Done => Done,
            Ending.Failed => Failed,
            _ => Interrupted,
        };
}

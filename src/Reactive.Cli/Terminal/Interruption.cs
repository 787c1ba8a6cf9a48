using System.Runtime.InteropServices;

namespace Reactive.Cli.Terminal;

/// <summary>Ctrl+C or a request to terminate. It ends the program at once, unless there is work to save.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration interrupt;
    private readonly PosixSignalRegistration terminate;
    private volatile bool isDeferred;

    public Interruption()
    {
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle);
    }

    /// <summary>From now on the first signal only cancels this token. A second still ends the program.</summary>
    public CancellationToken Defer()
    {
        isDeferred = true;
        return source.Token;
    }

    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
        source.Dispose();
    }

    private void Handle(PosixSignalContext signal)
    {
        if (!isDeferred || source.IsCancellationRequested)
        {
            Environment.Exit(ExitCode.Interrupted);
        }

        signal.Cancel = true;
        source.Cancel();
    }
}

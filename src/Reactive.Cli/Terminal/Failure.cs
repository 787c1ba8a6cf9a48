using System.Runtime.InteropServices;

namespace Reactive.Cli.Terminal;

/// <summary>Puts what stopped a command in the user's terms.</summary>
internal static class Failure
{
    /// <summary>SIGXFSZ on Linux, macOS and the BSDs.</summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    /// <summary>Lets a write beyond <c>ulimit -f</c> fail like one to a full disk, where it would end the process.</summary>
    public static IDisposable? OutliveFileLimit() =>
        OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);

    /// <summary>Why a file could not be read or written; null for any other fault.</summary>
    public static string? OfFile(Exception fault) =>
        fault switch
        {
            IOException or UnauthorizedAccessException => fault.Message,

            // This is how .NET reports EFBIG.
            ArgumentOutOfRangeException when fault.Message.Contains("file length", StringComparison.Ordinal) =>
                "A file is larger than the file system or your limit allows.",
            _ => null,
        };

    /// <summary>Null for a defect whose stack trace is asked for.</summary>
    public static string? Of(Exception fault) =>
        fault.GetBaseException() is OutOfMemoryException
            ? "There is not enough memory for this. Ask for fewer cells, species, times or positions, or fewer threads. Earlier results are unchanged."
            : OfFile(fault)
                ?? (
                    Environment.GetEnvironmentVariable("REACTIVE_TRACE") is null
                        ? $"Reactive has a defect: {fault.Message} Please report it with the model; REACTIVE_TRACE=1 shows where it is."
                        : null
                );
}

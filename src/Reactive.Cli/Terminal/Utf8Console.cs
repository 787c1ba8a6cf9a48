using System.Text;

namespace Reactive.Cli.Terminal;

/// <summary>Windows starts a console in a code page that lacks signs such as δ and ‰. This switches it to UTF-8 while the program runs.</summary>
internal sealed class Utf8Console : IDisposable
{
    private readonly Encoding? before;

    public Utf8Console()
    {
        if (OperatingSystem.IsWindows())
        {
            before = Console.OutputEncoding;
            Use(new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
        }
    }

    public void Dispose()
    {
        if (before is not null)
        {
            Use(before);
        }
    }

    private static void Use(Encoding encoding)
    {
        try
        {
            Console.OutputEncoding = encoding;
        }
        catch (IOException)
        {
            // There is no console, as under a scheduler.
        }
    }
}

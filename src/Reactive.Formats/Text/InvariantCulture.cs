using System.Globalization;

namespace Reactive.Formats.Text;

/// <summary>Sets a host program's culture aside for the length of a call, also in the plugins and on the threads that the call starts.</summary>
internal readonly struct InvariantCulture(CultureInfo hosts) : IDisposable
{
    public static InvariantCulture Enter()
    {
        InvariantCulture scope = new(CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        return scope;
    }

    public void Dispose() => CultureInfo.CurrentCulture = hosts;
}

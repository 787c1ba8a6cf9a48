using System.Text;

namespace Reactive.Reports;

/// <summary>A file that is yet to be written. Its name is relative, with '/', such as "plots/breakthrough.svg".</summary>
internal sealed record ResultFile(string Name, Action<Stream> Write)
{
    public static ResultFile Text(string name, Func<string> content) =>
        new(name, stream => stream.Write(Encoding.UTF8.GetBytes(content())));
}

using System.Text;
using Reactive.Results;

namespace Reactive.Reports.Tests.Samples;

internal static class Written
{
    /// <summary>The text of each file by its name. Bytes that are not UTF-8 throw, except in VTK's binary files, which are taken as Latin-1.</summary>
    public static Dictionary<string, string> Files(
        RunResult result,
        bool report = false,
        Provenance? provenance = null
    ) =>
        ResultFiles
            .Of(result, provenance ?? Sample.Provenance, report)
            .ToDictionary(
                file => file.Name,
                file =>
                {
                    using var stream = new MemoryStream();
                    file.Write(stream);
                    return (
                        Path.GetExtension(file.Name) is ".vtu" or ".vtp"
                            ? Encoding.Latin1
                            : new UTF8Encoding(false, throwOnInvalidBytes: true)
                    ).GetString(stream.ToArray());
                }
            );
}

namespace Reactive.Reports.Tests.Samples;

internal sealed class TemporaryFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("reactive-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    /// <summary>Every file and folder below, hidden ones too, with '/' and in order.</summary>
    public string[] Entries() =>
        [
            .. Directory
                .EnumerateFileSystemEntries(Root, "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Root, path).Replace('\\', '/'))
                .Order(StringComparer.Ordinal),
        ];

    public void Dispose() => Directory.Delete(Root, recursive: true);
}

namespace Reactive.Formats.Text;

/// <summary>A file's bytes, and what has been parsed from them. Readings of a model on several threads may share it.</summary>
internal sealed class OpenedFile(string givenName, string shownName, byte[] bytes)
{
    private readonly Lazy<SourceText> text = new(() => SourceText.Decode(shownName, bytes));
    private readonly Dictionary<(Type, string), object> parsed = [];

    /// <summary>As the model spells it.</summary>
    public string GivenName => givenName;

    /// <summary>What messages call it.</summary>
    public string ShownName { get; } = shownName;

    public byte[] Bytes { get; } = bytes;

    public SourceText Text => text.Value;

    /// <summary>Parses a part of the file, such as a sheet, the first time that it is asked for.</summary>
    public T Once<T>(string part, Func<T> parse)
        where T : class
    {
        lock (parsed)
        {
            return (T)(parsed.GetValueOrDefault((typeof(T), part)) ?? (parsed[(typeof(T), part)] = parse()));
        }
    }
}

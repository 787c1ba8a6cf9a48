namespace Reactive;

/// <summary>A key of the model file. Validation, <c>reactive plugins</c> and the JSON Schema all come from it.</summary>
public abstract class Key
{
    private protected Key(string name, string help)
    {
        Name = name;
        Help = help;
    }

    /// <summary>As it is spelt in the file.</summary>
    public string Name { get; }

    /// <summary>One sentence for the user.</summary>
    public string Help { get; }

    /// <summary>Whether leaving it out is an error.</summary>
    public bool Required { get; init; }
}

/// <summary>A number, a formula with units, or a table.</summary>
/// <param name="name">As it is spelt in the file.</param>
/// <param name="unit">A usual unit, which fixes the dimension; null where that depends on a species.</param>
/// <param name="help">One sentence for the user.</param>
public sealed class ValueKey(string name, string? unit, string help) : Key(name, help)
{
    /// <summary>A usual unit, which fixes the dimension; null where that depends on a species.</summary>
    public string? Unit { get; } = unit;

    /// <summary>The values that make sense.</summary>
    public Bounds Bounds { get; init; } = Bounds.NonNegative;

    /// <summary>What it may be a function of.</summary>
    public Variation Varies { get; init; }
}

/// <summary>A text.</summary>
/// <param name="name">As it is spelt in the file.</param>
/// <param name="help">One sentence for the user.</param>
/// <param name="choices">The texts allowed; with none, any is.</param>
public sealed class TextKey(string name, string help, params string[] choices) : Key(name, help)
{
    /// <summary>The texts allowed; with none, any is.</summary>
    public IReadOnlyList<string> Choices { get; } = choices;
}

/// <summary><c>true</c> or <c>false</c>.</summary>
/// <param name="name">As it is spelt in the file.</param>
/// <param name="help">One sentence for the user.</param>
public sealed class FlagKey(string name, string help) : Key(name, help);

/// <summary>An object with keys of its own.</summary>
/// <param name="name">As it is spelt in the file.</param>
/// <param name="help">One sentence for the user.</param>
/// <param name="keys">All that it may hold.</param>
public sealed class SectionKey(string name, string help, params Key[] keys) : Key(name, help)
{
    /// <summary>All that it may hold.</summary>
    public IReadOnlyList<Key> Keys { get; } = keys;

    /// <summary>Whether it holds further keys, which its reader checks.</summary>
    internal bool IsOpen { get; init; }
}

/// <summary>A list. A single item may stand without brackets.</summary>
/// <param name="name">As it is spelt in the file.</param>
/// <param name="help">One sentence for the user.</param>
/// <param name="item">What each item is.</param>
public sealed class ListKey(string name, string help, Key item) : Key(name, help)
{
    /// <summary>What each item is.</summary>
    public Key Item { get; } = item;
}

/// <summary>An object whose names the user chooses, such as species.</summary>
/// <param name="name">As it is spelt in the file.</param>
/// <param name="help">One sentence for the user.</param>
/// <param name="item">What stands behind each name.</param>
public sealed class MapKey(string name, string help, Key item) : Key(name, help)
{
    /// <summary>What stands behind each name.</summary>
    public Key Item { get; } = item;
}

/// <summary>A key with a short form and a long one, which is an object.</summary>
/// <param name="plain">The short form, which gives the name and the help.</param>
/// <param name="keys">The keys of the long form.</param>
public sealed class EitherKey(Key plain, params Key[] keys) : Key(plain.Name, plain.Help)
{
    /// <summary>The short form.</summary>
    public Key Plain { get; } = plain;

    /// <summary>The long form.</summary>
    public SectionKey Section { get; } = new(plain.Name, plain.Help, keys);
}

namespace Reactive;

/// <summary>
/// What the user wrote under a key, and where. Reading never throws: a fault is reported at its line and gives
/// <see cref="Formula.Invalid"/> or null, so that a plugin reads on and the user sees all faults at once.
/// </summary>
public abstract class Setting
{
    private protected Setting() { }

    /// <summary>Its key, or its name in a map.</summary>
    public abstract string Name { get; }

    /// <summary>Whether it stands in the file.</summary>
    public abstract bool IsGiven { get; }

    /// <summary>Whether it is an object, as the long form of an <see cref="EitherKey"/> is.</summary>
    public abstract bool IsSection { get; }

    /// <summary>The items of a list or a map; none if it is not given.</summary>
    public abstract IReadOnlyList<Setting> Items { get; }

    /// <summary>The text of a <see cref="TextKey"/>; null if it is absent or wrong.</summary>
    public abstract string? Text { get; }

    /// <summary>The value of a <see cref="FlagKey"/>; null if it is absent or wrong.</summary>
    public abstract bool? Flag { get; }

    /// <summary>The setting under one of this section's keys.</summary>
    public abstract Setting this[Key key] { get; }

    /// <summary>The value of a <see cref="ValueKey"/>, checked against its dimension and bounds. Its absence is a fault.</summary>
    public abstract Formula Value();

    /// <summary>The file that a <see cref="TextKey"/> names; null if it names none, or after reporting why it cannot be read.</summary>
    public abstract DataFile? File();

    /// <summary>Reports a fault here. The cause follows the setting's path: "sites[0].kd <paramref name="cause"/>".</summary>
    public void Refuse(string cause) => Refuse(cause, null);

    /// <summary>Reports a fault here, with a sentence on how to mend it.</summary>
    public abstract void Refuse(string cause, string? hint);

    /// <summary>Reports something doubtful here. The cause follows the setting's path.</summary>
    public void Warn(string cause) => Warn(cause, null);

    /// <summary>Reports something doubtful here, with a sentence on how to mend it.</summary>
    public abstract void Warn(string cause, string? hint);

    /// <summary>Reports a name that is not among those known, with the nearest ones.</summary>
    /// <param name="kind">What it should name, such as "nuclide".</param>
    /// <param name="name">What the user wrote.</param>
    /// <param name="known">The names that exist.</param>
    public void RefuseUnknown(string kind, string name, IEnumerable<string> known) =>
        Refuse($"names the unknown {kind} \"{name}\".", Spelling.SuggestOrList(name, [.. known]));

    /// <summary>The one of these keys that is given, if any. Two of them are a fault.</summary>
    public Setting? OneOf(params Key[] keys)
    {
        Setting? found = null;
        foreach (Key key in keys)
        {
            if (this[key] is { IsGiven: true } given)
            {
                if (found is not null)
                {
                    given.Refuse($"cannot stand beside \"{found.Name}\".", "Give one of them.");
                }

                found ??= given;
            }
        }

        return found;
    }
}

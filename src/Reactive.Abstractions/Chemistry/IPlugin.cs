namespace Reactive;

/// <summary>
/// One kind of chemistry. The host makes one instance of each public class that implements this, so it needs a
/// constructor without parameters, and must keep no state.
/// </summary>
public interface IPlugin
{
    /// <summary>What models call it under <c>"plugin"</c>.</summary>
    string Name { get; }

    /// <summary>One sentence for the user.</summary>
    string Help { get; }

    /// <summary>The keys of its entry in <c>chemistry</c>, besides <c>plugin</c> and <c>in</c>.</summary>
    IReadOnlyList<Key> Keys { get; }

    /// <summary>Adds species, or facts about them. It is called for every entry before any is bound.</summary>
    void Register(Setting entry, SpeciesRegistry species) { }

    /// <summary>
    /// Says what an entry does. It is called again for each stage that sets parameters, and must then add the
    /// same pools and reactions in the same order.
    /// </summary>
    void Bind(Setting entry, Chemistry chemistry);
}

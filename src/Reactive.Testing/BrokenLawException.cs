namespace Reactive.Testing;

/// <summary>A plugin failed a check. The message says which law it broke, where, and by how much.</summary>
public sealed class BrokenLawException : Exception
{
    internal BrokenLawException(string message, Exception? cause)
        : base(message, cause) { }
}

namespace Reactive;

/// <summary>A file that a model names, as text however it was saved. The run's record keeps its hash.</summary>
public abstract class DataFile
{
    private protected DataFile() { }

    /// <summary>Its content, with \n for line ends.</summary>
    public abstract string Text { get; }

    /// <summary>Reports a fault at one of its lines, counted from 1.</summary>
    public abstract void Refuse(int line, string cause);
}

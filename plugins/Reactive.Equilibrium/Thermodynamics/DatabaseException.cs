namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>A database, or what is asked of it, cannot be used.</summary>
internal sealed class DatabaseException(int line, string message) : Exception(message)
{
    /// <summary>In the database file, from 1; zero where no line is at fault.</summary>
    public int Line { get; } = line;
}

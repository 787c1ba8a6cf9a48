namespace Reactive.Studies;

/// <summary>The way of one drop of water through an aquifer.</summary>
public sealed class Trajectory
{
    internal Trajectory(string name, string end, ResultTable points)
    {
        Name = name;
        End = end;
        Points = points;
    }

    /// <summary>Lines that start around one place share it.</summary>
    public string Name { get; }

    /// <summary>The name of the boundary where it ends, or else "time limit" or "stagnant".</summary>
    public string End { get; }

    /// <summary>The travel time, x, y and z.</summary>
    public ResultTable Points { get; }
}

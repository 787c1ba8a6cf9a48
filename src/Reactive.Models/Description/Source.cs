namespace Reactive.Models.Description;

/// <summary>A release at a point of the path, as it acts during one stage.</summary>
/// <param name="X">Its place, in m.</param>
/// <param name="Flow">The water that comes with it, in m³/s.</param>
/// <param name="Releases">One for each species that it brings.</param>
/// <param name="From">When it starts, in s.</param>
internal sealed record Source(double X, Formula Flow, IReadOnlyList<Release> Releases, double From)
{
    /// <summary>Places closer than this share of the path's length are one.</summary>
    public const double SamePlace = 1e-5;

    /// <summary>The rates as processes of the cell behind the source.</summary>
    public IEnumerable<Process> Processes()
    {
        Symbol perWater = new("source", Dimension.None / Dimension.Volume, Variation.Place) { Point = X };
        return Releases.Select(release => new Process(
            $"release({release.Species})",
            [new(release.Species, 1)],
            Formula.Node(Operation.Multiply, Dimension.None, [release.Rate, perWater.Formula])
        )
        {
            Kind = ProcessKind.Release,
        });
    }
}

/// <summary>A rate in the species' measure per s, which is zero outside the source's time, and an amount that comes at once at its start.</summary>
internal sealed record Release(Species Species, Formula Rate, double Amount);

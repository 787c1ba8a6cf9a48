using Reactive.Formats.Text;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Description;
using Reactive.Models.Formulas;

namespace Reactive.Models.Settings;

/// <summary>What a formula is read with: the parameters, and the stretch of space and time over which it must hold.</summary>
internal sealed record Scope(ReadingContext Context, Parameters Parameters, Extent Extent)
{
    public Problems Problems => Context.Problems;
}

/// <summary>A stretch of space (m) and time (s). It is filled in once lengths and durations are known.</summary>
internal sealed class Extent
{
    /// <summary>For a value that is checked by whoever uses it.</summary>
    public static Extent Unknown => new() { Space = new(0, double.NaN) };

    /// <summary>In an aquifer, the layers in whose cells it must hold; null for all.</summary>
    public IReadOnlyList<int>? Layers { get; init; }

    /// <summary>In an aquifer, the only cells where it must hold.</summary>
    public IReadOnlyList<Contact>? Contacts { get; init; }

    public Interval Space { get; set; } = new(0, 0);

    public Interval Time { get; set; } = new(0, 0);
}

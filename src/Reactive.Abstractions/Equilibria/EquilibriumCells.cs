namespace Reactive;

/// <summary>The values in a row of cells. Each span is padded to a multiple of eight; what lies beyond <see cref="Count"/> means nothing, and may be overwritten.</summary>
public abstract class EquilibriumCells
{
    private protected EquilibriumCells() { }

    /// <summary>The number of cells.</summary>
    public abstract int Count { get; }

    /// <summary>Rises whenever the properties change.</summary>
    public abstract long PropertiesVersion { get; }

    /// <summary>One of <see cref="EquilibriumSystem.Properties"/>.</summary>
    public abstract ReadOnlySpan<double> PropertyValues(int index);

    /// <summary>A component's total. Inside a time step it may be slightly negative.</summary>
    public abstract Span<double> Total(int component);

    /// <summary>Its dissolved part.</summary>
    public abstract Span<double> Dissolved(int component);

    /// <summary>The derivative of a retained component's dissolved part by a total.</summary>
    public abstract Span<double> DissolvedSlope(int component, int by);

    /// <summary>The part of an escaping component's total that has gone to a gas; negative if it came from one.</summary>
    public abstract Span<double> Escaped(int component);

    /// <summary>One of the quantities that the solver was made for.</summary>
    public abstract Span<double> Quantity(int quantity);

    /// <summary>Its derivative by a total.</summary>
    public abstract Span<double> QuantitySlope(int quantity, int by);
}

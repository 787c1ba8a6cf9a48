using Reactive.Models.Description;

namespace Reactive.Engine.Columns.Transport;

internal enum EndKind
{
    /// <summary>Nothing disperses through it. Water that enters brings its concentration, and water that leaves takes the last cell's.</summary>
    Flux,

    /// <summary>The concentration is held.</summary>
    Fixed,

    /// <summary>The gradient goes on.</summary>
    Transmissive,

    /// <summary>A free outlet whose layer of thickness D/v is left out: the gradient goes on, and the face holds what leaves.</summary>
    ThinLayer,
}

/// <summary>The condition at one end. Where water enters a flux end that has no water of its own, the medium goes on.</summary>
internal readonly record struct End(EndKind Kind, IReadOnlyList<Formula>? Water = null)
{
    public bool GoesOn => Kind is EndKind.Transmissive or EndKind.ThinLayer;
}

internal static class ColumnEnds
{
    /// <summary>The conditions at x = 0 and at the far end. Reversed flow swaps the inlet and a plain outlet.</summary>
    public static (End First, End Last) Of(
        Stage stage,
        double inflow,
        double outflow,
        bool isReversed,
        bool skipsOutletLayer
    )
    {
        End free = new(skipsOutletLayer && outflow != 0 ? EndKind.ThinLayer : EndKind.Flux);
        End inlet = stage.Water is null
            ? default
            : new(stage.Inlet == Inlet.Fixed ? EndKind.Fixed : EndKind.Flux, stage.Water);
        return stage.Outlet switch
        {
            _ when stage.Sediment is not null => (inlet, default),
            Outlet.Water => (inflow < 0 ? free : inlet, new(EndKind.Fixed, stage.OutletWater)),
            Outlet.SemiInfinite => (inflow < 0 ? free : inlet, default),
            _ when isReversed => (free, inlet),
            _ => (inlet, stage.Outlet == Outlet.Transmissive && outflow > 0 ? new(EndKind.Transmissive) : free),
        };
    }
}

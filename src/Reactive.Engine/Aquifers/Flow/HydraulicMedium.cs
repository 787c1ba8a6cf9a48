using Reactive.Engine.Grids;
using Reactive.Models.Aquifers;
using Reactive.Models.Aquifers.Grids;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>How the cells conduct and store water during one stage.</summary>
internal sealed class HydraulicMedium
{
    private readonly FlowNetwork network;
    private readonly AquiferGrid grid;
    private readonly double[] elastic;
    private readonly double[] drainable;

    public HydraulicMedium(FlowNetwork network, AquiferStage stage)
    {
        this.network = network;
        grid = network.Grid;
        Stage = stage;
        var (x, y, z) = stage.Conductivity;
        Kx = Property(x, "conductivity");
        Ky = y == x ? Kx : Property(y, "conductivity");
        Kz = z == x ? Kx : Property(z, "vertical conductivity");
        elastic = Property(stage.SpecificStorage, "storage");
        drainable = Property(stage.SpecificYield, "specific yield");
        Tops = new double[grid.Count];
        Bottoms = new double[grid.Count];
        Floors = new double[grid.Count];
        Conductances = new double[network.From.Length];
        for (int cell = 0; cell < grid.Count; cell++)
        {
            Tops[cell] = grid.Top(cell);
            Bottoms[cell] = grid.Bottom(cell);
            Floors[cell] = network.IsConvertible[cell] ? Bottoms[cell] : double.NegativeInfinity;
            elastic[cell] = elastic[cell] * grid.Area;
            drainable[cell] = network.IsConvertible[cell] ? drainable[cell] * grid.Area : 0;
        }

        Sills = new double[grid.Levels > 1 ? grid.Count : 0];
        for (int k = 0; k < Conductances.Length; k++)
        {
            Join(k);
        }
    }

    public AquiferStage Stage { get; }

    public double[] Kx { get; }

    public double[] Ky { get; }

    public double[] Kz { get; }

    public double[] Tops { get; }

    public double[] Bottoms { get; }

    /// <summary>For each cell, the head under which nothing can leave it.</summary>
    public double[] Floors { get; }

    /// <summary>For each cell over another: the head under which the lower one draws no harder, so that water perches.</summary>
    public double[] Sills { get; }

    /// <summary>For each link between cells, in m²/s; between water tables, for each m of thickness.</summary>
    public double[] Conductances { get; }

    public bool Stores(int cell) => elastic[cell] > 0 || drainable[cell] > 0;

    public bool IsSealed(int cell) => Kx[cell] == 0 && Ky[cell] == 0 && Kz[cell] == 0;

    /// <summary>The same, for <paramref name="stage"/>, unless that has other properties.</summary>
    public HydraulicMedium For(AquiferStage stage) =>
        stage.Conductivity == Stage.Conductivity
        && stage.SpecificStorage == Stage.SpecificStorage
        && stage.SpecificYield == Stage.SpecificYield
            ? this
            : new(network, stage);

    /// <summary>The water in store, in m³ over that with the head at the bottom, and its derivative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Volume, double Capacity) Storage(int cell, double head)
    {
        double bottom = Bottoms[cell];
        double top = Tops[cell];
        if (!network.IsConvertible[cell])
        {
            return (elastic[cell] * (top - bottom) * (head - bottom), elastic[cell] * (top - bottom));
        }

        var (potential, saturated) = FlowLaws.Potential(head, bottom, top);
        return (
            drainable[cell] * saturated + elastic[cell] * potential,
            (head >= bottom && head <= top ? drainable[cell] : 0) + elastic[cell] * saturated
        );
    }

    /// <summary>From a cell's centre to one of its faces, in the units of <see cref="Conductances"/>.</summary>
    public double ToFace(int cell, Side side) =>
        side is Side.Top or Side.Bottom
            ? 2 * Kz[cell] * grid.Area / (Tops[cell] - Bottoms[cell])
            : 2
                * (side is Side.East or Side.West ? Kx[cell] * grid.Dy / grid.Dx : Ky[cell] * grid.Dx / grid.Dy)
                * (network.IsConvertible[cell] ? 1 : Tops[cell] - Bottoms[cell]);

    private void Join(int link)
    {
        int from = network.From[link];
        int to = network.To[link];
        Side side = network.Sides[link];
        var (near, far) = side == Side.None ? (0, 0) : (ToFace(from, side), ToFace(to, side));
        if (near > 0 && far > 0)
        {
            Conductances[link] = near * far / (near + far);
            if (side == Side.Bottom)
            {
                // Gravity carries water through the lower cell's own resistance.
                Sills[from] = network.IsConvertible[to]
                    ? Tops[to] - (Tops[to] - Bottoms[to]) / 2 * near / (near + far)
                    : double.NegativeInfinity;
                Floors[from] = Math.Min(Floors[from] - (Tops[from] - Bottoms[from]) / 2, Sills[from]);
            }
        }
    }

    private double[] Property(Formula formula, string name)
    {
        double[] values = grid.Evaluate(formula);
        int wrong = Array.FindIndex(values, value => !(value >= 0 && double.IsFinite(value)));
        return wrong < 0
            ? values
            : throw new CellFailure($"The {name} is {(values[wrong] < 0 ? "negative" : "not a finite number")}", wrong);
    }
}

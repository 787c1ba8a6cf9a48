using Reactive.Engine.Algebra;
using Reactive.Engine.Formulas;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Models.Description;

namespace Reactive.Engine.Columns.Transport;

/// <summary>Advection and dispersion of the dissolved species during one stage.</summary>
internal sealed class WaterTransport
{
    private readonly Grid grid;
    private readonly Stage stage;
    private readonly Tape properties;
    private readonly Field dispersivity;
    private readonly Field[] diffusion;
    private readonly double[] layerFlows;
    private readonly double length;
    private readonly bool skipsOutletLayer;
    private readonly bool surfaceVaries;
    private double time = double.NaN;

    public WaterTransport(Grid grid, Model model, Stage stage, Scheme scheme, bool isReversed)
    {
        this.grid = grid;
        this.stage = stage;
        Advects = !scheme.Splits(stage);
        IsReversed = isReversed;
        length = model.Domain.Length;
        skipsOutletLayer = !Advects && scheme.EndError > 0;
        surfaceVaries = stage.Sediment?.BoundaryResistance.Any(resistance => resistance.Varies.HasFlag(Variation.Time))
            ?? false;
        Movers =
        [
            .. model
                .Variables.Where(species => species.MovesWithWater && model.Domain.Kind != Results.GeometryKind.Batch)
                .Select(species => species.Index),
        ];
        properties = new(grid, grid.Medium);
        dispersivity = properties.Add(model.Domain.ByLayer(i => stage.Layers[i].Dispersivity));
        diffusion = new Field[model.Variables.Count];
        Fluxes = new FaceFlux?[model.Variables.Count];
        foreach (int k in Movers)
        {
            diffusion[k] = properties.Add(model.Domain.ByLayer(i => stage.Layers[i].Diffusion[k]));
            Fluxes[k] = new(grid);
        }

        Disperses = stage.Layers.Any(layer =>
            layer.Dispersivity.Constant != 0 || Movers.Any(k => layer.Diffusion[k].Constant != 0)
        );
        FirstValues = new double[model.Variables.Count];
        LastValues = new double[model.Variables.Count];
        layerFlows = new double[stage.Layers.Count];
        Flow = new(grid.Cells);
        Sources = new(grid, stage.Sources);
        JustLeft = new double?[model.Variables.Count];
    }

    public PointSources Sources { get; }

    /// <summary>The variables that move with the water.</summary>
    public int[] Movers { get; }

    /// <summary>For each variable; null if it does not move.</summary>
    public FaceFlux?[] Fluxes { get; }

    /// <summary>False where advection is split off, and the fluxes hold only dispersion.</summary>
    public bool Advects { get; }

    public bool Disperses { get; }

    /// <summary>Where advection is split off, the concentrations that its last step carried out of the column.</summary>
    public double?[] JustLeft { get; }

    /// <summary>Through each face, in m³/s.</summary>
    public Field Flow { get; }

    /// <summary>Whether the water runs, or last ran, towards x = 0.</summary>
    public bool IsReversed { get; private set; }

    public End First { get; private set; }

    public End Last { get; private set; }

    /// <summary>The concentrations outside x = 0.</summary>
    public double[] FirstValues { get; }

    /// <summary>The concentrations outside the far end.</summary>
    public double[] LastValues { get; }

    /// <summary>Returns whether the coefficients have changed.</summary>
    public bool SetTime(double now)
    {
        if (now == time)
        {
            return false;
        }

        bool changed = properties.SetTime(time = now) | Sources.SetTime(now) || surfaceVaries;
        for (int layer = 0; layer < layerFlows.Length; layer++)
        {
            double flow = stage.Layers[layer].Flow.At(0, now);
            changed |= flow != layerFlows[layer];
            layerFlows[layer] = flow;
        }

        if (changed)
        {
            IsReversed = layerFlows[0] == 0 ? IsReversed && Sources.Flow == 0 : layerFlows[0] < 0;
            (First, Last) = ColumnEnds.Of(
                stage,
                layerFlows[0],
                layerFlows[^1] + Sources.Flow,
                IsReversed,
                skipsOutletLayer
            );
            JoinCells();
        }

        foreach (int k in Movers)
        {
            FirstValues[k] = First.Water?[k].At(0, now) ?? 0;
            LastValues[k] = Last.Water?[k].At(length, now) ?? 0;
        }

        Sources.SetBackflows(this, now);
        return changed;
    }

    /// <summary>Puts the values outside the ends beside a species' concentrations.</summary>
    public void SetOutside(int k, Field c)
    {
        c[-1] = FirstValues[k];
        c[grid.Cells] = LastValues[k];
    }

    /// <summary>θ A D over the half width of a cell, in m³/s.</summary>
    public double Conductance(int k, int cell)
    {
        double width = grid.Width(cell);
        return 2
            * (dispersivity[cell] * Math.Abs(Flow[cell + 1]) + grid.Water[cell] / width * diffusion[k][cell])
            / width;
    }

    /// <summary>From a held water to x = 0, in m³/s: infinite, unless a sediment has a boundary layer.</summary>
    public double SurfaceConductance(int k) => 1 / (stage.Sediment?.BoundaryResistance[k].At(0, time) ?? 0);

    [MethodImpl(Field.Hot)]
    private void JoinCells()
    {
        int n = grid.Cells;
        for (int face = 0; face <= n; face++)
        {
            Flow[face] = layerFlows[grid.LayerOf(Math.Max(0, face - 1))];
        }

        Sources.AddWater(Flow);
        double carried = Advects ? 1 : 0;
        foreach (int k in Movers)
        {
            FaceFlux flux = Fluxes[k]!;
            flux.Reset();
            double before = First.Kind == EndKind.Fixed ? SurfaceConductance(k) : 0;
            for (int face = 0; face <= n; face++)
            {
                double after =
                    face < n ? Conductance(k, face)
                    : Last.Kind == EndKind.Fixed ? double.PositiveInfinity
                    : 0;
                flux.Join(
                    face,
                    carried * Flow[face],
                    face < n ? carried * (Flow[face + 1] - Flow[face]) : 0,
                    before,
                    after
                );
                before = after;
            }

            // Water that returns from a medium that goes on is like that in the last cell.
            flux.Mix[n] = Last.Water is null ? 0 : flux.Mix[n];

            flux.LastLean = Last.GoesOn ? Lean(n - 1, n - 2, carried * Flow[n], flux.Mix[n - 1]) : 0;
            flux.FirstLean = First.GoesOn ? -Lean(0, 1, -carried * Flow[0], flux.Mix[1] + flux.Carry[1]) : 0;
        }
    }

    /// <summary>The end face has the dispersive flux of the one before, and carries the extrapolated concentration.</summary>
    private double Lean(int last, int before, double outflow, double mix) =>
        outflow * (grid.Width(last) - grid.Width(before)) / (grid.Width(last) + grid.Width(before)) - mix;
}

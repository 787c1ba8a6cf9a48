using Reactive.Engine.Algebra;
using Reactive.Engine.Grids;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Models.States;

namespace Reactive.Engine.Aquifers;

/// <summary>The cells of an aquifer, whose water is that below the water table.</summary>
internal sealed class AquiferVolumes : Volumes
{
    /// <summary>A dry cell keeps this share of its water, so that recharge can carry solutes down through it.</summary>
    private const double Vestige = 1e-3;

    private readonly Domain domain;
    private readonly Dictionary<Symbol, Field> media = [];

    public AquiferVolumes(Domain domain)
        : base(domain.Aquifer!.Grid.Count)
    {
        this.domain = domain;
        Grid = domain.Aquifer.Grid;
        Water = new(Cells);
        InverseWater = new(Cells);
        Saturated = new double[Cells];
        Thickness = new double[Cells];
        WaterInside = Water;
        Porosity = Medium(Symbol.Porosity);
    }

    public AquiferGrid Grid { get; }

    public Field Porosity { get; }

    /// <summary>Each cell's thickness under water, in m.</summary>
    public double[] Saturated { get; }

    /// <summary>The same, but never zero.</summary>
    public double[] Thickness { get; }

    /// <summary>The pore water that a cell would have with this much of it saturated, in m³.</summary>
    public double WaterAt(int cell, double saturated) =>
        Porosity[cell] * Grid.Area * Math.Max(saturated, Vestige * Grid.Thickness(cell));

    /// <summary>The first cell from here down that is not dry; or the cell itself if there is none.</summary>
    public int WetUnder(int cell)
    {
        int wet = cell;
        while (wet >= 0 && Saturated[wet] <= 0)
        {
            wet = Grid.Beyond(wet, Side.Bottom);
        }

        return wet < 0 ? cell : wet;
    }

    public void Saturate(int cell, double saturated)
    {
        Saturated[cell] = saturated;
        Water[cell] = WaterAt(cell, saturated);
        InverseWater[cell] = 1 / Water[cell];
        Thickness[cell] = Math.Max(saturated, Vestige * Grid.Thickness(cell));
    }

    public override Field Medium(Symbol symbol)
    {
        if (!media.TryGetValue(symbol, out Field field))
        {
            Formula? property = domain.Property(symbol);
            media[symbol] = field = Field.Of(Cells, cell =>
                property is null ? Grid.ValueOf(symbol, cell) : Grid.At(property, cell, 0)
            );
        }

        return field;
    }

    /// <summary>The value at the centre, as for every property of an aquifer.</summary>
    public override double Mean(Formula formula, int cell) =>
        formula.Constant ?? formula.At(Medium(Symbol.X)[cell], 0, symbol => Medium(symbol)[cell]);

    public override void Load(SavedState saved, int variable, Field target) =>
        saved.Totals[variable].CopyTo(target.Span);
}

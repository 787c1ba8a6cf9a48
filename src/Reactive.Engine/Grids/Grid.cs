using Reactive.Engine.Algebra;
using Reactive.Models.Description;
using Reactive.Models.States;

namespace Reactive.Engine.Grids;

/// <summary>Finite volumes along the path, with the medium at their centres. Face i lies before cell i.</summary>
internal sealed class Grid : Volumes
{
    /// <summary>Gauss' two points, as shares of a cell.</summary>
    private static readonly double[] Points = [0.21132486540518713, 0.78867513459481287];

    private readonly double length;

    public Grid(Domain domain, double[] faces, IReadOnlyList<double> breaks)
        : base(faces.Length - 1)
    {
        Faces = faces;
        length = domain.Length;
        Inside = Sorted.CountUpTo(faces, domain.Length) - 1;
        Centres = new double[Cells];
        for (int i = 0; i < Cells; i++)
        {
            Centres[i] = (faces[i] + faces[i + 1]) / 2;
        }

        Place = Field.Of(Cells, i => Math.Min(Centres[i], domain.Length));
        Layer = Field.Of(Cells, i => domain.LayerAt(Place[i]));
        Porosity = Field.Of(Cells, i => domain.Medium(Symbol.Porosity, Place[i]));
        SolidToWater = Field.Of(Cells, i => domain.Medium(Symbol.SolidToWater, Place[i]));
        Water = Field.Of(Cells, i => Porosity[i] * domain.Layers[LayerOf(i)].Area * Width(i));
        InverseWater = Field.Of(Cells, i => 1 / Water[i]);
        WaterInside = Field.Of(Cells, i => i < Inside ? Water[i] : 0);
        Breaks = [0, .. breaks.Select(x => Sorted.CountUpTo(faces, x) - 1), Cells];
    }

    public double[] Faces { get; }

    public double[] Centres { get; }

    /// <summary>The cells up to the outlet. The rest stand for a medium that goes on.</summary>
    public int Inside { get; }

    /// <summary>The faces at which properties may jump, with the first and the last.</summary>
    public int[] Breaks { get; }

    /// <summary>Where each cell's properties are taken.</summary>
    public Field Place { get; }

    public Field Layer { get; }

    public Field Porosity { get; }

    public Field SolidToWater { get; }

    public double Width(int cell) => Faces[cell + 1] - Faces[cell];

    public int LayerOf(int cell) => (int)Layer[cell];

    /// <summary>The nearest face that has a cell of the path behind it.</summary>
    public int FaceAt(double x) => Math.Min(Sorted.CountUpTo(Centres, x), Inside - 1);

    public override double Mean(Formula formula, int cell) =>
        formula.Constant
        ?? Points
            .Select(share => Math.Min(Faces[cell] + share * Width(cell), length))
            .Average(x => formula.At(x, 0, symbol => Medium(symbol)[cell]));

    public override void Load(SavedState saved, int variable, Field target) =>
        Remapping.Remap(saved.Faces, saved.Totals[variable], this, target);

    public override Field Medium(Symbol symbol) =>
        symbol.Point is { } x && FaceAt(x) is var cell ? Field.Of(Cells, i => i == cell ? InverseWater[i] : 0)
        : symbol == Symbol.X ? Place
        : symbol == Symbol.Layer ? Layer
        : symbol == Symbol.Porosity ? Porosity
        : symbol == Symbol.SolidToWater ? SolidToWater
        : throw new ArgumentException($"{symbol} is not a property of the medium.", nameof(symbol));
}

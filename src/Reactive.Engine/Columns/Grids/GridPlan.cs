using Reactive.Engine.Accuracy;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Engine.Columns.Grids;

/// <summary>The coarsest grid of a run. Finer ones split its cells evenly, so that their errors can be compared.</summary>
internal sealed class GridPlan
{
    private const int FewestCells = 12;
    private const int MostCoarseCells = 1000;
    private const int SplitCells = 100;
    private const int MostBreaks = 500;

    /// <summary>How much wider than its neighbour a cell may be.</summary>
    private const double Growth = 0.25;

    /// <summary>The same around a front, on the coarsest grid. What a front deposits in a cell is off by about this share.</summary>
    private const double FrontGrowth = 0.35;

    /// <summary>The top cell of a sediment, relative to its depth, before any trial run.</summary>
    private const double SurfaceCell = 0.005;

    private readonly Model model;
    private readonly Scheme scheme;
    private readonly int mostCells;
    private readonly List<double> breaks;
    private readonly List<FinePlace> finePlaces;
    private readonly double[] sizes;
    private readonly double[] faces;

    public GridPlan(Model model, Scheme scheme, List<FinePlace>? finePlaces = null, int mostCells = MostCoarseCells)
    {
        this.mostCells = mostCells;
        this.model = model;
        this.scheme = scheme;
        this.finePlaces = finePlaces ?? [];
        if (finePlaces is null && model.Domain.Kind == GeometryKind.Sediment && model.Numerics.Cells is null)
        {
            this.finePlaces.Add(new(0, model.Domain.Length * SurfaceCell));
        }

        if (finePlaces is null && model.Numerics.Cells is null && !scheme.IsSplit)
        {
            this.finePlaces.AddRange(
                BoundaryLayers.Watched(model).Select(layer => layer with { Size = 2 * layer.Size })
            );
        }

        breaks = FindBreaks();
        sizes = [.. model.Domain.Layers.Select((_, i) => UsualSize(i))];
        List<double> all = [0];
        foreach (double end in (double[])[.. breaks, model.Domain.Length])
        {
            all.AddRange(model.Domain.Kind == GeometryKind.Batch ? [end] : Divide(all[^1], end));
        }

        if (model.Stages[0].Outlet == Outlet.SemiInfinite)
        {
            SemiInfiniteMedium.Extend(all, model);
        }

        faces = [.. all];
    }

    /// <summary>Whether it may crowd cells where the solution bends. Explicit advection needs even ones.</summary>
    public bool Adapts =>
        model.Domain.Kind != GeometryKind.Batch
        && model.Numerics.Cells is null
        && !scheme.IsSplit
        && faces.Length < 2 * MostCoarseCells;

    /// <summary>Whether its cells are wider than dispersion asks for. The scheme then changes from grid to grid.</summary>
    public bool IsCoarsened => mostCells < MostCoarseCells;

    public double[] Breaks => [0, .. breaks, model.Domain.Length];

    /// <summary>The grid of an earlier solution, if it fits this model.</summary>
    public Grid Build(Mesh mesh) =>
        mesh.FacesFor(Breaks) is { } moved ? new(model.Domain, moved, breaks) : Build(mesh.Resolution.Space);

    public GridPlan With(IEnumerable<FinePlace> more) => new(model, scheme, [.. finePlaces, .. more], mostCells);

    /// <summary>With a third of the cells that dispersion asks for; null if there are few already, or the user has fixed them.</summary>
    public GridPlan? Coarsened()
    {
        int cells = (int)(model.Domain.Length / sizes.Min());
        bool isFree = model.Numerics.Cells is null && model.Domain.Kind != GeometryKind.Batch && !scheme.IsSplit;
        return isFree && Math.Min(cells, mostCells) >= 3 * FewestCells
            ? new(model, scheme, finePlaces, Math.Min(cells, mostCells) / 3)
            : null;
    }

    public Grid Build(int level, IReadOnlyList<Front>? fronts = null)
    {
        int parts = model.Domain.Kind == GeometryKind.Batch ? 1 : 1 << level;
        List<double> fine = [0];
        for (int i = 1; i < faces.Length; i++)
        {
            for (int part = parts - 1; part >= 0; part--)
            {
                fine.Add(faces[i] - (faces[i] - faces[i - 1]) * part / parts);
            }
        }

        if (fronts is { Count: > 0 })
        {
            fine = [.. new Crowding([.. fine], fronts, FrontGrowth / Math.Sqrt(parts)).Faces(Breaks)];
        }

        if (model.Stages[0].Outlet == Outlet.Transmissive && !scheme.IsSplit && model.Numerics.Cells is null)
        {
            // The outlet's condition holds at the last centre, which must approach the outlet at second order.
            fine.Insert(fine.Count - 1, fine[^1] - (fine[^1] - fine[^2]) / (4 * parts));
        }

        return new(model.Domain, [.. fine], breaks);
    }

    private List<double> FindBreaks()
    {
        Domain domain = model.Domain;
        List<double> inLayers =
        [
            .. model
                .Stages.SelectMany(stage => stage.Formulas())
                .Concat(model.Initial.Concentrations)
                .Concat(domain.Layers.SelectMany(layer => (Formula[])[layer.Porosity, layer.SolidToWater ?? 0]))
                .Where(formula => formula.Varies.HasFlag(Variation.Place))
                .Distinct()
                .SelectMany(formula => formula.Breaks(Symbol.X, 0, domain.Length))
                .Distinct(),
        ];
        List<double> all = [.. domain.Layers.Select(layer => layer.Span.To), 0];
        foreach (double x in inLayers.Count <= MostBreaks && domain.Kind != GeometryKind.Batch ? inLayers : [])
        {
            if (!all.Exists(other => Math.Abs(other - x) < 1e-7 * domain.Length))
            {
                all.Add(x);
            }
        }

        foreach (Source source in model.Stages[0].Sources)
        {
            if (!all.Exists(other => Math.Abs(other - source.X) <= Source.SamePlace * domain.Length))
            {
                all.Add(source.X);
            }
        }

        all.Sort();
        return all[1..^1];
    }

    private double UsualSize(int layer)
    {
        Domain domain = model.Domain;
        if (model.Numerics.Cells is { } cells)
        {
            return domain.Length / cells;
        }

        if (scheme.IsSplit)
        {
            // Equal volumes of water give every cell the same Courant number.
            Layer medium = domain.Layers[layer];
            return domain.PoreVolume
                / SplitCells
                / (medium.Area * medium.Porosity.At((medium.Span.From + medium.Span.To) / 2, 0));
        }

        // Central differences make no wiggles up to a cell Péclet number of 2.
        double resolved = 2 * FlowScales.DispersionLength(model, layer);
        return Math.Min(
            Math.Clamp(resolved, domain.Length / mostCells, domain.Length / FewestCells),
            domain.Layers[layer].Span.Length / 2
        );
    }

    /// <summary>The faces after <paramref name="from"/>, with an equal share of ∫dx / size in each cell.</summary>
    private IEnumerable<double> Divide(double from, double to)
    {
        double usual = sizes[model.Domain.LayerAt((from + to) / 2)];
        double Size(double x) =>
            finePlaces.Aggregate(usual, (size, fine) => Math.Min(size, fine.Size + Growth * Math.Abs(x - fine.X)));
        List<double> places = [from];
        List<double> counts = [0];
        while (places[^1] < to)
        {
            double last = places[^1];
            double next = finePlaces.Count == 0 ? to : Math.Min(to, last + Size(last) / 4);
            places.Add(next);
            counts.Add(counts[^1] + (next - last) / Size((last + next) / 2));
        }

        int cells = Math.Max(
            1,
            (int)(model.Numerics.Cells is null ? Math.Ceiling(counts[^1] - 1e-6) : Math.Round(counts[^1] + 1e-6))
        );
        Curve placeOfCount = new([.. counts], [.. places], IsLinear: true);
        return Enumerable.Range(1, cells).Select(i => i == cells ? to : placeOfCount.At(counts[^1] * i / cells));
    }
}

using Reactive.Equilibrium.Binding;
using Reactive.Equilibrium.Solving;

namespace Reactive.Equilibrium.Lanewise;

/// <summary>Solves the host's cells in blocks of eight. It passes over those whose totals have not changed, and extrapolates those that changed little.</summary>
internal sealed class CellSolver : EquilibriumSolver
{
    /// <summary>The host counts in mol/m³, and a kilogram of water is a litre.</summary>
    public const double PerKilogram = 1e-3;

    /// <summary>In mol/kgw. A scarcer element is solved at this total, and scaled down.</summary>
    public const double Floor = 1e-24;

    /// <summary>A solve to this last step, in ln a, is one whose results are shown.</summary>
    public const double ForResults = 1e-6;

    /// <summary>A change of this much of a total is rounding.</summary>
    private const double Unchanged = 2e-14;

    /// <summary>The last step of a diluted solve, in ln a. The host multiplies its error by the dilution.</summary>
    private const double DilutedTolerance = 1e-3;

    /// <summary>The share of the tolerance for which a solution may follow its tangents without an iteration.</summary>
    private const double TangentReach = 0.3;

    private readonly ChemicalSystem system;
    private readonly EquilibriumCells cells;
    private readonly LaneNewton newton;
    private readonly LaneRescue rescue;
    private readonly CellBlock[] blocks;
    private readonly ResultWriter writer;
    private readonly Dictionary<string, Gauge> reported = [];
    private readonly LaneArray given;
    private readonly int followed;
    private double strongest;

    public CellSolver(ChemicalSystem system, EquilibriumCells cells, IReadOnlyList<string> quantities)
    {
        this.system = system;
        this.cells = cells;
        Gauge[] gauges = [.. quantities.Select(id => Gauge.Of(id, system))];
        newton = new(system) { MayOverdraw = !Array.Exists(gauges, gauge => gauge.IsMineral) };
        rescue = new(system);
        followed = system.Followed;
        given = new(followed);
        blocks = new CellBlock[(cells.Count + Lanes.Count - 1) / Lanes.Count];
        for (int b = 0; b < blocks.Length; b++)
        {
            blocks[b] = new(system, quantities.Count);
        }

        writer = new(system, cells, newton, gauges);
    }

    public override string? Warning => system.IonicStrengthWarning(strongest);

    public override double? Operations => newton.Operations + rescue.Operations;

    [MethodImpl(LaneArray.Hot)]
    public override void Solve(double accuracy)
    {
        // The last step is taken along the tangents, which leaves an error of about its square.
        double tolerance = Math.Clamp(Math.Sqrt(accuracy), 1e-7, 0.01);
        for (int b = 0; b < blocks.Length; b++)
        {
            CellBlock block = blocks[b];
            int start = b * Lanes.Count;
            bool hasChanged = Read(block, start);
            bool isClose = block.Tolerance <= tolerance;
            if (isClose && !hasChanged)
            {
                continue;
            }

            bool hasSolution = !double.IsInfinity(block.Tolerance);
            block.Drift += hasSolution && block.HasResponse ? newton.Predict(block) : double.PositiveInfinity;
            if (
                isClose
                && block.Drift <= TangentReach * tolerance
                && tolerance > ForResults
                && newton.KeepsPhases(block, tolerance)
            )
            {
                block.Tolerance = tolerance;
                writer.Extrapolate(block, start);
                continue;
            }

            Lanes solved = hasSolution ? newton.Iterate(block, tolerance, Lanes.Zero) : Lanes.Zero;
            Lanes lost = solved.All() ? Lanes.Zero : Rescue(block, ~solved, tolerance);
            block.Tolerance = lost.Any() ? double.PositiveInfinity : tolerance;
            block.Drift = 0;
            newton.FindResponse(block);
            writer.Write(block, start, lost);
            NoteIonicStrength(block);
        }
    }

    /// <summary>More water is the same as less solid. The activities stay a good guess on the way there and back.</summary>
    [MethodImpl(LaneArray.Hot)]
    public override bool SolveDiluted(ReadOnlySpan<double> volumes)
    {
        for (int b = 0; b < blocks.Length; b++)
        {
            CellBlock block = blocks[b];
            int start = b * Lanes.Count;
            Lanes water = Lanes.One + Load(volumes, start);
            if (water == Lanes.One)
            {
                continue;
            }

            Read(block, start);
            ScaleSolids(block, Lanes.One / water);
            Lanes solved = double.IsInfinity(block.Tolerance)
                ? Lanes.Zero
                : newton.Iterate(block, DilutedTolerance, Lanes.Zero);
            Lanes lost = solved.All() ? Lanes.Zero : Rescue(block, ~solved, DilutedTolerance);
            writer.Write(block, start, lost);
            ScaleSolids(block, water);
            block.Tolerance = lost.Any() ? double.PositiveInfinity : 1;
            block.HasResponse = false;
            block.Version = -1;
        }

        return true;
    }

    public override void FillSorbents()
    {
        Sorbents.Load(system, cells);
        Array.ForEach(blocks, block => block.Tolerance = double.PositiveInfinity);
    }

    public override void Report(string id, Span<double> values)
    {
        Gauge gauge = reported.GetValueOrDefault(id) ?? (reported[id] = Gauge.Of(id, system));
        for (int b = 0; b < blocks.Length; b++)
        {
            gauge.Report(blocks[b], values.Slice(b * Lanes.Count, Lanes.Count));
        }
    }

    /// <summary>The lanes past the last cell repeat the block's first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Load(ReadOnlySpan<double> values, int start) =>
        start + Lanes.Count <= cells.Count
            ? Vector.Create(values[start..])
            : Vector.ConditionalSelect(
                Vector.LessThan(Lanes.Indices, Vector.Create<double>(cells.Count - start)),
                Vector.Create(values[start..]),
                Vector.Create(values[start])
            );

    /// <summary>Returns whether the block's problem has changed.</summary>
    [MethodImpl(LaneArray.Hot)]
    private bool Read(CellBlock block, int start)
    {
        bool changed = block.Version != cells.PropertiesVersion;
        if (changed)
        {
            ReadProperties(block, start);
        }

        for (int k = 0; k < followed; k++)
        {
            given[k] = PerKilogram * Load(cells.Total(k), start);
            Lanes total = k < system.FirstElement ? given[k] : Vector.MaxNative(given[k], Vector.Create(Floor));
            foreach (int gas in system.GasesOf[k])
            {
                total = Vector.ConditionalSelect(block.Allowed[gas], given[k], total);
            }

            changed |= !Vector.LessThanOrEqualAll(
                Vector.Abs(given[k] - block.Given[k]),
                Unchanged * Vector.Abs(given[k])
            );
            block.Totals[k] = total;
        }

        for (int k = 0; k < followed && changed; k++)
        {
            block.Given[k] = given[k];
        }

        return changed;
    }

    [MethodImpl(LaneArray.Hot)]
    private void ReadProperties(CellBlock block, int start)
    {
        int components = system.Tableau.Components.Length;
        int property = 0;
        for (int k = followed; k < components; k++)
        {
            block.Scales[k] = PerKilogram * Load(cells.PropertyValues(property++), start);
            block.Totals[k] =
                system.Tableau.Components[k].Kind == ComponentKind.Potential ? Lanes.Zero : block.Scales[k];
        }

        for (int p = 0; p < system.Phases.Count; p++)
        {
            block.Allowed[p] = Vector.GreaterThan(Load(cells.PropertyValues(property++), start), Lanes.Zero);
            block.Targets[p] = Load(cells.PropertyValues(property++), start);
        }

        block.Version = cells.PropertiesVersion;
        block.Drift = double.PositiveInfinity;
    }

    [MethodImpl(LaneArray.Hot)]
    private void ScaleSolids(CellBlock block, Lanes factor)
    {
        int components = system.Tableau.Components.Length;
        for (int k = followed; k < components; k++)
        {
            block.Scales[k] *= factor;
            block.Totals[k] *= factor;
        }

        for (int p = 0; p < system.Phases.Count; p++)
        {
            block.Unknowns[components + p] *= factor;
        }
    }

    /// <summary>Returns a mask of the lanes that have no equilibrium.</summary>
    [MethodImpl(LaneArray.Hot)]
    private Lanes Rescue(CellBlock block, Lanes failed, double tolerance)
    {
        Lanes lost = Lanes.Zero;
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            if (failed[lane] != 0 && !rescue.Solve(block, lane))
            {
                lost |= Vector.Equals(Lanes.Indices, Vector.Create<double>(lane));
            }
        }

        return lost | ~newton.Iterate(block, tolerance, failed);
    }

    private void NoteIonicStrength(CellBlock block)
    {
        Lanes lnIonic = block.Unknowns[newton.Equations.Ionic];
        if (block.Tolerance <= ForResults && Vector.GreaterThanAny(lnIonic, Vector.Create(-3.0)))
        {
            strongest = Math.Max(strongest, Math.Exp(LaneMath.Largest(lnIonic)));
        }
    }
}

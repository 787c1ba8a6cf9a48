using Reactive.Engine.Algebra;
using Reactive.Engine.Algebra.Lines;
using Reactive.Engine.Stepping;

namespace Reactive.Engine.Coupling;

/// <summary>
/// The transport of each total on its own: one tridiagonal system for each, I − step × L m, with L the transport
/// operator and m the slope of the moving concentration by that total alone.
/// </summary>
internal sealed class ScalarTransport
{
    private readonly CellSystem system;
    private readonly EquilibriumSlopes slopes;
    private readonly Line?[] lines;
    private readonly Field[] reference;
    private readonly bool freezes;
    private (long Version, double Step) factored = (-1, 0);
    private bool factors;

    /// <param name="system">Whose totals it moves.</param>
    /// <param name="freezes">Whether the partition stays as <see cref="Freeze"/> found it.</param>
    public ScalarTransport(CellSystem system, bool freezes)
    {
        this.system = system;
        this.freezes = freezes;
        reference = Field.Several(freezes ? system.Variables.Count : 0, system.Volumes.Cells);
        slopes = new EquilibriumSlopes(system);
        lines = [.. system.Movements.Select((ways, k) => ways.Length == 0 ? null : new Line(system, k, WaysOf(k)))];
    }

    /// <summary>Whether one solve gives the answer.</summary>
    public bool IsExact => (freezes || system.Partition.IsLinear) && !system.IsSharpened;

    /// <summary>Takes the partition of the present totals as the one to keep, if one is kept.</summary>
    public void Freeze()
    {
        if (freezes)
        {
            system.UpdateConcentrations();
            system.Totals.CopyEachTo(reference);
            factored = (-1, 0);
        }
    }

    /// <summary>Brings the concentrations up to date with the totals, before each round of solves.</summary>
    public void Update(double step)
    {
        if (!freezes)
        {
            system.UpdateConcentrations();
            slopes.Update();
        }

        factors = !(freezes || system.Partition.IsLinear) || factored != (system.Version, step);
        factored = (system.Version, step);
    }

    /// <summary>Adds step × the net inflow to a variable's residual, and replaces that by its correction.</summary>
    /// <param name="k">The variable.</param>
    /// <param name="residual">Of all terms but transport.</param>
    /// <param name="uptake">Step × the slope of a sink that is to be felt during transport; null for none.</param>
    public void Correct(int k, Field residual, Field? uptake)
    {
        if (lines[k] is not { } line)
        {
            return;
        }

        if (freezes)
        {
            line.Extrapolate(reference[k]);
        }

        if (factors || uptake is not null || line.HasUptake)
        {
            line.Factor(factored.Step, uptake);
        }

        line.Correct(residual, factored.Step);
    }

    /// <summary>Applies the inverse of a variable's last matrix.</summary>
    public void Damp(int k, Field values) => lines[k]?.Damp(values);

    /// <summary>Adds weight × a variable's fluxes, taken along their tangent to its last correction.</summary>
    public void AddFluxes(int k, Field passed, double weight) => lines[k]?.AddFluxes(passed, weight);

    private Way[] WaysOf(int k) => Array.ConvertAll(system.Movements[k], movement =>
        {
            bool isWater = movement.IsWithWater;
            Field own = movement.Slopes.First(slope => slope.By == k).Values;
            Field? ofEquilibrium = freezes ? slopes.WithFixedSolids(k) : slopes.Bound(k);
            Field concentration = freezes ? new Field(system.Volumes.Cells) : movement.Concentration;
            return new Way(movement, concentration, isWater ? ofEquilibrium ?? own : own, isWater);
        });

    /// <summary>One way of moving, with the concentration and the slope that the split gives it.</summary>
    private sealed record Way(Movement Movement, Field Concentration, Field Slope, bool IsWater);

    /// <summary>The system of one total.</summary>
    private sealed class Line
    {
        private readonly CellSystem system;
        private readonly int k;
        private readonly Way[] ways;
        private readonly MatrixEntry matrix;
        private readonly Tridiagonal factors;
        private readonly Field flux;
        private readonly Field correction;
        private readonly Field scratch;

        public Line(CellSystem system, int k, Way[] ways)
        {
            this.system = system;
            this.k = k;
            this.ways = ways;
            int cells = system.Volumes.Cells;
            matrix = new MatrixEntry(k, k, cells);
            factors = new Tridiagonal(cells);
            flux = new Field(cells);
            correction = new Field(cells);
            scratch = new Field(cells);
        }

        /// <summary>Whether the factors hold a sink.</summary>
        public bool HasUptake { get; private set; }

        /// <summary>c = c0 + m (total − total0).</summary>
        public void Extrapolate(Field reference)
        {
            scratch.SetSum(1, system.Totals[k], -1, reference);
            foreach (var (movement, concentration, slope, isWater) in ways)
            {
                movement.Concentration.CopyTo(concentration);
                concentration.AddProduct(1, slope, scratch);
                concentration[-1] = movement.Concentration[-1];
                if (isWater)
                {
                    system.SetOutside(k, concentration);
                }
            }
        }

        public void Factor(double step, Field? uptake)
        {
            matrix.Local.Slice(0, matrix.Local.Padded).Fill(1);
            matrix.HasNeighbourValues = false;
            foreach (Way way in ways)
            {
                way.Movement.Flux.Linearise(matrix, step, way.Slope);
            }

            HasUptake = uptake is not null;
            if (uptake is { } sink)
            {
                matrix.Local.Add(1, sink);
            }

            var neighbours = (LineNeighbours)matrix.Neighbours!;
            factors.Factor(neighbours.Lower, matrix.Local, neighbours.Upper);
        }

        public void Correct(Field residual, double step)
        {
            for (int way = 0; way < ways.Length; way++)
            {
                ways[way].Movement.Flux.Evaluate(flux, ways[way].Concentration, adds: way > 0);
            }

            system.NetInflow(flux, scratch);
            residual.Add(step, scratch);
            factors.Solve(residual);
            residual.CopyTo(correction);
        }

        public void Damp(Field values) => factors.Solve(values);

        public void AddFluxes(Field passed, double weight)
        {
            foreach (Way way in ways)
            {
                scratch.SetProduct(way.Slope, correction);
                way.Movement.Flux.EvaluateTangent(flux, scratch, adds: true);
            }

            passed.Add(weight, flux);
        }
    }
}

using Reactive.Engine.Algebra;
using Reactive.Engine.Chemistry;
using Reactive.Engine.Formulas;
using Reactive.Engine.Stepping;

namespace Reactive.Engine.Coupling;

/// <summary>
/// Where solids hold the components of an equilibrium, each concentration depends on all totals. Scalar transport needs
/// one slope for each, and stays stable with any that bound the matrix M of the true ones.
/// </summary>
internal sealed class EquilibriumSlopes
{
    private readonly Dictionary<int, Component> components = [];

    public EquilibriumSlopes(CellSystem system)
    {
        Partition partition = system.Partition;
        int[] retained =
        [
            .. partition
                .Equilibria.SelectMany(equilibrium => equilibrium.Components)
                .Where(component => component.IsRetained)
                .Select(component => component.Species.Index),
        ];
        Field Slope(int of, int by) => partition.Mobilities[of].First(slope => slope.By == by).Values;

        Tape tape = new(system.Volumes, system.Volumes.Medium);
        foreach (int k in retained)
        {
            Field limit = tape.Add(1 / (system.Stage.Chemistry.RegionOf(k)?.Share ?? 1));
            (Field, Field)[] pairs =
            [
                .. partition
                    .Mobilities[k]
                    .Where(slope => retained.Contains(slope.By))
                    .Select(slope => (slope.Values, Slope(slope.By, k))),
            ];
            components[k] = new Component(limit, new Field(system.Volumes.Cells), pairs);
        }

        tape.SetTime(system.Stage.Span.From);
    }

    /// <summary>The slope with which the solids stay as they are; null if they do not hold the variable.</summary>
    public Field? WithFixedSolids(int k) => components.GetValueOrDefault(k)?.Limit;

    /// <summary>The closer bound that <see cref="Update"/> finds; null if no solid holds the variable.</summary>
    public Field? Bound(int k) => components.GetValueOrDefault(k)?.Bound;

    /// <summary>Gershgorin's bound, Σ_j √|M_kj M_jk|, since scaling the components makes M about symmetric.</summary>
    [MethodImpl(Field.Hot)]
    public void Update()
    {
        foreach (var (limit, bound, pairs) in components.Values)
        {
            for (int i = 0, end = bound.Padded; i < end; i += Lanes.Count)
            {
                Lanes sum = Lanes.Zero;
                foreach (var (slope, transposed) in pairs)
                {
                    sum += Vector.Sqrt(Vector.Abs(slope.Load(i) * transposed.Load(i)));
                }

                bound.Store(i, Vector.Min(sum, limit.Load(i)));
            }
        }
    }

    private sealed record Component(Field Limit, Field Bound, (Field Slope, Field Transposed)[] Pairs);
}

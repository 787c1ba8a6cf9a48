using Reactive.Equilibrium.Binding;
using Reactive.Equilibrium.Solving;

namespace Reactive.Equilibrium.Lanewise;

/// <summary>
/// Reads one quantity off a block, in SI units: a weighted sum of species, the amount of a phase, or a function of a
/// straight line in the logarithms of the activities.
/// </summary>
internal sealed class Gauge(ChemicalSystem system)
{
    private static readonly double Ln10 = Math.Log(10);

    public bool IsMineral { get; private init; }

    private Entry[] Weights { get; init; } = [];

    /// <summary>For a ratio, the weights below the line.</summary>
    private Entry[] Divisor { get; init; } = [];

    /// <summary>By unknown.</summary>
    private Entry[] Line { get; init; } = [];

    private double Constant { get; init; }

    private double Water { get; init; }

    private bool IsExponential { get; init; }

    /// <summary>The elements without which it is <see cref="IfAbsent"/>.</summary>
    private double[] Needs { get; init; } = [];

    private double IfAbsent { get; init; }

    /// <summary>An id is a kind and a name, as <see cref="EquilibriumSpeciation"/> makes them.</summary>
    public static Gauge Of(string id, ChemicalSystem system)
    {
        Tableau tableau = system.Tableau;
        string kind = id[..id.IndexOf(':', StringComparison.Ordinal)];
        string name = id[(kind.Length + 1)..];
        Constituent? species = Array.Find(tableau.Species, one => one.Name == name);
        Entry[] Sum(Func<Constituent, double> weight, bool inWater = true) =>
            Entry.Of(
                Array.ConvertAll(tableau.Species, one =>
                    !inWater || one.Kind == ConstituentKind.Aqueous ? weight(one) / CellSolver.PerKilogram : 0
                )
            );
        Gauge Logarithm(double lnK, double[] powers, double water, double electrons, double scale) =>
            new(system)
            {
                Constant = scale * (lnK - electrons * system.Pe * Ln10),
                Line = Entry.Of(Array.ConvertAll(powers, power => scale * power)),
                Water = scale * water,
                IsExponential = kind == "activity",
                Needs = powers,
                IfAbsent = kind == "activity" ? 0 : double.NegativeInfinity,
            };

        return kind switch
        {
            "species" => new(system)
            {
                Weights = Sum(one => one == species ? 1 : 0, inWater: false),
                Needs = species?.Stoichiometry ?? [],
            },
            "total" => new(system) { Weights = Sum(one => system.Database.Share(one.Name, name)) },
            "mineral" when system.Phases.FindIndex(phase => tableau.Phases[phase.Phase].Name == name) is var p => new(
                system
            )
            {
                IsMineral = true,
                Line = p < 0 ? [] : [new(tableau.Components.Length + p, 1 / CellSolver.PerKilogram)],
            },
            "si" => Array.Find(tableau.Phases, one => one.Name == name) is { } phase
                ? Logarithm(phase.LnK, phase.Stoichiometry, phase.Water, phase.Electrons, 1 / Ln10)
                : new(system) { Constant = double.NegativeInfinity },
            "activity" when name is "H2O" => Logarithm(0, [], 1, 0, 1),
            "activity" => species is null
                ? new(system)
                : Logarithm(species.LnK, species.Stoichiometry, species.Water, species.Electrons, 1),
            _ => name switch
            {
                "pH" => Logarithm(0, [1], 0, 0, -1 / Ln10),
                "pe" => system.IsRedoxAtEquilibrium
                    ? Logarithm(0, [0, 1], 0, 0, -1 / Ln10)
                    : new(system) { Constant = system.Pe },
                "ionicStrength" => new(system) { Weights = Sum(one => one.Charge * one.Charge / 2) },
                "alkalinity" => new(system) { Weights = Sum(one => one.Alkalinity) },
                _ => new(system) { Weights = Sum(one => one.Charge), Divisor = Sum(one => Math.Abs(one.Charge)) },
            },
        };
    }

    /// <summary>The value before the last step, and its gradient.</summary>
    [MethodImpl(LaneArray.Hot)]
    public Lanes Linearise(CellBlock block, LaneNewton newton, LaneArray gradient)
    {
        for (int u = 0; u < newton.Equations.Size; u++)
        {
            gradient[u] = Lanes.Zero;
        }

        Lanes value = Vector.Create(Constant) + Water * block.Water[0];
        Lanes divisor = Divisor.Length == 0 ? Lanes.One : Lanes.One / Sum(block, Divisor);
        foreach (Entry term in Line)
        {
            value += term.Value * (block.Unknowns[term.Index] - newton.Step[term.Index]);
        }

        value = IsExponential ? LaneMath.Exp(value) : value;
        foreach (Entry term in Line)
        {
            gradient[term.Index] = IsExponential ? term.Value * value : Vector.Create(term.Value);
        }

        foreach (Entry term in Weights)
        {
            newton.Equations.AddGradient(term.Index, term.Value * block.Molalities[term.Index] * divisor, gradient);
        }

        return value + Sum(block, Weights) * divisor;
    }

    /// <summary>The value, or what stands in for it where an element is absent.</summary>
    [MethodImpl(LaneArray.Hot)]
    public Lanes Finish(CellBlock block, Lanes value)
    {
        for (int k = system.FirstElement; k < Math.Min(Needs.Length, system.Followed); k++)
        {
            value =
                Needs[k] == 0
                    ? value
                    : Vector.ConditionalSelect(
                        Vector.Equals(block.Totals[k], Vector.Create(CellSolver.Floor)),
                        Vector.Create(IfAbsent),
                        value
                    );
        }

        // Rounding along the tangents must not take an amount below zero.
        return IsMineral ? Vector.Max(value, Lanes.Zero) : value;
    }

    [MethodImpl(LaneArray.Hot)]
    public void Report(CellBlock block, Span<double> values)
    {
        Lanes value = Vector.Create(Constant) + Water * block.Water[0];
        foreach (Entry term in Line)
        {
            value += term.Value * block.Unknowns[term.Index];
        }

        Lanes sum = Sum(block, Weights) / (Divisor.Length == 0 ? Lanes.One : Sum(block, Divisor));
        value = Finish(block, (IsExponential ? LaneMath.Exp(value) : value) + sum);
        Vector.ConditionalSelect(Vector.IsFinite(value), value, Vector.Create(double.NaN)).CopyTo(values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Sum(CellBlock block, Entry[] weights)
    {
        Lanes sum = Lanes.Zero;
        foreach (Entry term in weights)
        {
            sum += term.Value * block.Molalities[term.Index];
        }

        return sum;
    }
}

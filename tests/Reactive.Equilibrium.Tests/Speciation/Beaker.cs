using Reactive.Equilibrium.Solving;
using Reactive.Equilibrium.Thermodynamics;

namespace Reactive.Equilibrium.Tests.Speciation;

/// <summary>A system of the bundled database at 25 °C, addressed by name.</summary>
internal sealed class Beaker
{
    public Beaker(params string[] elements)
        : this(new SystemRequest(elements, 298.15, false)) { }

    public Beaker(SystemRequest request)
    {
        Tableau = ThermodynamicDatabase.Bundled.Build(request);
        Solver = new SafeSolver(Tableau);
    }

    public Tableau Tableau { get; }

    public SafeSolver Solver { get; }

    public static double PH(SpeciationResult result) => -result.LnActivities[0] / Math.Log(10);

    public int Component(string name) => Array.FindIndex(Tableau.Components, component => component.Name == name);

    public PhaseCondition Phase(string name, double target = 0, bool isUnlimited = false) =>
        new(Array.FindIndex(Tableau.Phases, phase => phase.Name == name), target, isUnlimited);

    /// <summary>By component: what these moles of components, species and phases add up to.</summary>
    public double[] Totals(params (string Name, double Amount)[] contents)
    {
        var totals = new double[Tableau.Components.Length];
        foreach (var (name, amount) in contents)
        {
            var balance =
                Component(name) >= 0
                    ? null
                    : Array.Find(Tableau.Species, species => species.Name == name)?.Balance
                        ?? Tableau.Phases[Phase(name).Phase].Balance;
            for (var k = 0; k < totals.Length; k++)
            {
                totals[k] += amount * (balance?[k] ?? (k == Component(name) ? 1 : 0));
            }
        }

        return totals;
    }

    /// <summary>The equilibrium, checked against all its equations.</summary>
    public SpeciationResult Solve(double[] totals, params PhaseCondition[] phases)
    {
        var problem = new SpeciationProblem(totals, Totals(), phases);
        var result = Solver.Solve(problem);
        Assert.NotNull(result);
        var residuals = Residuals.Of(Tableau, problem, result);
        Assert.True(residuals.AreSmall, residuals.ToString());
        return result;
    }

    public double Molality(SpeciationResult result, string name) =>
        result.Molalities[Array.FindIndex(Tableau.Species, species => species.Name == name)];

    public double Dissolved(SpeciationResult result, string component) =>
        Solver.TotalsOf(result, aqueousOnly: true)[Component(component)];

    public double Sum(SpeciationResult result, Func<Constituent, double> weight) =>
        Tableau.Species.Select((species, i) => weight(species) * result.Molalities[i]).Sum();
}

using Reactive.Equilibrium.Solving;

namespace Reactive.Equilibrium.Tests.Speciation;

/// <summary>How far a result is from the equations, worked out from the tableau alone.</summary>
/// <param name="MassAction">In ln m.</param>
/// <param name="Balance">Relative to the sum of the magnitudes of a component's terms.</param>
/// <param name="Saturation">In SI: off the target for a phase that is present, above it for one that is not.</param>
/// <param name="Medium">In ln I and a_w.</param>
internal readonly record struct Residuals(double MassAction, double Balance, double Saturation, double Medium)
{
    public bool AreSmall => MassAction < 1e-10 && Balance < 1e-12 && Saturation < 1e-9 && Medium < 1e-10;

    public static Residuals Of(Tableau tableau, SpeciationProblem problem, SpeciationResult result)
    {
        double massAction = 0.0;
        double balance = 0.0;
        double saturation = 0.0;
        double strength = 0.0;
        double solutes = 0.0;
        foreach (var (species, molality) in tableau.Species.Zip(result.Molalities))
        {
            var expected =
                LnProduct(species.LnK, species.Stoichiometry, species.Water, species.Electrons)
                - species.Activity.LnGamma(result.IonicStrength)
                + (species.Scale < 0 ? 0 : Math.Log(problem.Scales[species.Scale]));
            massAction = Math.Max(massAction, Math.Abs(Math.Max(expected, -690) - Math.Max(Math.Log(molality), -690)));
            strength += species.Kind == ConstituentKind.Aqueous ? species.Charge * species.Charge * molality / 2 : 0;
            solutes += species.Kind == ConstituentKind.Aqueous ? molality : 0;
        }

        for (var k = 0; k < tableau.Components.Length; k++)
        {
            double[] terms =
            [
                -problem.Totals[k],
                .. tableau.Species.Select((species, i) => species.Balance[k] * result.Molalities[i]),
                .. problem.Phases.Select((phase, p) => tableau.Phases[phase.Phase].Balance[k] * result.PhaseAmounts[p]),
            ];
            balance = Math.Max(balance, Math.Abs(terms.Sum()) / (terms.Sum(Math.Abs) + double.Epsilon));
        }

        foreach (var (condition, amount) in problem.Phases.Zip(result.PhaseAmounts))
        {
            var phase = tableau.Phases[condition.Phase];
            var excess =
                LnProduct(phase.LnK, phase.Stoichiometry, phase.Water, phase.Electrons) / Math.Log(10)
                - condition.Target;
            saturation = Math.Max(
                saturation,
                condition.IsUnlimited || amount > 0 ? Math.Abs(excess)
                    : amount == 0 ? excess
                    : double.PositiveInfinity
            );
        }

        var medium = Math.Max(
            Math.Abs(Math.Log(strength / result.IonicStrength)),
            Math.Abs(1 - Tableau.WaterLowering * solutes - Math.Exp(result.LnWaterActivity))
        );
        return new Residuals(massAction, balance, saturation, medium);

        double LnProduct(double lnK, double[] stoichiometry, double water, double electrons)
        {
            var sum = lnK + water * result.LnWaterActivity - electrons * problem.Pe * Math.Log(10);
            for (var k = 0; k < stoichiometry.Length; k++)
            {
                sum +=
                    stoichiometry[k] == 0 ? 0
                    : double.IsNegativeInfinity(result.LnActivities[k]) ? double.NegativeInfinity
                    : stoichiometry[k] * result.LnActivities[k];
            }

            return sum;
        }
    }

    public Residuals Max(Residuals other) =>
        new(
            Math.Max(MassAction, other.MassAction),
            Math.Max(Balance, other.Balance),
            Math.Max(Saturation, other.Saturation),
            Math.Max(Medium, other.Medium)
        );

    public override string ToString() =>
        $"mass action {MassAction:0.0e0}, balance {Balance:0.0e0}, saturation {Saturation:0.0e0}, ionic strength and water {Medium:0.0e0}";
}

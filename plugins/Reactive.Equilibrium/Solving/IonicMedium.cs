namespace Reactive.Equilibrium.Solving;

/// <summary>Makes the ionic strength and the activity of water agree with the molalities that they lead to.</summary>
internal sealed class IonicMedium(Tableau tableau, Basis basis, MassBalance balance, Assemblage assemblage)
{
    /// <summary>In ln I and in a_w.</summary>
    private const double Tolerance = 1e-12;

    private const double HighestLnStrength = 7;
    private const double LowestWaterActivity = 1e-3;

    private readonly double[] changes = new double[tableau.Species.Length];
    private readonly double[] memberLevels = new double[tableau.Components.Length];
    private SpeciationProblem problem = new([], [], []);

    /// <summary>In mol/kgw.</summary>
    public double IonicStrength { get; private set; }

    public double LnWaterActivity { get; private set; }

    /// <summary>Sets the levels of all species and phases from those of the components.</summary>
    public void Reset(SpeciationProblem conditions, double ionicStrength, double lnWaterActivity)
    {
        problem = conditions;
        IonicStrength = ionicStrength;
        LnWaterActivity = lnWaterActivity;
        double[] levels = basis.Levels;
        double lnElectron = -problem.Pe * Math.Log(10);
        for (var i = 0; i < tableau.Species.Length; i++)
        {
            if (levels[i] > double.NegativeInfinity)
            {
                var species = tableau.Species[i];
                levels[i] =
                    species.LnK
                    + Product(species.Stoichiometry)
                    + species.Water * lnWaterActivity
                    + species.Electrons * lnElectron
                    - species.Activity.LnGamma(ionicStrength)
                    + (species.Scale < 0 ? 0 : Math.Log(problem.Scales[species.Scale]));
            }
        }

        for (var p = 0; p < problem.Phases.Length; p++)
        {
            if (levels[basis.PhaseRow(p)] > double.NegativeInfinity)
            {
                var phase = tableau.Phases[problem.Phases[p].Phase];
                levels[basis.PhaseRow(p)] =
                    phase.LnK
                    + Product(phase.Stoichiometry)
                    + phase.Water * lnWaterActivity
                    + phase.Electrons * lnElectron
                    - problem.Phases[p].Target * Math.Log(10);
            }
        }
    }

    /// <summary>Newton's method in ln I and ln a_w, each step with the balances solved.</summary>
    public bool Solve()
    {
        for (var iteration = 0; iteration < 40 && assemblage.Solve(); iteration++)
        {
            var (strength, solutes) = Sums(null);
            var water = Math.Exp(LnWaterActivity);
            double strengthError = Math.Log(strength / IonicStrength);
            double waterError = 1 - Tableau.WaterLowering * solutes - water;
            if (Math.Abs(strengthError) < Tolerance && Math.Abs(waterError) < Tolerance)
            {
                return true;
            }

            if (!double.IsFinite(strengthError))
            {
                return false;
            }

            double strengthStep = strengthError;
            double waterStep = waterError / water;
            if (Math.Abs(strengthError) < 2 && balance.Linearise())
            {
                var (strengthByStrength, solutesByStrength) = Sensitivities(toWater: false);
                var (strengthByWater, solutesByWater) = Sensitivities(toWater: true);
                double a = 1 - strengthByStrength / strength;
                double b = -strengthByWater / strength;
                double c = Tableau.WaterLowering * solutesByStrength;
                double d = water + Tableau.WaterLowering * solutesByWater;
                if (a * d - b * c is > 0.02 and var determinant)
                {
                    strengthStep = (d * strengthError - b * waterError) / determinant;
                    waterStep = (a * waterError - c * strengthError) / determinant;
                }
            }

            // Activity coefficients are steep functions of ln I only above about 1 mol/kgw.
            var lnStrength = Math.Log(IonicStrength);
            Change(
                Math.Min(lnStrength + strengthStep, Math.Min(HighestLnStrength, Math.Max(0, lnStrength + 0.7))),
                Math.Min(0, LnWaterActivity + Math.Clamp(waterStep, -0.2, 0.2))
            );
        }

        return false;
    }

    /// <summary>The slow and sure way: brackets the ionic strength, and for each value of it the activity of water.</summary>
    public bool Bracket()
    {
        var waterError = 0.0;
        return Root.Find(StrengthError, Math.Log(IonicStrength), 0.3, -60, HighestLnStrength, Tolerance)
            && Math.Abs(waterError) < 1e4 * Tolerance;

        double StrengthError(double lnStrength)
        {
            // Where no water would be left, a higher ionic strength may still bring some back.
            Root.Find(
                water => waterError = WaterError(lnStrength, water),
                Math.Exp(LnWaterActivity),
                0.02,
                LowestWaterActivity,
                1,
                Tolerance / 10
            );
            return double.IsNaN(waterError) ? double.NaN : lnStrength - Math.Log(Sums(null).Strength);
        }
    }

    private double WaterError(double lnStrength, double water)
    {
        Change(lnStrength, Math.Log(water));
        return assemblage.Solve() ? water - 1 + Tableau.WaterLowering * Sums(null).Solutes : double.NaN;
    }

    private double Product(double[] stoichiometry)
    {
        var sum = 0.0;
        for (var k = 0; k < stoichiometry.Length; k++)
        {
            sum += stoichiometry[k] == 0 ? 0 : stoichiometry[k] * basis.Levels[basis.ComponentRow(k)];
        }

        return sum;
    }

    /// <summary>Changes the medium while the members of the basis keep their molalities and saturations.</summary>
    private void Change(double lnStrength, double lnWaterActivity)
    {
        for (var j = 0; j < basis.Size; j++)
        {
            memberLevels[j] = assemblage.PresentIn(j) >= 0 ? 0 : basis.Levels[basis.Members[j]];
        }

        Reset(problem, Math.Exp(lnStrength), lnWaterActivity);
        for (var j = 0; j < basis.Size; j++)
        {
            if (memberLevels[j] - basis.Levels[basis.Members[j]] is not (0 or double.NaN) and var step)
            {
                basis.Move(j, step);
            }
        }
    }

    /// <summary>The ionic strength and the sum of the solutes, or how they follow changes of ln m.</summary>
    private (double Strength, double Solutes) Sums(double[]? lnChanges)
    {
        double strength = 0.0;
        double solutes = 0.0;
        for (var i = 0; i < tableau.Species.Length && tableau.Species[i].Kind == ConstituentKind.Aqueous; i++)
        {
            var molality = balance.Molalities[i] * (lnChanges is null ? 1 : lnChanges[i]);
            strength += 0.5 * tableau.Species[i].Charge * tableau.Species[i].Charge * molality;
            solutes += molality;
        }

        return (strength, solutes);
    }

    /// <summary>The derivatives of the sums by ln a_w or by ln I.</summary>
    private (double Strength, double Solutes) Sensitivities(bool toWater)
    {
        double strength = IonicStrength;
        double root = Math.Sqrt(IonicStrength);
        for (var i = 0; i < changes.Length; i++)
        {
            var model = tableau.Species[i].Activity;
            changes[i] = toWater
                ? tableau.Species[i].Water
                : 0.5 * model.Alpha * root / ((1 + model.Beta * root) * (1 + model.Beta * root))
                    - model.Linear * strength
                    + model.Drummond * strength / ((1 + strength) * (1 + strength))
                    - model.Logarithmic;
        }

        for (var j = 0; j < basis.Size && toWater; j++)
        {
            if (assemblage.PresentIn(j) is >= 0 and var p)
            {
                var water = tableau.Phases[problem.Phases[p].Phase].Water;
                for (var i = 0; i < changes.Length; i++)
                {
                    changes[i] -= basis.Columns[j][i] * water;
                }
            }
        }

        balance.Respond(changes);
        return Sums(changes);
    }
}

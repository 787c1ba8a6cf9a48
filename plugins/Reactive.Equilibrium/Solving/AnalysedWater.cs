using static System.FormattableString;

namespace Reactive.Equilibrium.Solving;

/// <summary>Finds the water that an analysis describes, by adjusting a total or the pH around solves at fixed pH and pe.</summary>
internal sealed class AnalysedWater(Tableau tableau, SafeSolver solver, WaterAnalysis analysis)
{
    /// <summary>Relative to the sum of the magnitudes of the terms.</summary>
    private const double Tolerance = 2e-13;

    /// <summary>Of a total in mol/kgw. At 59 the activity of water is zero.</summary>
    private const double HighestLnTotal = 4.1;

    private const double LowestPH = -2;
    private const double HighestPH = 16;

    private readonly double[] totals = new double[tableau.Components.Length];
    private readonly double[] noSolids = new double[tableau.Components.Length];
    private readonly double[] held = new double[tableau.Components.Length];
    private readonly int carbon = Array.FindIndex(tableau.Components, component =>
        component.Name is "C" or "C(4)" or "C(+4)"
    );
    private double pH = analysis.PH;
    private SpeciationResult? water;
    private string reason = "";

    public SpeciationResult Solve()
    {
        for (var k = 0; k < totals.Length; k++)
        {
            totals[k] = tableau.Components[k].Kind == ComponentKind.Element ? analysis.Totals[k] : 0;
            held[k] = tableau.Components[k].Kind == ComponentKind.Electron ? -analysis.Pe * Math.Log(10) : double.NaN;
            if (!(totals[k] >= 0))
            {
                throw new ImpossibleWaterException(
                    Invariant(
                        $"the total of {tableau.Components[k].Name} is {totals[k]:G4} mol/kgw, but must be zero or more"
                    )
                );
            }
        }

        var isSolved = analysis.ChargeBalance switch
        {
            null => MeetAlkalinity(),
            0 => BalanceChargeWithPH(),
            var element => BalanceChargeWith(element.Value),
        };
        return isSolved ? water! : throw new ImpossibleWaterException(reason);
    }

    private bool Refuse(FormattableString why)
    {
        reason = Invariant(why);
        return false;
    }

    private bool Speciate()
    {
        held[0] = -pH * Math.Log(10);
        var result = solver.Solve(new SpeciationProblem(totals, noSolids, [], analysis.Pe), water, held);
        water = result ?? water;
        if (result is not null)
        {
            return true;
        }

        var sum = 0.0;
        foreach (var total in totals)
        {
            sum += total;
        }

        return Refuse(
            $"at pH {pH:0.##} and pe {analysis.Pe:0.##}, with totals of {sum:G3} mol/kgw, the ionic strength runs away or the activity of water falls to zero; check the units, and that water is stable at this pH and pe"
        );
    }

    /// <summary>The alkalinity or the charge in eq/kgw, and by how much it exceeds a target relative to its terms.</summary>
    private (double Sum, double Excess) Equivalents(bool ofCharge, double target)
    {
        double sum = 0.0;
        double magnitude = Math.Abs(target) + double.Epsilon;
        for (var i = 0; i < tableau.Species.Length; i++)
        {
            var term = (ofCharge ? tableau.Species[i].Charge : tableau.Species[i].Alkalinity) * water!.Molalities[i];
            sum += term;
            magnitude += Math.Abs(term);
        }

        return (sum, (sum - target) / magnitude);
    }

    private bool MeetAlkalinity()
    {
        if (analysis.Alkalinity is not { } alkalinity)
        {
            return Speciate();
        }

        if (carbon < 0)
        {
            return Refuse($"alkalinity needs carbonate, but C(4) is not among the components");
        }

        if (analysis.Totals[carbon] > 0)
        {
            return FindPH(() => Equivalents(false, alkalinity).Excess)
                || Refuse(
                    $"no pH gives an alkalinity of {1e3 * alkalinity:G4} meq/kgw with {1e3 * totals[carbon]:G4} mmol/kgw of carbon"
                );
        }

        totals[carbon] = 0;
        if (!Speciate())
        {
            return false;
        }

        var (other, excess) = Equivalents(false, alkalinity);
        if (excess > -Tolerance)
        {
            return excess < Tolerance
                || Refuse(
                    $"the alkalinity of {1e3 * alkalinity:G4} meq/kgw is less than the {1e3 * other:G4} meq/kgw that hydroxide and other non-carbonate species already give at pH {pH:0.##}"
                );
        }

        return FindTotal(carbon, alkalinity - other, () =>
                Speciate() ? Equivalents(false, alkalinity).Excess : double.NaN
            )
            || Refuse(
                $"an alkalinity of {1e3 * alkalinity:G4} meq/kgw at pH {pH:0.##} needs more dissolved carbon than water can hold"
            );
    }

    private bool BalanceChargeWithPH() =>
        analysis.Alkalinity is not null
            ? Refuse(
                $"the pH cannot balance the charge when the alkalinity is given, since that fixes the charge at any pH; give the total of carbon instead, or balance with an element"
            )
            : FindPH(() => -Equivalents(true, 0).Excess)
                || Refuse($"no pH from {LowestPH} to {HighestPH} balances the charge");

    private bool BalanceChargeWith(int element)
    {
        var name = tableau.Components[element].Name;
        if (element == carbon && analysis.Alkalinity is not null)
        {
            return Refuse(
                $"{name} cannot balance the charge when the alkalinity is given, since that already fixes the charge of its species"
            );
        }

        totals[element] = 0;
        if (!MeetAlkalinity())
        {
            return false;
        }

        var (charge, excess) = Equivalents(true, 0);
        if (Math.Abs(excess) < Tolerance)
        {
            return true;
        }

        totals[element] = Math.Abs(charge) / 4;
        var ions = charge > 0 ? "cations" : "anions";
        if (MeetAlkalinity() && Equivalents(true, 0).Sum / charge >= 1)
        {
            return Refuse(
                $"{name} cannot balance the charge: without any of it, {ions} are already in excess by {1e3 * Math.Abs(charge):G4} meq/kgw"
            );
        }

        return FindTotal(element, totals[element], () =>
                MeetAlkalinity() ? -Math.Sign(charge) * Equivalents(true, 0).Excess : double.NaN
            )
            || Refuse(
                $"no amount of {name} that this water can hold offsets the excess of {1e3 * Math.Abs(charge):G4} meq/kgw of {ions} at pH {pH:0.##}"
            );
    }

    private bool FindPH(Func<double> excess)
    {
        return Search(Math.Clamp(analysis.PH, LowestPH, HighestPH)) || (analysis.PH != 7 && Search(7));

        bool Search(double start) =>
            Root.Find(
                value =>
                {
                    pH = value;
                    return Speciate() ? excess() : double.NaN;
                },
                start,
                0.5,
                LowestPH,
                HighestPH,
                Tolerance
            );
    }

    private bool FindTotal(int component, double start, Func<double> excess) =>
        Root.Find(
            lnTotal =>
            {
                totals[component] = Math.Exp(lnTotal);
                return excess();
            },
            Math.Min(Math.Log(start), 0),
            0.7,
            -600,
            HighestLnTotal,
            Tolerance
        );
}

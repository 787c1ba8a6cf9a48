namespace Reactive.Equilibrium.Solving;

/// <summary>A problem's totals in terms of a <see cref="Basis"/>: by slot, in mol/kgw of its member.</summary>
internal sealed class BasisTotals(Tableau tableau, Basis basis)
{
    private readonly double[] given = new double[tableau.Components.Length];
    private readonly double[] remainder = new double[tableau.Components.Length];
    private readonly double[] totals = new double[tableau.Components.Length];

    /// <summary>By component: what a mole of its master species adds to its total, such as 2 for O2.</summary>
    public double[] Atoms { get; } = AtomsOf(tableau);

    public ref double this[int slot] => ref totals[slot];

    public void Reset(double[] byComponent, bool[] isPresent)
    {
        for (var k = 0; k < given.Length; k++)
        {
            given[k] = isPresent[k] ? byComponent[k] / Atoms[k] : 0;
        }
    }

    /// <summary>Follows a change of basis. One refinement in twice the precision keeps the rounding of majors out of the traces and the pe.</summary>
    public void Transform()
    {
        Array.Clear(totals);
        Add(given);
        for (var k = 0; k < given.Length; k++)
        {
            remainder[k] = Remainder(k);
        }

        Add(remainder);
    }

    /// <summary>How much of a slot's member stands for one mole of a component's total.</summary>
    public double PerTotal(int slot, int component) =>
        basis.Columns[slot][basis.ComponentRow(component)] / Atoms[component];

    /// <summary>The sum of the magnitudes from which a slot's total is formed.</summary>
    public double Magnitude(int slot)
    {
        var sum = 0.0;
        for (var k = 0; k < given.Length; k++)
        {
            sum += Math.Abs(basis.Columns[slot][basis.ComponentRow(k)] * given[k]);
        }

        return sum;
    }

    private static double[] AtomsOf(Tableau tableau)
    {
        var atoms = new double[tableau.Components.Length];
        for (var k = 0; k < atoms.Length; k++)
        {
            var name = tableau.Components[k].Master;
            var master = Array.Find(tableau.Species, species => species.Name == name);
            atoms[k] =
                master is not null && master.Balance[k] * master.Stoichiometry[k] > 0
                    ? master.Balance[k] / master.Stoichiometry[k]
                    : 1;
        }

        return atoms;
    }

    private void Add(double[] byComponent)
    {
        for (var j = 0; j < totals.Length; j++)
        {
            var sum = 0.0;
            for (var k = 0; k < totals.Length; k++)
            {
                sum += basis.Columns[j][basis.ComponentRow(k)] * byComponent[k];
            }

            totals[j] += sum;
        }
    }

    /// <summary>What the slots' totals leave of a component's, as a compensated dot product.</summary>
    private double Remainder(int component)
    {
        double sum = given[component];
        double error = 0.0;
        for (var j = 0; j < totals.Length; j++)
        {
            var coefficient = -basis.Original(basis.Members[j])[component];
            if (coefficient != 0)
            {
                var product = coefficient * totals[j];
                var next = sum + product;
                var added = next - sum;
                error +=
                    Math.FusedMultiplyAdd(coefficient, totals[j], -product)
                    + ((sum - (next - added)) + (product - added));
                sum = next;
            }
        }

        return sum + error;
    }
}

namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>A species in a reaction, or an element in a formula.</summary>
internal sealed class Term(string name, double coefficient)
{
    /// <summary>What is left of coefficients that cancel.</summary>
    private const double Rounding = 1e-10;

    public string Name { get; } = name;

    public double Coefficient { get; } = coefficient;

    /// <summary>Adds to the term of that name, and drops it if it cancels.</summary>
    public static void Add(List<Term> sum, string name, double coefficient)
    {
        for (int i = 0; i < sum.Count; i++)
        {
            if (sum[i].Name == name)
            {
                coefficient += sum[i].Coefficient;
                sum.RemoveAt(i);
                break;
            }
        }

        if (Math.Abs(coefficient) > Rounding)
        {
            sum.Add(new(name, coefficient));
        }
    }

    public static void Add(List<Term> sum, List<Term> terms, double times)
    {
        foreach (Term term in terms)
        {
            Add(sum, term.Name, times * term.Coefficient);
        }
    }

    public static double Of(List<Term> sum, string name)
    {
        foreach (Term term in sum)
        {
            if (term.Name == name)
            {
                return term.Coefficient;
            }
        }

        return 0;
    }
}

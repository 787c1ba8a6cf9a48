using Reactive.Engine.Algebra;
using Reactive.Engine.Chemistry;
using Reactive.Models.Description;

namespace Reactive.Engine.Stepping;

/// <summary>
/// The exact step of one cell in which everything runs one way at constant first-order rates, as in a decay chain. The
/// matrix exponential is found by scaling and squaring with its diagonal recomputed each time (Al-Mohy and Higham 2009).
/// No subtraction follows, so the scarcest member is as accurate as the commonest, and equal half-lives need no care.
/// </summary>
internal sealed class FirstOrderNetwork
{
    private const int ExtraTerms = 18;
    private readonly CellSystem system;
    private readonly int size;
    private readonly double[] rates;
    private readonly double[] exponential;
    private readonly double[] integral;
    private readonly double[] term;
    private readonly double[] product;
    private readonly double[] exposure;
    private double prepared = double.NaN;

    private FirstOrderNetwork(CellSystem system, double[] rates)
    {
        this.system = system;
        this.rates = rates;
        size = system.Variables.Count;
        exponential = new double[size * size];
        integral = new double[size * size];
        term = new double[size * size];
        product = new double[size * size];
        exposure = new double[size];
    }

    /// <summary>Null unless the system is of that kind. Its rates must be up to date.</summary>
    public static FirstOrderNetwork? For(CellSystem system, Stage stage)
    {
        if (
            !system.IsVessel
            || !system.IsLinear
            || stage.Formulas().Any(formula => formula.Varies.HasFlag(Variation.Time))
            || system.Reactions.Rates.Any(rate =>
                rate.Reaction.Rate.At(0, 0, symbol =>
                    symbol.Varies == Variation.State ? 0 : system.Volumes.Medium(symbol)[0]
                ) != 0
            )
        )
        {
            return null;
        }

        int size = system.Variables.Count;
        double[] rates = new double[size * size];
        foreach (RateField rate in system.Reactions.Rates)
        {
            Array.ForEach(rate.Terms, made =>
                Array.ForEach(rate.Slopes, slope =>
                    rates[made.Species.Index * size + slope.By] += made.Coefficient * slope.Values[0]
                )
            );
        }

        return RunsOneWay(rates, size) ? new(system, rates) : null;
    }

    /// <summary>Advances the totals, and writes each reaction's extent.</summary>
    public void Advance(double step, Transfers transfers)
    {
        if (step != prepared)
        {
            Prepare(prepared = step);
        }

        for (int k = 0; k < size; k++)
        {
            term[k] = Times(exponential, k);
            exposure[k] = Times(integral, k);
        }

        for (int k = 0; k < size; k++)
        {
            system.Totals[k][0] = term[k];
        }

        for (int r = 0; r < transfers.Extents.Length; r++)
        {
            transfers.Extents[r][0] = 0;
            foreach (Sensitivity slope in system.Reactions.Rates[r].Slopes)
            {
                transfers.Extents[r][0] += slope.Values[0] * exposure[slope.By];
            }
        }
    }

    /// <summary>Whether nothing grows by itself or feeds negatively on another, and the variables can be ordered with every parent first.</summary>
    private static bool RunsOneWay(double[] rates, int size)
    {
        List<int> left = [.. Enumerable.Range(0, size)];
        while (left.FindIndex(k => left.TrueForAll(m => m == k || rates[k * size + m] == 0)) is >= 0 and var head)
        {
            left.RemoveAt(head);
        }

        return left.Count == 0 && rates.Select((rate, i) => i % (size + 1) == 0 ? -rate : rate).All(rate => rate >= 0);
    }

    private double Times(double[] matrix, int row)
    {
        double sum = 0;
        for (int m = 0; m < size; m++)
        {
            sum += matrix[row * size + m] * system.Totals[m][0];
        }

        return sum;
    }

    /// <summary>exp(A t) and its integral over t.</summary>
    [MethodImpl(Field.Hot)]
    private void Prepare(double step)
    {
        double fastest = 0;
        Array.Clear(term);
        for (int k = 0; k < size; k++)
        {
            fastest = Math.Max(fastest, -rates[k * (size + 1)]);
            term[k * (size + 1)] = 1;
        }

        int squarings = (int)Math.Max(0, Math.Ceiling(Math.Log2(4 * fastest * step)));
        double time = Math.ScaleB(step, -squarings);
        Array.Clear(exponential);
        Array.Clear(integral);

        // A member n generations down first appears in the nth term.
        for (int n = 1; n <= size + ExtraTerms; n++)
        {
            Multiply(term, rates);
            for (int i = 0; i < term.Length; i++)
            {
                exponential[i] = exponential[i] + term[i];
                integral[i] = integral[i] + term[i] * time / n;
                term[i] = product[i] * time / n;
            }
        }

        for (int n = 0; n < squarings; n++)
        {
            Multiply(exponential, integral);
            for (int i = 0; i < integral.Length; i++)
            {
                integral[i] += product[i];
            }

            Multiply(exponential, exponential);
            product.CopyTo(exponential, 0);
            time *= 2;
            for (int i = 0; i < rates.Length; i += size + 1)
            {
                exponential[i] = Math.Exp(rates[i] * time);
            }
        }
    }

    [MethodImpl(Field.Hot)]
    private void Multiply(double[] a, double[] b)
    {
        Array.Clear(product);
        for (int row = 0; row < a.Length; row += size)
        {
            for (int m = 0; m < size; m++)
            {
                double factor = a[row + m];
                for (int column = 0; column < size && factor != 0; column++)
                {
                    product[row + column] += factor * b[m * size + column];
                }
            }
        }
    }
}

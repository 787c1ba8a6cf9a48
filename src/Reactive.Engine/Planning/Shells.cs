using Reactive.Models.Description;
using Reactive.Models.States;

namespace Reactive.Engine.Planning;

/// <summary>How the stagnant water is divided: one well-mixed shell for first-order exchange, or several that thin towards the surface of the blocks.</summary>
/// <param name="Depths">Of their edges, from 0 at the surface to 1 at the centre.</param>
/// <param name="Dimensions">As in <see cref="StagnantWater"/>.</param>
internal sealed record Shells(double[] Depths, int Dimensions)
{
    public int Count => Depths.Length - 1;

    /// <summary>The share of the stagnant water that lies outside each edge.</summary>
    public double[] Shares => Array.ConvertAll(Depths, depth => Dimensions switch
            {
                2 => depth * (2 - depth),
                3 => depth * (3 - depth * (3 - depth)),
                _ => depth,
            });

    /// <summary>The outer ones are about as thick as the most retarded species diffuses in a thousandth of the run, or of a shorter stage.</summary>
    public static Shells Of(Model model, int count)
    {
        Domain domain = model.Domain;
        int dimensions = domain.Stagnant!.Dimensions;
        double time = model
            .Stages.Where(stage => !stage.IsSteady)
            .Select(stage => Math.Min(stage.Span.Length / 10, model.Duration / 1000))
            .DefaultIfEmpty(double.PositiveInfinity)
            .Min();
        double reach = 1;
        for (int i = 0; i < domain.Layers.Count; i++)
        {
            double x = (domain.Layers[i].Span.From + domain.Layers[i].Span.To) / 2;
            double rate = model.Stages[0].Layers[i].Exchange.At(x, 0, symbol => domain.Medium(symbol, x, i));
            double retardation =
                1
                + model
                    .Stages[0]
                    .Chemistry.LinearSorption.Values.Select(ratio =>
                        ratio.At(x, 0, symbol => domain.Medium(symbol, x, i))
                    )
                    .DefaultIfEmpty()
                    .Max();
            reach = rate > 0 ? Math.Min(reach, Math.Sqrt(rate * time / retardation)) : reach;
        }

        double stretch = Math.Log(1 + 1 / Math.Max(reach, 1e-7));
        count = dimensions == 0 ? 1 : count;
        return new(
            [
                .. Enumerable
                    .Range(0, count + 1)
                    .Select(i => i == count ? 1 : (Math.Exp(stretch * i / count) - 1) / (Math.Exp(stretch) - 1)),
            ],
            dimensions
        );
    }

    /// <summary>What passes the outer edge of a shell for each unit of D / size², per volume of stagnant water.</summary>
    public double Conductance(int shell)
    {
        double outside = shell == 0 ? 0 : (Depths[shell - 1] + Depths[shell]) / 2;
        return Dimensions
            * Math.Pow(1 - Depths[shell], Dimensions - 1)
            / ((Depths[shell] + Depths[shell + 1]) / 2 - outside);
    }

    /// <summary>A saved state's shells, averaged over these.</summary>
    public SavedState Remap(SavedState saved, int variables)
    {
        double[] to = Shares;
        double[] from = saved.Shells;
        double Overlap(int shell, int old) =>
            Math.Max(0, Math.Min(to[shell + 1], from[old + 1]) - Math.Max(to[shell], from[old]))
            / (to[shell + 1] - to[shell]);
        double[] Totals(int k, int shell) =>
            [
                .. saved
                    .Totals[k]
                    .Select(
                        (_, i) =>
                            Enumerable
                                .Range(0, from.Length - 1)
                                .Sum(old => Overlap(shell, old) * saved.Totals[(old + 1) * variables + k][i])
                    ),
            ];
        return saved with
        {
            Shells = to,
            Totals =
            [
                .. saved.Totals[..variables],
                .. Enumerable.Range(0, Count * variables).Select(index => Totals(index % variables, index / variables)),
            ],
        };
    }
}

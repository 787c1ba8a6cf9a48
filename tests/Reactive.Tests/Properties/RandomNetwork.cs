using FsCheck;
using FsCheck.Fluent;

namespace Reactive.Tests;

/// <summary>Joins two species into a third, or splits it. Its order is 2 for mass action, 1 for Monod and 0 for a constant rate.</summary>
internal sealed record RandomReaction(int First, int Second, bool Splits, int Order, double Constant);

/// <summary>Reactions among three ions and what they form, in mmol/L and hours. Reaction r forms species 3 + r.</summary>
internal sealed record RandomNetwork(RandomReaction[] Reactions, double[] Initial, double[] Feed, bool[] IsSolid)
{
    public int Count => 3 + Reactions.Length;

    public static Gen<RandomNetwork> Any(int[] orders, double fastest) =>
        from reactions in (
            from first in Gen.Choose(0, 100)
            from second in Gen.Choose(0, 100)
            from splits in Gen.Elements(false, false, true)
            from order in Gen.Elements(orders)
            from constant in Draw.Decades(0.03, fastest)
            select new RandomReaction(first, second, splits, order, constant)
        ).Some(1, 4)
        from initial in Gen.OneOf(Gen.Constant(0.0), Draw.Between(0.1, 1), Draw.Between(0.1, 1)).ArrayOf(7)
        from feed in Gen.OneOf(Gen.Constant(0.0), Draw.Between(0.1, 1)).ArrayOf(7)
        from solid in Gen.Elements(false, false, false, true).ArrayOf(7)
        select new RandomNetwork(
            [.. reactions.Select((one, r) => one with { First = one.First % (3 + r), Second = one.Second % (3 + r) })],
            initial,
            feed,
            solid
        );

    /// <summary>Atoms of C and N, and charge.</summary>
    public (int C, int N, int Charge) Composition(int k)
    {
        if (k < 3)
        {
            return k switch
            {
                0 => (1, 0, 1),
                1 => (0, 1, -2),
                _ => (1, 2, 0),
            };
        }

        (int C, int N, int Charge) a = Composition(Reactions[k - 3].First);
        (int C, int N, int Charge) b = Composition(Reactions[k - 3].Second);
        return (a.C + b.C, a.N + b.N, a.Charge + b.Charge);
    }

    /// <summary>The keys of a model, apart from its geometry, stages and output.</summary>
    public string Json(string diffusion = "")
    {
        string Amounts(double[] values, bool solid) =>
            string.Join(
                ", ",
                Enumerable.Range(0, Count).Where(k => IsSolid[k] == solid).Select(k => $"'S{k}': '{values[k]} mM'")
            );
        string Declaration(int k) =>
            Composition(k) is var (c, n, charge)
                ? $"'S{k}': {{ 'unit': 'mmol/L', 'formula': '{(c > 0 ? $"C{c}" : "")}{(n > 0 ? $"N{n}" : "")}{(charge == 0 ? "" : $"{charge:+0;-0}")}'{(IsSolid[k] ? ", 'phase': 'solid'" : diffusion)} }}"
                : "";
        string ReactionJson(RandomReaction one, int r)
        {
            string parts = $"S{one.First} + S{one.Second}";
            string law = string.Concat(
                Reactants(r).Select(k => one.Order == 2 ? $" * [S{k}] / (1 mM)" : $" * [S{k}] / ([S{k}] + 0.2 mM)")
            );
            return $"{{ 'equation': '{(one.Splits ? $"S{3 + r} -> {parts}" : $"{parts} -> S{3 + r}")}', 'rate': '{one.Constant} mM/h{(one.Order == 0 ? "" : law)}' }}";
        }

        return $$"""
            'species': { {{string.Join(", ", Enumerable.Range(0, Count).Select(Declaration))}} },
            'waters': { 'start': { {{Amounts(Initial, false)}} }, 'feed': { {{Amounts(Feed, false)}} } },
            'initial': { 'water': 'start', 'solids': { {{Amounts(Initial, true)}} } },
            'chemistry': [{ 'plugin': 'kinetics', 'reactions': [{{string.Join(
                ", ",
                Reactions.Select(ReactionJson)
            )}}] }]
            """;
    }

    /// <summary>Adds what each reaction makes, times a factor, at concentrations per pore water.</summary>
    public void Produce(double[] c, double factor, double[] made)
    {
        for (int r = 0; r < Reactions.Length; r++)
        {
            var (first, second, splits, order, constant) = Reactions[r];
            double Term(int k) => order == 2 ? c[k] : c[k] / (c[k] + 0.2);
            double formed = factor * constant * (splits ? -Term(3 + r) : Term(first) * Term(second));
            made[first] -= formed;
            made[second] -= formed;
            made[3 + r] += formed;
        }
    }

    public override string ToString() => Json();

    private int[] Reactants(int r) => Reactions[r].Splits ? [3 + r] : [Reactions[r].First, Reactions[r].Second];
}

using Reactive.Engine.Algebra;
using Reactive.Engine.Grids;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Engine.Stepping;

/// <summary>Tallies what enters, leaves and reacts inside the domain, each on its own.</summary>
internal sealed class Ledger(Model model, Volumes volumes)
{
    private readonly Tally[] initial = new Tally[model.Variables.Count];
    private readonly Tally[] final = new Tally[model.Variables.Count];
    private readonly Tally[] entered = new Tally[model.Variables.Count];
    private readonly Tally[] left = new Tally[model.Variables.Count];
    private readonly Tally[] discharged = new Tally[model.Variables.Count];
    private readonly List<Process> reactions = model.Stages[0].Chemistry.Reactions;
    private readonly Tally[] forward = new Tally[model.Stages[0].Chemistry.Reactions.Count];
    private readonly Tally[] backward = new Tally[model.Stages[0].Chemistry.Reactions.Count];

    /// <summary>Whether time is being accounted for. A steady stage lies outside the books.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>The part of what has entered and left that gases at fixed pressure account for.</summary>
    public (double In, double Out)[] Gases { get; } = new (double, double)[model.Variables.Count];

    public void Open(Field[] totals)
    {
        AddInventory(initial, totals);
        IsOpen = true;
    }

    public void Close(Field[] totals)
    {
        AddInventory(final, totals);
        IsOpen = false;
    }

    public void Book(Transfers transfers)
    {
        if (IsOpen)
        {
            transfers.System.Book(transfers, this);
        }

        for (int r = 0; r < forward.Length && IsOpen; r++)
        {
            if (reactions[r].Kind != ProcessKind.Exchange)
            {
                var (ahead, back) = transfers.Extents[r].WeightedSums(volumes.WaterInside);
                forward[r].Add(ahead);
                backward[r].Add(back);
                if (reactions[r].Kind is ProcessKind.Irrigation or ProcessKind.Release)
                {
                    BookInflow(reactions[r].Terms[0].Species.Index, ahead);
                    BookInflow(reactions[r].Terms[0].Species.Index, -back);
                }
            }
        }
    }

    /// <summary>Books what has left each cell's water for a gas.</summary>
    public void BookEscape(int k, Field perWater)
    {
        var (gone, come) = IsOpen ? perWater.WeightedSums(volumes.WaterInside) : default;
        BookInflow(k, -gone);
        BookInflow(k, come);
        Gases[k] = (Gases[k].In + come, Gases[k].Out + gone);
    }

    public void BookInflow(int k, double amount) => (amount > 0 ? ref entered[k] : ref left[k]).Add(Math.Abs(amount));

    public void BookDischarge(int k, double amount) => discharged[k].Add(amount);

    /// <summary>What has left by the downstream end so far.</summary>
    public double Discharged(Species species) => discharged[species.Index].Sum;

    public Balance ToBalance()
    {
        List<Species> named = [.. model.Variables.Where(species => species.Owner is null)];
        List<BalanceRow> rows = named.ConvertAll(species =>
            Row(species.Name, species.AmountUnit.Text, one => one == species ? 1 / species.AmountUnit.Factor : 0)
        );
        List<Species> known = named.FindAll(species =>
            species.Composition is not null && species.PerMole(species.Amount) is not null
        );
        foreach (string element in known.SelectMany(species => species.Composition!.Elements.Keys).Distinct())
        {
            if (
                known.FindAll(species => species.Composition!.Elements.ContainsKey(element))
                    is [{ Composition.Elements.Count: 1 } only]
                && only.Name == element
                && only.Amount == Dimension.Moles
            )
            {
                continue;
            }

            rows.Add(
                Row(
                    named.Exists(species => species.Name == element) ? $"element({element})" : element,
                    "mol",
                    species =>
                        known.Contains(species)
                            ? species.Composition!.Elements.GetValueOrDefault(element)
                                / species.PerMole(species.Amount)!.Value
                            : 0
                )
            );
        }

        return new(model.Domain.Basis, rows, [.. Booked().GroupBy(r => reactions[r].Name).Select(Extent)]);
    }

    private static Species OwnerOf(Species variable) => variable.Owner ?? variable;

    private IEnumerable<int> Booked() =>
        Enumerable.Range(0, reactions.Count).Where(r => reactions[r].Kind == ProcessKind.Reaction);

    private ReactionExtent Extent(IGrouping<string, int> named)
    {
        Process first = reactions[named.First()];
        Unit unit = first.ExtentUnit!;
        return new(
            named.Key,
            first.Equation,
            unit.Text,
            unit.FromSI(named.Sum(r => forward[r].Sum)),
            unit.FromSI(named.Sum(r => backward[r].Sum))
        );
    }

    private void AddInventory(Tally[] inventory, Field[] totals)
    {
        for (int k = 0; k < totals.Length; k++)
        {
            for (int i = 0; i < volumes.Cells; i++)
            {
                inventory[k].Add(totals[k][i] * volumes.WaterInside[i]);
            }
        }
    }

    /// <summary>The account of a weighted sum of species.</summary>
    private BalanceRow Row(string name, string unit, Func<Species, double> weightOf)
    {
        double[] weights = [.. model.Variables.Select(variable => weightOf(OwnerOf(variable)))];
        double Sum(Tally[] tallies) => weights.Select((weight, k) => weight * tallies[k].Sum).Sum();
        double produced = 0;
        double consumed = 0;
        foreach (int r in Booked())
        {
            double[] parts = [.. reactions[r].Terms.Select(term => term.Coefficient * weights[term.Species.Index])];
            double made = Math.Abs(parts.Sum()) > 1e-14 * parts.Sum(Math.Abs) ? parts.Sum() : 0;
            produced += Math.Abs(made) * (made > 0 ? forward : backward)[r].Sum;
            consumed += Math.Abs(made) * (made > 0 ? backward : forward)[r].Sum;
        }

        return new(name, unit, Sum(initial), Sum(entered), Sum(left), produced, consumed, Sum(final));
    }

    /// <summary>A sum that keeps what rounding drops (Kahan 1965), so that a million steps lose nothing.</summary>
    private struct Tally
    {
        private double lost;

        public double Sum { get; private set; }

        public void Add(double value)
        {
            double part = value - lost;
            double sum = Sum + part;
            lost = sum - Sum - part;
            Sum = sum;
        }
    }
}

using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Models.Aquifers.Boundaries;

/// <summary>Something that a run reports of one boundary, and the unit in which it is wanted.</summary>
/// <param name="Boundary">Its name.</param>
/// <param name="Name">Of a series of its table, or of a row of its budget.</param>
/// <param name="Unit">That which is wanted.</param>
/// <param name="Species">For an amount or a concentration.</param>
internal sealed record BoundarySeries(string Boundary, string Name, Unit Unit, Species? Species = null)
{
    public const string Level = "level";
    public const string Inflow = "inflow";
    public const string Outflow = "outflow";
    public const string Water = "water";

    /// <summary>A dissolved species in the water that leaves, or the head in a well or a lake; null for any other quantity.</summary>
    public static BoundarySeries? Of(Model model, string boundary, Quantity quantity) =>
        quantity is { IsInWater: true, Species: { } species } ? new(boundary, quantity.Name, quantity.Unit, species)
        : quantity.Name == Symbol.Head.Name
        && model.Stages[0].Aquifer!.Boundaries.First(one => one.Name == boundary) is Well or Lake
            ? new(boundary, Level, quantity.Unit)
        : null;

    /// <summary>The same, which reports why not.</summary>
    public static BoundarySeries? Find(Setting setting, Model model, string boundary, Quantity quantity)
    {
        BoundarySeries? series = Of(model, boundary, quantity);
        if (series is null)
        {
            setting.Refuse(
                $"asks for {quantity.Name} at the boundary \"{boundary}\", which has none.",
                "A boundary has the dissolved species in the water that leaves it, and a well or a lake has a head. A probe has every quantity."
            );
        }

        return series;
    }

    /// <summary>Its values at the run's output times.</summary>
    public TimeTable In(RunResult run)
    {
        TimeTable table = ResultOf(run).Table;
        Series series = table.Series.First(one => one.Name == Name);
        double factor = From(series.Unit, Dimension.Volume);
        return new(table.Times, null, [new(Name, Unit.Text, Array.ConvertAll(series.Values, value => factor * value))]);
    }

    /// <summary>What has left the aquifer there.</summary>
    public double Released(RunResult run)
    {
        IReadOnlyList<BudgetRow> budget = ResultOf(run).Budget;
        BudgetRow row = Species is null ? budget[0] : budget.Skip(1).First(one => one.Quantity == Name);
        return From(row.Unit, Dimension.None) * row.Out;
    }

    private BoundaryResult ResultOf(RunResult run) => run.Aquifer!.Boundaries.First(one => one.Name == Boundary);

    private double From(string reported, Dimension per)
    {
        double Size(Unit unit) => unit.Factor * (Species?.From(unit.Dimension * per) ?? 1);
        return Size(Unit.Parse(reported)) / Size(Unit);
    }
}

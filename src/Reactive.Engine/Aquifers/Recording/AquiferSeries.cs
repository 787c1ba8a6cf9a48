using Reactive.Engine.Accuracy;
using Reactive.Engine.Planning;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Engine.Aquifers.Recording;

/// <summary>Lists every series that a solution of an aquifer writes, for its error to be estimated.</summary>
internal sealed class AquiferSeries(Plan plan, AquiferSolution solution)
{
    /// <summary>Iterative solvers leave this share of a quantity's peak, where a direct one leaves only rounding.</summary>
    private const double SolverNoise = 1e-7;

    private const double Never = double.PositiveInfinity;

    private readonly Model model = plan.Model;
    private readonly RunResult result = solution.ToResult(new(0, "", new(0, 0, null), [], []));
    private double? largestFlow;

    private AquiferResult Aquifer => result.Aquifer!;

    private double HeadNoise
    {
        get
        {
            var (lowest, highest) = solution.Recorder.Heads;
            return SolverNoise * Math.Max(1, Math.Max(-lowest, highest)) / model.Output.LengthUnit.Factor;
        }
    }

    private double LargestFlow =>
        largestFlow ??= Aquifer
            .Boundaries.SelectMany(boundary => boundary.Table.Series.Take(AquiferRecorder.Level))
            .SelectMany(flow => flow.Values)
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .Max();

    public List<WrittenSeries> ToList() =>
        [
            .. Enumerable.Range(0, model.Output.Quantities.Count).SelectMany(OfQuantity),
            .. DarcyFluxes(),
            .. Aquifer.Boundaries.SelectMany(OfBoundary),
            .. Prominence.OfBalance(model, result.Balance, k =>
                solution.Peaks[k] * model.Domain.PoreVolume / model.Domain.Aquifer!.Grid.Count
            ),
        ];

    private static double Lowest(IEnumerable<SeriesPart> parts) =>
        parts.SelectMany(part => part.Values).Where(double.IsFinite).DefaultIfEmpty().Min();

    private SeriesPart AgainstTime(TimeTable table, int series) =>
        new(table.Series[series].Values)
        {
            Axis = new(table.Times, model.Output.TimeUnit.FromSI(model.Duration), model.Output.TimeUnit.Text),
        };

    private SeriesPart[] InSnapshots(Func<Snapshot, Series> series) =>
        [.. Aquifer.Snapshots.Select(snapshot => new SeriesPart(series(snapshot).Values) { Time = snapshot.Time })];

    private IEnumerable<WrittenSeries> OfQuantity(int q)
    {
        foreach (Probe probe in result.Probes)
        {
            yield return Describe($"probe {probe.Name}", q, [AgainstTime(probe.Table, q)], isAsked: true);
        }

        if (Aquifer.Places is not null)
        {
            yield return Describe("profiles", q, InSnapshots(snapshot => snapshot.AtPlaces[q]), isAsked: true);
        }

        yield return Describe(
            "maps",
            q,
            InSnapshots(snapshot => snapshot.Cells[q]),
            Aquifer.Places is null && model.Output.AsksForProfiles
        );
    }

    private WrittenSeries Describe(string table, int q, SeriesPart[] parts, bool isAsked)
    {
        Quantity quantity = model.Output.Quantities[q];
        WrittenSeries series = new(table, quantity.Heading, parts) { IsLogarithm = quantity.IsLogarithm };
        var (lowest, highest) = solution.Recorder.Ranges[q];
        if (solution.Recorder.IsHydraulic[q])
        {
            // Heads count from their lowest, so that their peak is their range.
            return series with
            {
                Datum = Lowest(parts),
                Level = HeadNoise,
                ControlledFrom = isAsked ? 0 : Prominence.Visible * (highest - lowest),
            };
        }

        double peak = Math.Max(-lowest, highest);
        double leftover = quantity.Species is { } species
            ? plan.Exhaustion.Leftover(species.Index) / quantity.Unit.Factor
            : 0;
        return series with
        {
            Level = Math.Max(quantity.DetectionLimit, Math.Max(leftover, SolverNoise * peak)),
            ControlledFrom =
                quantity.IsIncidental ? Never
                : isAsked || quantity.IsLogarithm ? 0
                : Prominence.Visible * peak,
        };
    }

    private IEnumerable<WrittenSeries> DarcyFluxes()
    {
        double fastest = Aquifer
            .Snapshots.SelectMany(snapshot => snapshot.DarcyFlux)
            .Select(flux => new WrittenSeries("", "", flux.Values).Peak())
            .DefaultIfEmpty()
            .Max();
        return Aquifer
            .Snapshots.Take(1)
            .SelectMany(first => first.DarcyFlux)
            .Select(
                (flux, axis) =>
                    new WrittenSeries("maps", flux.Heading, InSnapshots(snapshot => snapshot.DarcyFlux[axis]))
                    {
                        Level = Math.Sqrt(SolverNoise) * fastest,
                        ControlledFrom = Never,
                    }
            );
    }

    /// <summary>The water that it takes or gives, its level, and what is in the water. A well's level and water are controlled.</summary>
    private IEnumerable<WrittenSeries> OfBoundary(BoundaryResult boundary)
    {
        bool isInner = boundary.Type is "storage" or "gases";
        for (int row = 0; row < boundary.Budget.Count; row++)
        {
            BudgetRow budget = boundary.Budget[row];
            double largest = Aquifer.Boundaries.Max(other => Math.Max(other.Budget[row].In, other.Budget[row].Out));
            yield return new(
                "budget",
                row == 0 ? boundary.Name : $"{boundary.Name}: {budget.Quantity}",
                [budget.In, budget.Out]
            )
            {
                // Storage fills and empties within a step too, which no step shows that is chosen for the heads.
                Level = (isInner ? model.Numerics.Tolerance : SolverNoise) * largest,
                ControlledFrom = row == 0 && !isInner ? Prominence.Visible * largest : Never,
            };
        }

        int[] discharged = isInner ? [] : solution.Recorder.Discharged;
        int hydraulic = boundary.Table.Series.Count - discharged.Length;
        for (int i = 0; i < boundary.Table.Series.Count; i++)
        {
            SeriesPart[] parts = [AgainstTime(boundary.Table, i)];
            WrittenSeries series = new(boundary.Name, boundary.Table.Series[i].Heading, parts);
            if (i >= hydraulic)
            {
                series = Describe(boundary.Name, discharged[i - hydraulic], parts, isAsked: true);
                yield return boundary.Type == "well" ? series : series with { ControlledFrom = Never };
            }
            else
            {
                yield return i == AquiferRecorder.Level
                    ? series with
                    {
                        Datum = Lowest(parts),
                        Level = HeadNoise,
                    }
                    : series with
                    {
                        Level = SolverNoise * LargestFlow,
                        ControlledFrom = Never,
                    };
            }
        }
    }
}

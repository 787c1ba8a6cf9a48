using Reactive.Engine;
using Reactive.Engine.Accuracy;
using Reactive.Models.Description;
using Reactive.Models.Fitting;
using Reactive.Results;

namespace Reactive.Studies.Fitting;

/// <summary>Solves a model for just the quantities, times and places that are asked for.</summary>
internal static class SpotSolver
{
    /// <summary>About as many panels serve all fractions of a curve together.</summary>
    private const int Panels = 100;

    /// <summary>The values are null unless the run ends well.</summary>
    public static (double[]? Values, Outcome Outcome) Solve(
        Model model,
        IReadOnlyList<(Quantity Quantity, Spot[] Spots)> curves,
        RunOptions options
    )
    {
        if (model.Domain.Aquifer is not null)
        {
            return AquiferSpots.Solve(model, curves, options);
        }

        (Quantity Quantity, double? Position, (double Time, double Weight)[] Nodes)[] asked =
        [
            .. curves.SelectMany(curve =>
                curve.Spots.Select(spot =>
                    (curve.Quantity, spot.Position, Nodes(model, spot, Math.Max(2, Panels / curve.Spots.Length)))
                )
            ),
        ];
        double[] Times(bool isResident) =>
            [
                .. asked
                    .Where(one => one.Position is not null == isResident)
                    .SelectMany(one => one.Nodes)
                    .Select(node => node.Time)
                    .Distinct()
                    .Order(),
            ];
        double[] positions = [.. asked.Select(one => one.Position).OfType<double>().Distinct().Order()];
        Output output = model.Output with
        {
            Times = Times(false) is { Length: > 0 } times ? times : [0],
            AsksForTimes = true,
            Probes = [],
            ProfileTimes = Times(true),
            ProfilePositions = positions.Length > 0 ? positions : null,
            AsksForProfiles = positions.Length > 0,
            Quantities = [.. curves.Select(curve => curve.Quantity).DistinctBy(quantity => quantity.Heading)],
            Fluxes = [],
            IntegratedRates = [],
        };

        Outcome outcome = Simulation.Run(model with { Output = output }, options with { DrawsMap = false });
        RunResult result = outcome.Result;
        TimeTable? table = result.Breakthrough ?? result.Batch;
        double[] profileTimes = [.. result.Profiles.Select(profile => profile.Time)];
        double Value(Quantity quantity, double? position, double time)
        {
            int row = Nearest(position is null ? table!.Times : profileTimes, output.TimeUnit.FromSI(time));
            Series series = (position is null ? table!.Series : result.Profiles[row].Series).First(one =>
                one.Name == quantity.Name && one.Unit == quantity.Unit.Text
            );
            return series.Values[position is { } x ? Nearest(positions, x) : row];
        }

        return (
            outcome.Ending == Ending.Done
                ?
                [
                    .. asked.Select(one =>
                        one.Nodes.Sum(node => node.Weight * Value(one.Quantity, one.Position, node.Time))
                    ),
                ]
                : null,
            outcome
        );
    }

    /// <summary>A fraction is the mean weighted by the flow, by two-point Gauss rules within each stage.</summary>
    private static (double Time, double Weight)[] Nodes(Model model, Spot spot, int panels)
    {
        List<(double Time, double Weight)> nodes = [];
        foreach (Stage stage in spot.Since is null ? [] : model.Stages)
        {
            double from = Math.Max(spot.Since!.Value, stage.Span.From);
            double width = (Math.Min(spot.Time, stage.Span.To) - from) / panels;
            for (int i = 0; i < 2 * panels && width > 1e-10 * spot.Time; i++)
            {
                double time = from + width * (i / 2 + 0.5 + (i % 2 - 0.5) / Math.Sqrt(3));
                nodes.Add((time, width * Math.Abs(stage.Flow.At(0, time))));
            }
        }

        double volume = nodes.Sum(node => node.Weight);
        return volume > 0
            ? [.. nodes.Where(node => node.Weight > 0).Select(node => (node.Time, node.Weight / volume))]
            : [(spot.Time, 1)];
    }

    public static int Nearest(double[] ascending, double value)
    {
        int next =
            Array.BinarySearch(ascending, value) is var found && found >= 0
                ? found
                : Math.Min(~found, ascending.Length - 1);
        return next > 0 && value - ascending[next - 1] < ascending[next] - value ? next - 1 : next;
    }
}

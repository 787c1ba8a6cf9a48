using MathNet.Numerics.Integration;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Engine.Columns.Recording;

/// <summary>Turns what the ledger has seen leave into mean rates between output times, whose integral is exact however few they are.</summary>
internal sealed class OutflowMeter(Output output)
{
    private readonly List<(double Time, double Water, double[] Amounts)> readings =
    [
        (0, 0, new double[output.Outflows.Count]),
    ];
    private double water;

    /// <summary>Adds the water of a stretch without a break, given the flow in m³/s at a time.</summary>
    public void AddWater(double from, double to, Func<double, double> flowAt) =>
        water += GaussLegendreRule.Integrate(flowAt, from, to, order: 3);

    public void Read(double time, Ledger ledger) =>
        readings.Add(
            (time, water, [.. output.Outflows.Select(scale => ledger.Discharged(scale.Species) / scale.Factor)])
        );

    /// <summary>Each row holds until the next, and the last is zero. Null if nothing was read.</summary>
    public TimeTable? ToTable()
    {
        double[] Rates(Func<int, double> passed) =>
            [
                .. Enumerable
                    .Range(1, readings.Count - 1)
                    .Select(i => Math.Max(0, passed(i) - passed(i - 1)) / (readings[i].Time - readings[i - 1].Time)),
                0,
            ];

        return readings.Count == 1
            ? null
            : new(
                [.. readings.Select(reading => output.TimeUnit.FromSI(reading.Time))],
                null,
                [
                    new("water flow", $"m3/{output.TimeUnit}", Rates(i => readings[i].Water * output.TimeUnit.Factor)),
                    .. output.Outflows.Select(
                        (scale, k) =>
                            new Series(scale.Species.Name, scale.Unit.Text, Rates(i => readings[i].Amounts[k]))
                    ),
                ]
            );
    }
}

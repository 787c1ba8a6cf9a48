using Reactive.Reports.Typography;
using Reactive.Results;

namespace Reactive.Reports.Charts;

/// <summary>Results against time: the effluent, a batch, probes, and a sediment's fluxes and rates.</summary>
internal sealed class TimeExhibits(RunResult result, SpeciesColours colours)
{
    private const int MostAquiferProbes = 12;

    /// <summary>Its probes lie in no order, so they differ in hue rather than in shade.</summary>
    private bool IsAquifer => result.Aquifer is not null;

    public static Scale TimeAxis(RunResult result, double[] times) =>
        Scale.OfTimes("time", result.TimeUnit, times) with
        {
            Bands = [.. result.Stages.Select(stage => new Band(stage.Label, stage.Start, stage.End))],
        };

    /// <summary>A time in words. Where a steady stage lies, the results are those after it.</summary>
    public static string Moment(RunResult result, double time) =>
        result.Stages.Any(stage => stage.Start == time && stage.End == time)
            ? "steady state" + (result.Stages.Count > 1 ? $" ({Numbers.Quantity(time, result.TimeUnit)})" : "")
            : Numbers.Quantity(time, result.TimeUnit);

    /// <summary>Nothing if the table is absent or empty. The name is that of the table's file.</summary>
    public IEnumerable<Exhibit> Of(TimeTable? table, string name, string heading, string caption)
    {
        if (table is not { Times.Length: > 0, Series.Count: > 0 })
        {
            yield break;
        }

        if (table.Times.Length == 1)
        {
            yield return new Exhibit(
                heading,
                caption,
                [],
                Values(table.Series, [($"At {Moment(result, table.Times[0])}", table)])
            );
            yield break;
        }

        (int[] shown, string remark) = Panels.WorthPlotting([table.Series]);
        Scale time = TimeAxis(result, table.Times);
        Scale? volumes =
            !result.IsRiver && table.PoreVolumes is { } passed && passed.Max() > passed.Min()
                ? Scale.OfTimes("pore volumes", "", [.. passed.Order()])
                : null;

        bool isLogarithmic = time.IsLogarithmic && (table == result.Breakthrough || name == "outflow");
        var charts = new List<Chart>();
        IReadOnlyList<Series[]> panels = Panels.Of([.. shown.Select(i => table.Series[i])], isLogarithmic);
        foreach (Series[] panel in panels)
        {
            string suffix = panels.Count > 1 ? $" {panel[0].Name}" : "";
            charts.Add(Lines(name + suffix, heading, time, table.Times, panel, isLogarithmic));
            if (volumes is not null && !isLogarithmic)
            {
                charts.Add(
                    Lines(
                        $"{name}{suffix} pore volumes",
                        $"{heading} by pore volumes",
                        volumes,
                        table.PoreVolumes!,
                        panel,
                        isLogarithmic
                    )
                );
            }
        }

        yield return new Exhibit(heading, caption + remark, charts);
    }

    public IEnumerable<Exhibit> OfPeaks() =>
        result.Peaks.Count == 0 || result.Breakthrough is not { Times.Length: > 1 }
            ? []
            :
            [
                new(
                    "Peaks",
                    "The highest values in the effluent.",
                    [],
                    new(
                        2,
                        ["Quantity", "Unit", "Peak", $"Time [{result.TimeUnit}]"],
                        result.Peaks.Select(
                            string[] (peak) =>
                                [
                                    peak.Name,
                                    peak.Unit,
                                    Numbers.Rounded(peak.Value),
                                    peak.Value == 0 ? Numbers.Missing : Numbers.Rounded(peak.Time),
                                ]
                        )
                    )
                ),
            ];

    /// <summary>Each mean is drawn at the middle of its interval.</summary>
    public IEnumerable<Exhibit> OfOutflow() =>
        result.Outflow is not { Times.Length: > 2 } table
            ? []
            : Of(
                new(
                    [.. table.Times.Zip(table.Times.Skip(1), (from, to) => (from + to) / 2)],
                    null,
                    [.. table.Series.Skip(1).Select(series => series with { Values = series.Values[..^1] })]
                ),
                "outflow",
                "Outflow",
                "What leaves per time, as the mean between two output times."
            );

    public IEnumerable<Exhibit> OfProbes()
    {
        Probe[] probes =
        [
            .. IsAquifer ? result.Probes.Take(MostAquiferProbes) : result.Probes.OrderBy(probe => probe.Position),
        ];
        string omitted =
            probes.Length < result.Probes.Count ? $" These are the first {probes.Length} of those in probes.csv." : "";
        if (probes is not [{ Table: { Times.Length: > 0, Series.Count: > 0 } first }, ..])
        {
            return [];
        }

        if (probes.Length == 1)
        {
            return Of(first, "probes", "Probe", $"Resident quantities at {Label(probes[0])}.");
        }

        if (first.Times.Length == 1)
        {
            TextTable table = Values(first.Series, [.. probes.Select(probe => (Label(probe), probe.Table))]);
            return
            [
                new Exhibit("Probes", $"Resident quantities at {Moment(result, first.Times[0])}.{omitted}", [], table),
            ];
        }

        (int[] shown, string remark) = Panels.WorthPlotting([.. probes.Select(probe => probe.Table.Series)]);
        Scale time = TimeAxis(result, first.Times);
        Chart[] charts =
        [
            .. shown.SelectMany(quantity =>
                probes.Chunk(Panels.MostCurves).Select(some => AtProbes(some, quantity, time))
            ),
        ];
        return
        [
            new Exhibit(
                "Probes",
                $"Resident quantities at fixed places{(IsAquifer ? "" : "; the farther the probe, the darker its curve")}.{omitted}{remark}",
                charts
            ),
        ];
    }

    private static TextTable Values(IReadOnlyList<Series> quantities, (string Heading, TimeTable Table)[] columns) =>
        new(
            2,
            ["Quantity", "Unit", .. columns.Select(column => column.Heading)],
            quantities.Select(
                string[] (series, i) =>
                    [
                        series.Name,
                        series.Unit,
                        .. columns.Select(column => Numbers.Rounded(column.Table.Series[i].Values[0])),
                    ]
            )
        );

    public static Curve Thinned(string label, Colour colour, Scale axis, double[] at, double[] values)
    {
        (double[] x, double[] y) = Thinning.Thin(axis, at, values);
        return new Curve(label, colour, x, y);
    }

    private LineChart Lines(string name, string title, Scale axis, double[] at, Series[] panel, bool isLogarithmic) =>
        new(
            name,
            title,
            axis,
            Panels.Axis(panel, isLogarithmic),
            [
                .. panel
                    .Select(series => Thinned(series.Name, colours.Of(series.Name), axis, at, series.Values))
                    .Select(curve => LogarithmicFloor.Cut(curve, axis, Panels.Axis(panel, isLogarithmic))),
            ]
        );

    private LineChart AtProbes(Probe[] probes, int quantity, Scale time)
    {
        (string name, string unit, _) = probes[0].Table.Series[quantity];
        return new LineChart(
            $"probes {name}",
            $"{name} at the probes",
            time,
            Scale.OfValues(name, unit, probes.Select(probe => probe.Table.Series[quantity].Values)).Padded(),
            [
                .. probes.Select(
                    (probe, i) =>
                        Thinned(
                            Label(probe),
                            IsAquifer ? SpeciesColours.At(i) : colours.Of(name).Shade(i, probes.Length),
                            time,
                            probe.Table.Times,
                            probe.Table.Series[quantity].Values
                        )
                ),
            ]
        );
    }

    private string Label(Probe probe) =>
        IsAquifer ? probe.Name : $"{probe.Name} ({Numbers.Quantity(probe.Position, result.LengthUnit)})";
}

using Reactive.Engine.Accuracy;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Engine.Columns.Recording;

/// <summary>Lists every series that a solution of a row of cells writes, for its error to be estimated.</summary>
internal sealed class ColumnSeries(Model model, ColumnSolution solution)
{
    /// <summary>The rows show a peak if one of them is within this many tolerances of it.</summary>
    private const double ShownByRows = 10;

    /// <summary>A toe is below this share of its quantity's peak.</summary>
    private const double ToeHeight = 1e-6;

    /// <summary>A toe still grows by this factor from row to row.</summary>
    private const double ToeGrowth = 1.05;

    private readonly ColumnRecorder recorded = solution.Recorder;
    private readonly Output output = model.Output;

    /// <summary>The effluent is the default result, unless the user asked for profiles alone. Where there is none, the profiles are.</summary>
    private bool AsksForMain =>
        model.Domain.Kind == GeometryKind.Batch
        || (
            model.Domain.Kind == GeometryKind.Column
            && model.Stages.Any(stage => stage.HasOutflow)
            && (output.AsksForTimes || !output.AsksForProfiles)
        );

    /// <summary>Where dispersion crosses the outlet, a jump in the inputs can give the effluent a spike that grows with every halving.</summary>
    private bool HasFinitePeaks =>
        model.Stages.All(stage => stage.Outlet != Outlet.Water && stage.Flow.Constant >= 0)
        && (model.Stages[0].Outlet == Outlet.Free || model.Stages[0].Sources.Count > 0);

    public List<WrittenSeries> ToList()
    {
        Axis times = TimeAxis([.. recorded.Times.Select(output.TimeUnit.FromSI)]);
        return
        [
            .. AgainstTime(recorded.Main, recorded.EffluentFlanks, times, series => AsksForMain && !IsToe(series)),
            .. recorded.Probes.SelectMany(
                (probe, p) => AgainstTime(probe, recorded.ProbeFlanks[p], times, isAsked: _ => true)
            ),
            .. Profiles(),
            .. Fluxes(recorded.Fluxes, times),
            .. Fluxes(recorded.Irrigation, times),
            .. IntegratedRates(times),
            .. Outflows(),
            .. Peaks(),
            .. Prominence.OfBalance(model, solution.Balance, k => solution.Peaks[k] * model.Domain.PoreVolume),
        ];
    }

    /// <summary>Whether the default effluent shows no more than the faint toe of a front that is still on its way when the run ends.</summary>
    private bool IsToe(int series) =>
        !output.AsksForTimes
        && recorded.Main.Values[series] is [.., var before, var last]
        && last > ToeGrowth * before
        && last == recorded.Main.Values[series].Max()
        && last < ToeHeight * recorded.Peaks[recorded.Main.IndexOf(series)];

    private Axis TimeAxis(double[] times) => new(times, output.TimeUnit.FromSI(model.Duration), output.TimeUnit.Text);

    private IEnumerable<WrittenSeries> AgainstTime(Rows rows, FlankWatch watch, Axis times, Func<int, bool> isAsked) =>
        rows.Values.Select(
            (values, i) => OfQuantity(rows, i, [Along(times, values) with { Passing = watch.Flanks[i] }], isAsked(i))
        );

    private WrittenSeries OfQuantity(Rows rows, int series, IReadOnlyList<SeriesPart> parts, bool isAsked)
    {
        int q = rows.IndexOf(series);
        Quantity quantity = output.Quantities[q];
        double peak = recorded.Peaks[q];
        return new(rows.Table, rows.Heading(series), parts)
        {
            IsLogarithm = quantity.IsLogarithm,
            PeakAnywhere = quantity.IsLogarithm ? 0 : peak,
            Level = Math.Max(quantity.DetectionLimit, Math.Max(Prominence.Rounding * peak, solution.Leftover(q))),
            ControlledFrom =
                quantity.IsIncidental ? double.PositiveInfinity
                : isAsked || quantity.IsLogarithm ? 0
                : Prominence.Visible * peak,
        };
    }

    private IEnumerable<WrittenSeries> Profiles()
    {
        Unit length = output.LengthUnit;
        Axis places = new(
            Array.ConvertAll(recorded.Positions, length.FromSI),
            length.FromSI(model.Domain.Length),
            length.Text
        );
        int rows = places.Places.Length;
        for (int i = 0; i < recorded.Profiles.Values.Length && recorded.ProfileTimes.Count > 0; i++)
        {
            SeriesPart[] parts =
            [
                .. recorded.ProfileTimes.Select(
                    (time, p) =>
                        new SeriesPart([.. recorded.Profiles.Values[i].Slice(p * rows, rows)])
                        {
                            Axis = places,
                            Time = output.TimeUnit.FromSI(time),
                            Shape = recorded.Shapes.ElementAtOrDefault(p)?[i],
                        }
                ),
            ];
            yield return OfQuantity(recorded.Profiles, i, parts, output.AsksForProfiles || !AsksForMain);
        }
    }

    private static SeriesPart Along(Axis times, List<double> values) => new([.. values]) { Axis = times };

    private IEnumerable<WrittenSeries> Fluxes(Rows rows, Axis times) =>
        rows.Values.Select(
            (values, i) =>
                new WrittenSeries(rows.Table, rows.Heading(i), [Along(times, values)])
                {
                    Level = FluxNoise(rows.IndexOf(i)),
                }
        );

    /// <summary>What the noise in a concentration would drive over a thousandth of the depth.</summary>
    private double FluxNoise(int k) =>
        solution.Noise(k)
        * model.Stages[0].Layers[0].Diffusion[k].At(0, 0)
        / (1e-3 * model.Domain.Length)
        / output.Fluxes[k].Factor;

    private IEnumerable<WrittenSeries> IntegratedRates(Axis times)
    {
        Rows rows = recorded.IntegratedRates;
        for (int r = 0; r < rows.Values.Length; r++)
        {
            string unit = output.IntegratedRates[r].Unit.Text;
            double largest = rows
                .Values.Where((_, other) => output.IntegratedRates[other].Unit.Text == unit)
                .SelectMany(values => values)
                .DefaultIfEmpty()
                .Max(Math.Abs);
            yield return new(rows.Table, rows.Heading(r), [Along(times, rows.Values[r])])
            {
                Level = Prominence.Rounding * largest,
                ControlledFrom = Prominence.Visible * Prominence.Visible * largest,
            };
        }
    }

    private IEnumerable<WrittenSeries> Outflows()
    {
        if (recorded.Outflow?.ToTable() is not { } table)
        {
            yield break;
        }

        Axis times = TimeAxis(table.Times);
        yield return new("outflow", table.Series[0].Heading, table.Series[0].Values);
        foreach (var (series, scale) in table.Series.Skip(1).Zip(output.Outflows))
        {
            double inventory = solution.Peaks[scale.Species.Index] * model.Domain.PoreVolume;
            yield return new("outflow", series.Heading, [new SeriesPart(series.Values) { Axis = times }])
            {
                Level = Prominence.Rounding * inventory / model.Duration / scale.Factor,
            };
        }
    }

    /// <summary>A peak that falls between the output times is a result of its own. It drives the refinement if the rows miss it.</summary>
    private IEnumerable<WrittenSeries> Peaks()
    {
        for (int i = 0; i < recorded.Main.Values.Length && recorded.EffluentPeaks is { } peaks; i++)
        {
            // A run that ends while a step arrives has its peak on that step.
            int last = recorded.Times.Count - 1;
            Dictionary<int, PassingFlank> passing = [];
            if (
                recorded.EffluentFlanks.Flanks[i].TryGetValue(last, out PassingFlank? flank)
                && recorded.Main.Values[i][last] == peaks.Highest(i)
            )
            {
                passing[0] = flank;
            }

            WrittenSeries peak = OfQuantity(
                recorded.Main,
                i,
                [new([peaks.Highest(i)]) { Passing = passing }],
                AsksForMain
            ) with
            {
                Table = "peaks",
            };
            bool isMissed = peaks.RisesBetweenRows(i, ShownByRows * model.Numerics.Tolerance);
            yield return HasFinitePeaks && isMissed && !peak.IsLogarithm
                ? peak
                : peak with
                {
                    ControlledFrom = double.PositiveInfinity,
                };
        }
    }
}

using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Description;
using Reactive.Models.Sampling;
using Reactive.Results;

namespace Reactive.Studies.Sampling;

/// <summary>
/// The series and times of the quantile bands: those of the model with its own values. Every realisation reports at
/// these times too, so nothing is interpolated even where its stages last longer or shorter.
/// </summary>
internal sealed class BandLayout
{
    /// <summary>Times closer than this share of their size are the same.</summary>
    private const double Same = 1e-9;

    private readonly List<Banded> curves = [];
    private readonly double[] seconds;
    private readonly double[] times;

    public BandLayout(Model model)
    {
        Output output = model.Output;
        seconds = output.Times;
        times = Array.ConvertAll(output.Times, output.TimeUnit.FromSI);
        curves.AddRange(
            model.Domain.Kind switch
            {
                GeometryKind.Batch => output.Quantities.Select(quantity => new Banded(
                    "batch",
                    quantity.Name,
                    quantity.Unit
                )),
                GeometryKind.Column => output
                    .Quantities.Where(quantity => quantity.IsInWater)
                    .Select(quantity => new Banded("outlet", quantity.Name, quantity.Unit)),
                GeometryKind.Sediment => output.Fluxes.Select(flux => new Banded(
                    "surface",
                    flux.Species.Name,
                    flux.Unit
                )),
                _ => [],
            }
        );
        curves.AddRange(
            output.Probes.SelectMany(probe =>
                output.Quantities.Select(quantity => new Banded(probe.Name, quantity.Name, quantity.Unit, probe.Name))
            )
        );
        curves.AddRange(
            (model.Sampling?.Results ?? [])
                .Where(result => result.Measure != Measure.Released)
                .Select(result => result.AtBoundary)
                .OfType<BoundarySeries>()
                .DistinctBy(series => (series.Boundary, series.Name))
                .Select(series => new Banded(series.Boundary, series.Name, series.Unit, Boundary: series))
        );
    }

    /// <summary>The number of values that one realisation adds.</summary>
    public int Width => curves.Count * times.Length;

    /// <summary>A realisation's own times and its end, with those of the bands that it reaches.</summary>
    public double[] TimesFor(Model realisation)
    {
        List<double> merged = [];
        foreach (
            double time in realisation
                .Output.Times.Concat(seconds)
                .Append(realisation.Duration)
                .Where(time => time <= realisation.Duration)
                .Order()
        )
        {
            if (merged.Count == 0 || time - merged[^1] > Same * time)
            {
                merged.Add(time);
            }
        }

        return [.. merged];
    }

    /// <summary>NaN after the end of the run.</summary>
    public double[] Take(RunResult run, Unit timeUnit)
    {
        TimeTable[] tables = [.. curves.Select(curve => Measures.TableOf(run, curve.Probe, curve.Boundary))];
        double[] taken = new double[Width];
        double[] reported = tables.FirstOrDefault()?.Times ?? [];
        int[] rows = Array.ConvertAll(seconds, time =>
            Array.BinarySearch(reported, timeUnit.FromSI(time) * (1 - 2 * Same)) is var row && row < 0 ? ~row : row
        );
        foreach (var (c, curve) in curves.Index())
        {
            double[]? values = tables[c]
                .Series.FirstOrDefault(one => one.Name == curve.Name && one.Unit == curve.Unit.Text)
                ?.Values;
            for (int i = 0; i < rows.Length; i++)
            {
                taken[c * rows.Length + i] = rows[i] < values?.Length ? values[rows[i]] : double.NaN;
            }
        }

        return taken;
    }

    public List<QuantileBand> Bands(List<double[]> realisations) =>
        [
            .. curves.Select(
                (curve, c) =>
                    new QuantileBand(
                        curve.Place,
                        curve.Name,
                        curve.Unit.Text,
                        times,
                        [
                            .. times.Select(
                                (_, i) =>
                                    SampleStatistics.SpreadOf(
                                        SampleStatistics.Sorted(
                                            realisations.Select(values => values[c * times.Length + i])
                                        )
                                    )
                            ),
                        ]
                    )
            ),
        ];

    private sealed record Banded(
        string Place,
        string Name,
        Unit Unit,
        string? Probe = null,
        BoundarySeries? Boundary = null
    );
}

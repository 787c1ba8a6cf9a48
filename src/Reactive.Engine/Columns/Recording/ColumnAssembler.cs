using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Engine.Columns.Recording;

/// <summary>Puts what a solution recorded into tables, in the user's units.</summary>
internal static class ColumnAssembler
{
    public static RunResult Assemble(Model model, ColumnSolution solution, Results.Accuracy accuracy)
    {
        ColumnRecorder recorded = solution.Recorder;
        Unit time = model.Output.TimeUnit;
        Unit length = model.Output.LengthUnit;
        double[] times = [.. recorded.Times.Select(time.FromSI)];
        double[] positions = Array.ConvertAll(recorded.Positions, length.FromSI);
        bool isBatch = model.Domain.Kind == GeometryKind.Batch;
        bool isSediment = model.Domain.Kind == GeometryKind.Sediment;
        return new()
        {
            Title = model.Title,
            Geometry = model.Domain.Kind,
            IsRiver = model.Domain.IsRiver,
            TimeUnit = time.Text,
            LengthUnit = length.Text,
            Stages =
            [
                .. model.Stages.Select(stage => new StageSpan(
                    stage.Label,
                    time.FromSI(stage.Span.From),
                    time.FromSI(stage.Span.To)
                )),
            ],
            Layers = isBatch
                ? []
                :
                [
                    .. model.Domain.Layers.Select(layer => new LayerSpan(
                        layer.Name,
                        length.FromSI(layer.Span.From),
                        length.FromSI(layer.Span.To)
                    )),
                ],
            Batch = isBatch ? new(times, null, recorded.Main.ToSeries()) : null,
            Fluxes = isSediment
                ? new(times, null, [.. recorded.Fluxes.ToSeries(), .. recorded.Irrigation.ToSeries()])
                : null,
            IntegratedRates =
                model.Output.IntegratedRates.Count > 0 ? new(times, null, recorded.IntegratedRates.ToSeries()) : null,
            Breakthrough =
                isBatch || isSediment
                    ? null
                    : new(
                        times,
                        PoreVolumeClock.At(model.Domain, model.Stages, recorded.Times),
                        recorded.Main.ToSeries()
                    ),
            Peaks = recorded.EffluentPeaks?.ToPeaks(time) ?? [],
            Outflow = recorded.Outflow?.ToTable(),
            Probes =
            [
                .. model.Output.Probes.Zip(recorded.Probes, (probe, rows) =>
                    new Probe(probe.Name, length.FromSI(probe.Position), new(times, null, rows.ToSeries()))
                ),
            ],
            Profiles =
            [
                .. recorded.ProfileTimes.Select(
                    (when, i) =>
                        new Profile(
                            time.FromSI(when),
                            positions,
                            recorded.Profiles.ToSeries(i * positions.Length, positions.Length)
                        )
                ),
            ],
            Map =
                recorded.MapTimes.Count < 2
                    ? null
                    : new(
                        [.. recorded.MapTimes.Select(time.FromSI)],
                        Array.ConvertAll(recorded.MapPositions, length.FromSI),
                        recorded.Map.ToSeries()
                    ),
            Balance = solution.Balance,
            Accuracy = accuracy,
        };
    }
}

using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Models.Paths.Sediments;
using Reactive.Models.Settings;
using Reactive.Models.Stages;
using Reactive.Results;
using static Reactive.Models.Outputs.OutputKeys;

namespace Reactive.Models.Outputs;

internal static class OutputReader
{
    public const int UsualTimes = 200;
    private const int MostStagesWithArrivals = 20;

    public static Output Read(ModelSetting output, Domain domain, List<Stage> stages, Unit? usersTimeUnit)
    {
        double end = stages.End();
        double poreVolumes = double.IsFinite(end) ? PoreVolumeClock.At(domain, stages, [end])[0] : double.NaN;
        AxisReader time = new(
            Dimension.Time,
            [.. stages.Select(stage => stage.Span.To).DefaultIfEmpty(end)],
            volumes => PoreVolumeClock.TimeOf(domain, stages, volumes),
            poreVolumes
        );
        AxisReader place = new(Dimension.Length, [.. domain.Layers.Select(layer => layer.Span.To)]);
        Unit timeUnit = output[TimeUnit].AsUnit(Dimension.Time)
            ?? usersTimeUnit
            ?? (domain.Kind == GeometryKind.Sediment ? Unit.Parse("yr") : Figures.TimeUnitFor(end));

        bool isBatch = domain.Kind == GeometryKind.Batch;
        foreach (ModelSetting spatial in (ModelSetting[])[output[Probes], output[Profiles]])
        {
            if (isBatch && spatial.IsGiven)
            {
                spatial.Refuse("does not apply, since a batch is the same everywhere.");
            }
        }

        double[] times = time.Read(output[Times])
            ?? time.Round(
                UsualTimes,
                timeUnit,
                domain.Kind == GeometryKind.Column
                    ? Arrivals(domain, stages, output.Scope.Context.Species.Variables, timeUnit)
                    : []
            );
        Unit lengthUnit = output[LengthUnit].AsUnit(Dimension.Length)
            ?? domain.LengthSpeltIn
            ?? Figures.LengthUnitFor(domain.Length);
        ReactionSystem chemistry = stages.FirstChemistry();
        FluxUnits? fluxes = domain.Kind == GeometryKind.Sediment ? new(output[FluxUnit], lengthUnit, timeUnit) : null;
        if (fluxes is null && output[FluxUnit].IsGiven)
        {
            output[FluxUnit].Refuse("applies only to a sediment.");
        }

        output.Scope.Context.Formulas = FormulaQuantities.Read(output[OutputKeys.Formulas], domain);
        return new()
        {
            TimeUnit = timeUnit,
            LengthUnit = lengthUnit,
            Times = times,
            AsksForTimes = output[Times].IsGiven,
            Probes = [.. output[Probes].Items.Select(probe => new ProbeSite(probe.Name, place.ReadPoint(probe)))],
            ProfileTimes = isBatch ? [] : time.Read(output[Profiles][ProfileTimes]) ?? [end],
            ProfilePositions = place.Read(output[Profiles][Positions]),
            AsksForProfiles = output[Profiles].IsGiven,
            Quantities = DetectionLimitReader.Apply(
                output[DetectionLimits],
                new QuantityReader(output[Quantities], domain, stages, timeUnit).ReadAll()
            ),
            Outflows = OutflowUnits.Read(output[Outflow], domain, timeUnit),
            Fluxes = fluxes is null ? [] : [.. output.Scope.Context.Species.Named.Select(fluxes.Of)],
            IntegratedRates = fluxes is null
                ? []
                : [.. chemistry.Rates.Select(rate => fluxes.Of(rate.Key, rate.Value))],
        };
    }

    /// <summary>Where a run is so long that a whole pulse could pass between two even times, more follow each start of a stage or a source, 3 % apart.</summary>
    private static IEnumerable<double> Arrivals(
        Domain domain,
        List<Stage> stages,
        IReadOnlyList<Species> species,
        Unit unit
    )
    {
        double spacing =
            stages.Count > 0 && stages.Count + stages[0].Sources.Count <= MostStagesWithArrivals
                ? stages[^1].Span.To / UsualTimes
                : 0;
        foreach (Stage stage in stages)
        {
            double middle = stage.Span.Middle;
            double volume = ModelFacts.LeastRetardation(domain, stage, species) * domain.PoreVolume;
            List<(double Start, double Travel)> pulses =
            [
                (stage.Span.From, volume / Math.Abs(stage.Flow.At(0, middle))),
            ];
            foreach (
                Source source in stage.Sources.Where(source =>
                    source.From >= stage.Span.From && source.From < stage.Span.To
                )
            )
            {
                double flow =
                    Math.Abs(stage.Layers[domain.LayerAt(source.X)].Flow.At(0, source.From))
                    + source.Flow.At(0, source.From);
                pulses.Add((source.From, volume * Math.Max(0.01, 1 - source.X / domain.Length) / flow));
            }

            foreach (var (start, travel) in pulses)
            {
                for (
                    double after = travel / 4;
                    travel > 0 && spacing > travel / 4 && after < Math.Min(stage.Span.To - start, spacing / 0.03);
                    after *= 1.03
                )
                {
                    double digit = unit.Factor * Math.Pow(10, Math.Floor(Math.Log10(after / unit.Factor)) - 2);
                    yield return start + Math.Round(after / digit) * digit;
                }
            }
        }
    }
}

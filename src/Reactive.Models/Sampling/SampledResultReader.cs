using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Description;
using Reactive.Models.Outputs;
using Reactive.Models.Settings;
using Reactive.Results;
using static Reactive.Models.Sampling.SamplingKeys;

namespace Reactive.Models.Sampling;

/// <summary>Reads <c>sampling.results</c>: where each number is found in a run, and its unit.</summary>
internal sealed class SampledResultReader(Model model)
{
    public List<SampledResult> ReadAll(ModelSetting map, List<string> parameters)
    {
        List<SampledResult> results = [];
        foreach (ModelSetting item in map.Items.Where(item => item.Node is not null))
        {
            if (Read(item) is not { } result)
            {
                continue;
            }

            if (parameters.Contains(result.Name) || results.Exists(other => other.Heading == result.Heading))
            {
                item.RefuseName($"cannot hold \"{item.Name}\", since a parameter or another result has that name.");
            }

            results.Add(result);
        }

        return results;
    }

    private SampledResult? Read(ModelSetting item)
    {
        if (item.OneOf(Final, Peak, TimeOfPeak, Released) is not { } source)
        {
            if (item.Node!.Misspelt is not { Count: > 0 })
            {
                item.Refuse("needs \"final\", \"peak\", \"timeOfPeak\" or \"released\".");
            }

            return null;
        }

        var (name, unitText) = Headings.Split(item.Name.Trim());
        Unit? unit;
        try
        {
            unit = unitText is null ? null : Unit.Parse(unitText);
        }
        catch (WrongTextException fault)
        {
            item.RefuseName($"has the heading \"{item.Name}\": {fault.Message}", fault.Hint);
            return null;
        }

        if (source.Text is null)
        {
            return null;
        }

        ResultRequest request = new(item, source, name, unit);
        SampledResult? result =
            source.Key == Released ? new ReleasedResultReader(model).Read(request) : OfSeries(request);
        return result is null
            ? null
            : result with
            {
                Heading = unit is not null || result.Unit is "" or "1" ? item.Name.Trim() : $"{name} [{result.Unit}]",
            };
    }

    private SampledResult? OfSeries(ResultRequest request)
    {
        Measure measure =
            request.Source.Key == Final ? Measure.Final
            : request.Source.Key == Peak ? Measure.Peak
            : Measure.TimeOfPeak;
        ResultRequest ofValues = measure == Measure.TimeOfPeak ? request with { Unit = null } : request;
        string? probe =
            request.At.Text == "outlet"
            && model.Domain.Kind == GeometryKind.Column
            && model.Output.Probes.All(site => site.Name != "outlet")
                ? null
                : request.At.Text;
        bool isProbe = model.Output.Probes.Any(site => site.Name == probe);
        if (probe is not null && !isProbe && !model.BoundaryNames.Contains(probe))
        {
            request.At.RefuseUnknown(
                model.Domain.Kind == GeometryKind.Aquifer ? "probe or boundary" : "probe",
                probe,
                model.Output.Probes.Select(site => site.Name).Concat(model.BoundaryNames)
            );
            return null;
        }

        if (probe is null && model.Domain.Kind == GeometryKind.Aquifer)
        {
            request.Item.Refuse(
                "does not say where in the aquifer it is taken.",
                "Name a probe or a boundary with \"at\"."
            );
            return null;
        }

        SampledResult? result =
            probe is not null && !isProbe ? AtBoundary(ofValues, probe)
            : probe is null && model.Domain.Kind == GeometryKind.Sediment ? Flux(ofValues)
            : Resident(ofValues, probe);
        Unit time = model.Output.TimeUnit;
        return result is null ? null
            : measure == Measure.TimeOfPeak
                ? result with
                {
                    Measure = measure,
                    Unit = (request.Unit ?? time).Text,
                    Factor = request.FactorFrom(time),
                }
            : result with { Measure = measure };
    }

    private SampledResult? Resident(ResultRequest request, string? probe)
    {
        string wanted = request.Unit is null
            ? request.Source.Text!
            : $"{Headings.Split(request.Subject).Name} [{request.Unit}]";
        if (QuantityReader.Read(request.Source, wanted.Trim(), model) is not { } quantity)
        {
            return null;
        }

        if (probe is null && model.Domain.Kind == GeometryKind.Column && !quantity.IsInWater)
        {
            request.Source.Refuse(
                $"names \"{quantity.Name}\", which the effluent does not have.",
                "Name a probe with \"at\"."
            );
        }

        return new(request.Name, quantity.Unit.Text, Measure.Final, quantity.Heading, 1)
        {
            Quantity = quantity,
            Probe = probe,
        };
    }

    private SampledResult? AtBoundary(ResultRequest request, string boundary)
    {
        BoundarySeries? series;
        Quantity? quantity = null;
        if (request.Subject is BoundarySeries.Inflow or BoundarySeries.Outflow)
        {
            Unit usual = Unit.Parse($"m3/{model.Output.TimeUnit}");
            request.FactorFrom(usual);
            series = new(boundary, request.Subject, request.Unit ?? usual);
        }
        else
        {
            quantity = Resident(request, boundary)?.Quantity;
            series = quantity is null ? null : BoundarySeries.Find(request.Source, model, boundary, quantity);
        }

        return series is null
            ? null
            : new(request.Name, series.Unit.Text, Measure.Final, $"{series.Name} [{series.Unit}]", 1)
            {
                Quantity = quantity,
                AtBoundary = series,
            };
    }

    private SampledResult? Flux(ResultRequest request)
    {
        const string Hint = "Without \"at\" and a probe, a sediment's result is the flux across its surface.";
        if (
            model.Output.Fluxes.FirstOrDefault(flux => flux.Species.Name == Headings.Split(request.Subject).Name)
            is not { } found
        )
        {
            request.Source.Refuse($"names \"{request.Source.Text}\", which is not a species.", Hint);
            return null;
        }

        return new(
            request.Name,
            (request.Unit ?? found.Unit).Text,
            Measure.Final,
            $"{found.Species.Name} [{found.Unit}]",
            request.FactorFrom(found.Unit, Hint)
        );
    }
}

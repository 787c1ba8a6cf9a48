using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Models.Sampling;

/// <summary>Reads a sampled result that is an amount which has left: in all, or through one boundary of an aquifer.</summary>
internal sealed class ReleasedResultReader(Model model)
{
    private static readonly Dimension Area = Dimension.Length.Power(2);

    public SampledResult? Read(ResultRequest request)
    {
        if (request.At.IsGiven && model.Domain.Kind == GeometryKind.Aquifer)
        {
            return ThroughBoundary(request);
        }

        if (request.At.IsGiven)
        {
            request.At.Refuse("does not apply to \"released\", which counts all that leaves.");
        }

        if (model.Domain.Kind == GeometryKind.Batch && model.Speciation is null)
        {
            request.Source.Refuse("does not apply, since nothing leaves a batch.");
        }

        if (request.Source.Scope.Context.Species.Require(request.Subject, request.Source) is not { } species)
        {
            return null;
        }

        // Without an area the balance is that of 1 m², which the heading may say or leave out.
        bool isPerArea =
            model.Domain.IsPerSquareMetre
            && (request.Unit is null || species.From(request.Unit.Dimension * Area) is not null);
        Unit own = isPerArea ? Unit.Parse($"{species.AmountUnit}/m2") : species.AmountUnit;
        double factor =
            request.Unit is not null
            && species.From(isPerArea ? request.Unit.Dimension * Area : request.Unit.Dimension) is { } perAsked
                ? own.Factor / (perAsked * request.Unit.Factor)
                : request.FactorFrom(own);
        return new(request.Name, (request.Unit ?? own).Text, Measure.Released, species.Name, factor);
    }

    private SampledResult? ThroughBoundary(ResultRequest request)
    {
        bool isWater = request.Subject == BoundarySeries.Water;
        Species? species = isWater
            ? null
            : request.Source.Scope.Context.Species.Require(request.Subject, request.Source);
        Unit own = species?.AmountUnit ?? Unit.Parse("m3");
        if (request.At.Text is not { } boundary || (!isWater && species is null))
        {
            return null;
        }

        if (!model.BoundaryNames.Contains(boundary))
        {
            request.At.RefuseUnknown("boundary", boundary, model.BoundaryNames);
        }
        else if (species is { Dissolved: null })
        {
            request.Source.Refuse("names a solid, which passes no boundary.");
        }
        else if (model.Duration == 0)
        {
            request.Source.Refuse(
                "does not apply, since no time passes.",
                "In a steady state, ask for the \"final\" outflow or concentration."
            );
        }
        else if (request.Unit is not null && species?.From(request.Unit.Dimension) is null)
        {
            request.FactorFrom(own);
        }

        return new(request.Name, (request.Unit ?? own).Text, Measure.Released, request.Subject, 1)
        {
            AtBoundary = new(boundary, request.Subject, request.Unit ?? own, species),
        };
    }
}

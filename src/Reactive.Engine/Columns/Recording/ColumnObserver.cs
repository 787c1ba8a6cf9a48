using Reactive.Engine.Algebra;
using Reactive.Engine.Chemistry;
using Reactive.Engine.Columns.Transport;
using Reactive.Engine.Formulas;
using Reactive.Engine.Grids;
using Reactive.Models.Description;

namespace Reactive.Engine.Columns.Recording;

/// <summary>Reads the model's quantities off the state of one stage.</summary>
internal sealed class ColumnObserver
{
    private readonly ColumnSystem system;
    private readonly Model model;
    private readonly Tape tape;
    private readonly Field[] integrands;
    private readonly bool effluentIsBounded;
    private readonly (double Lowest, double Highest)[] inputs;
    private readonly Beaker? effluent;
    private bool isAtStart;
    private bool isPoured;

    public ColumnObserver(ColumnSystem system, Model model, Stage stage, ColumnObserver? earlier)
    {
        effluent =
            stage.Chemistry.Equilibrium is not null && model.Domain.Kind == Results.GeometryKind.Column
                ? new(model, stage)
                : null;
        inputs = [.. model.Variables.Select(species => earlier?.Inputs(species.Index) ?? (double.PositiveInfinity, 0))];
        this.system = system;
        this.model = model;
        tape = new(system.Grid, system.FieldOf);
        Samplers =
        [
            .. model.Output.Quantities.Select(quantity => new ProfileSampler(
                system.Grid,
                tape.Add(quantity.Value),
                face => AtFace(quantity, face),
                value => Admit(quantity, value)
            )),
        ];

        integrands = [.. model.Output.IntegratedRates.Select(rate => tape.Add(rate.Value))];

        // Behind a flux inlet and in an unchanging flow, the flux-averaged concentration obeys the same maximum principle.
        Stage first = model.Stages[0];
        effluentIsBounded =
            first is { Inlet: Inlet.Flux, Outlet: not Outlet.Water }
            && model.Initial.Saved is null
            && model.Initial.Concentrations.All(initial => initial.Varies == Variation.None)
            && model.Stages.All(stage => stage.Flow.Constant is { } flow && flow == first.Flow.Constant);
    }

    public Grid Grid => system.Grid;

    /// <summary>Where the effluent leaves, in m. Null if a water stands there, whose boundary layer is no front.</summary>
    public double? FreeOutlet =>
        (system.Water.IsReversed ? system.Water.First : system.Water.Last).Kind == EndKind.Fixed ? null
        : system.Water.IsReversed ? 0
        : model.Domain.Length;

    /// <summary>One for each quantity.</summary>
    public ProfileSampler[] Samplers { get; }

    /// <summary>Brings the quantities up to date. At the start no boundary has acted yet.</summary>
    public void Update(double time, bool atStart)
    {
        isAtStart = atStart;
        isPoured = false;
        Array.ForEach(system.Partition.Equilibria, equilibrium => equilibrium.Report());
        system.Update();
        tape.SetTime(time);
        tape.Run();
    }

    /// <summary>Lets the watch see the effluent after a step. Where that takes a speciation or a profile, it looks only if it must.</summary>
    public void WatchEffluent(double time, PeakWatch watch)
    {
        bool flows = system.Water.Flow[system.Water.IsReversed ? 0 : system.Grid.Inside] != 0;
        if ((effluent is not null || !flows) && !watch.MustSee(time))
        {
            return;
        }

        if (flows)
        {
            isAtStart = false;
            isPoured = false;
            system.UpdateConcentrations();
        }
        else
        {
            Update(time, atStart: false);
        }

        watch.Watch(time, InEffluent);
    }

    public double InEffluent(int q)
    {
        Quantity quantity = model.Output.Quantities[q];
        if (isAtStart || system.Water.Flow[system.Water.IsReversed ? 0 : system.Grid.Inside] == 0)
        {
            return Samplers[q].At(system.Water.IsReversed ? 0 : model.Domain.Length);
        }

        if (quantity.Species is { } species)
        {
            return Express(quantity, Flowing(species.Index));
        }

        if (effluent is null)
        {
            return quantity.Value.At(0, 0, symbol =>
                Flowing(model.Variables.First(variable => variable.Dissolved == symbol).Index)
            );
        }

        if (!isPoured)
        {
            effluent.Speciate(k => system.Variables[k].MovesWithWater ? Flowing(k) : 0);
            isPoured = true;
        }

        return effluent.Measure(quantity);
    }

    /// <summary>What crosses a sediment's surface downward, in the unit of its flux.</summary>
    public double SurfaceFlux(FluxScale scale)
    {
        int k = scale.Species.Index;
        double flux = system.Movements[k].Sum(way => ((FaceFlux)way.Flux).At(0, way.Concentration));
        if (isAtStart && scale.Species.Dissolved is not null && double.IsInfinity(system.Water.SurfaceConductance(k)))
        {
            // The water above has not acted yet, and a jump to it would make an infinite flux. The initial profile's own flux stands in.
            double surface = new ProfileSampler(
                system.Grid,
                system.Partition.Dissolved[k],
                _ => null,
                value => value
            ).At(0);
            flux +=
                (system.Water.Fluxes[k]!.Carry[0] + system.Water.Fluxes[k]!.Mix[0])
                * (surface - system.Water.FirstValues[k]);
        }

        return flux / scale.Factor;
    }

    /// <summary>What irrigation brings into a sediment, in the unit of its flux.</summary>
    public double Irrigation(FluxScale scale) =>
        Integral(
            Array
                .Find(system.Reactions.Rates, rate =>
                    rate.Reaction.Kind == ProcessKind.Irrigation && rate.Terms[0].Species == scale.Species
                )!
                .Values
        ) / scale.Factor;

    public double IntegratedRate(int index) => Integral(integrands[index]);

    private double Flowing(int k)
    {
        double c = BoundaryValues.Effluent(system, k)!.Value;
        return effluentIsBounded ? Math.Clamp(c, Inputs(k).Lowest, Inputs(k).Highest) : c;
    }

    private double Integral(Field perWater) =>
        perWater.WeightedSums(system.Grid.WaterInside) is var (positive, negative) ? positive - negative : 0;

    private static double Express(Quantity quantity, double concentration) =>
        quantity.Value.At(0, 0, _ => concentration);

    /// <summary>The range of a tracer over all stages so far.</summary>
    private (double Lowest, double Highest) Inputs(int k) =>
        (
            Math.Min(inputs[k].Lowest, system.Bounds.Of(k).Lowest),
            Math.Max(inputs[k].Highest, system.Bounds.Of(k).Highest)
        );

    /// <summary>The nearest value that the quantity can have, for one that is extrapolated.</summary>
    private double Admit(Quantity quantity, double value) =>
        quantity is { IsInWater: true, Species: { } species }
        && system.Bounds.Of(species.Index) is var (lowest, highest)
            ? Math.Clamp(value, Express(quantity, lowest), Express(quantity, highest))
        : quantity.IsSigned ? value
        : Math.Max(0, value);

    private double? AtFace(Quantity quantity, int face) =>
        quantity is { IsInWater: true, Species: { } species }
        && !isAtStart
        && BoundaryValues.Resident(system, species.Index, face) is { } c
            ? Express(quantity, c)
            : null;
}

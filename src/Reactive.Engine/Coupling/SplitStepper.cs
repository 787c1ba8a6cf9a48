using Reactive.Engine.Algebra;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;

namespace Reactive.Engine.Coupling;

/// <summary>
/// Takes transport and reactions in turn, without iterating between them: sequentially, or with transport between two
/// halves of the reactions (Strang 1968). A step is taken as two halves, and also whole to find its error.
/// </summary>
internal sealed class SplitStepper : IStepper
{
    /// <summary>A first-order step may err by this × tolerance^(2/3), so tolerance / 8 halves the step.</summary>
    private const double FirstOrderShare = 0.1;

    private readonly CellSystem system;
    private readonly SolutionState run;
    private readonly ScalarTransport transport;
    private readonly TwoStageMethod transportStep;
    private readonly ReactionStep reactionStep;
    private readonly Transfers transfers;
    private readonly Field[] start;
    private readonly Field[] whole;
    private readonly bool isStrang;
    private readonly int parts;
    private readonly double tolerance;

    public SplitStepper(CellSystem system, SolutionState run, CouplingMethod method)
    {
        this.system = system;
        this.run = run;
        isStrang = method == CouplingMethod.Strang;
        tolerance = isStrang ? run.Tolerance : FirstOrderShare * Math.Pow(run.Tolerance, 2.0 / 3);

        // A step that the user fixed is the one at which the two take turns.
        parts = system.Plan.Model.Numerics.TimeStep is null ? 2 : 1;
        transfers = new Transfers(system);
        transport = new ScalarTransport(system, FreezesEquilibrium());
        transportStep = new TwoStageMethod(system, run, new SplitIteration(system, run, transport, reactions: null));
        reactionStep = new ReactionStep(system, run, transfers.Extents, Math.Min(tolerance, run.Tolerance));
        start = Field.Several(system.Variables.Count, system.Volumes.Cells);
        whole = Field.Several(system.Variables.Count, system.Volumes.Cells);
    }

    /// <summary>A step owes nothing to those before it.</summary>
    public void Restart() { }

    public double TryStep(double time, double step, double acceptable)
    {
        system.Totals.CopyEachTo(start);
        bool isControlled = acceptable < double.MaxValue;
        double error =
            isControlled ? TryDoubled(time, step)
            : TryAdvance(time, step, parts) ? 0
            : double.NaN;
        if (error <= acceptable)
        {
            run.SetTime(system, time + step);
            system.ExchangeGases(run.Ledger);
            run.Accept(transfers);
        }
        else
        {
            start.CopyEachTo(system.Totals);
        }

        return error;
    }

    /// <summary>
    /// Whether transport leaves the equilibrium for afterwards. Where solids take part that is of first order, so
    /// Strang's split then iterates with it.
    /// </summary>
    private bool FreezesEquilibrium()
    {
        ReactionSystem chemistry = system.Stage.Chemistry;
        if (system.Partition.Equilibria is not [{ IsNeededInSteps: true } equilibrium, ..])
        {
            return false;
        }

        bool isExact =
            chemistry.Isotherms.Count == 0
            && chemistry.LinearSorption.Count == 0
            && !equilibrium.Components.Any(component => component.IsRetained);
        return !isStrang || isExact;
    }

    private double TryDoubled(double time, double step)
    {
        if (!TryAdvance(time, step, count: 1))
        {
            return double.NaN;
        }

        system.Totals.CopyEachTo(whole);
        start.CopyEachTo(system.Totals);
        if (!TryAdvance(time, step, count: 2))
        {
            return double.NaN;
        }

        double difference = 0;
        for (int k = 0; k < whole.Length; k++)
        {
            whole[k].Add(-1, system.Totals[k]);
            difference = Math.Max(difference, system.Rules.Measure(whole[k], run.Scales[k], system.Totals[k]));
        }

        // The halves err by the difference at first order, to which stiff reactions lower Strang's split too.
        // The step control expects an error that grows as the step cubed.
        double error = isStrang ? difference / tolerance : Math.Pow(difference / tolerance, 1.5);
        StepBlame.Note(system, run, error, whole);
        return error;
    }

    /// <summary>Covers a step in equal parts, and gathers their transfers.</summary>
    private bool TryAdvance(double time, double step, int count)
    {
        transfers.Faces.ClearEach();
        transfers.Extents.ClearEach();

        // In Strang's split the reactions lead by half a part, and two halves that meet are one.
        double part = step / count;
        double lead = isStrang ? part / 2 : 0;
        if (isStrang && !reactionStep.TryAdvance(time, lead))
        {
            return false;
        }

        for (int i = 0; i < count; i++)
        {
            double from = time + i * part;
            if (!TryTransport(from, part) || !reactionStep.TryAdvance(from + lead, i + 1 < count ? part : part - lead))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryTransport(double time, double step)
    {
        run.SetTime(system, time);
        transport.Freeze();
        if (!transportStep.TryAdvance(time, step))
        {
            return false;
        }

        transfers.Faces.AddEach(transportStep.Transfers.Faces);
        return true;
    }
}

using Reactive.Engine.Algebra;
using Reactive.Engine.Aquifers.Flow.Sparse;
using Reactive.Engine.Stepping;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>The error of a step, relative to the range of heads.</summary>
internal sealed partial class GroundwaterFlow
{
    /// <summary>As in <see cref="ImplicitStepper"/>: the second difference of three slopes, damped by the step's own matrix.</summary>
    private double LocalError(Workspace w)
    {
        double late = ImplicitStepper.ErrorConstant / (Gamma * (1 - Gamma));
        double early = hasSlope ? ImplicitStepper.ErrorConstant / (Gamma * Gamma) : 0;
        Dense.Combine(w.Gains, late, w.SecondRates, -late - early, w.FirstRates);
        Dense.Add(w.Gains, early, w.Rates);
        solver.Respond(equations, w.Gains, w.Errors);
        ExcuseFullCells(w);
        double size = Size(w);
        return hasSlope ? size : size * Math.Sqrt(size);
    }

    /// <summary>
    /// As a cell fills or starts to drain, the heads of the full cells around it jump, with hardly any water moving. No step could
    /// follow that, so in such a step their errors count only as the water that they stand for.
    /// </summary>
    [MethodImpl(Field.Hot)]
    private void ExcuseFullCells(Workspace w)
    {
        HydraulicMedium medium = equations.Medium;
        double[] tops = equations.Medium.Tops;
        bool jumps = false;
        for (int cell = 0; !equations.IsSymmetric && !jumps && cell < tops.Length; cell++)
        {
            jumps = network.IsConvertible[cell] && levels[cell] > tops[cell] != w.Late[cell] > tops[cell];
        }

        for (int cell = 0; jumps && cell < tops.Length; cell++)
        {
            if (w.Late[cell] > tops[cell] && medium.Storage(cell, tops[cell]).Capacity is > 0 and var draining)
            {
                w.Errors[cell] *= medium.Storage(cell, w.Late[cell]).Capacity / draining;
            }
        }
    }

    /// <summary>Without storage: how far the heads and the flows across the boundaries are from straight lines.</summary>
    private double Curvature(Workspace w)
    {
        Dense.Combine(w.Errors, 1, w.Early, Gamma - 1, levels);
        Dense.Add(w.Errors, -Gamma, w.Late);
        double[] none = new double[network.Grid.Count];
        IEnumerable<double> Inflows(NetworkFlows flows)
        {
            flows.Net(w.Gains);
            return [.. FlowFields.Of(equations, flows, w.Gains, none, none).Inflows.SelectMany(inflows => inflows)];
        }

        double bend = 0;
        double turnover = double.Epsilon;
        foreach (
            var (start, early, late) in Now
                .Inflows.SelectMany(inflows => inflows)
                .Zip(Inflows(w.Flows), Inflows(equations.Flows))
        )
        {
            bend += Math.Abs(early - (1 - Gamma) * start - Gamma * late);
            turnover += Math.Max(Math.Abs(start), Math.Abs(late));
        }

        // Flows that are only rounding errors have no shape to follow.
        w.Turnover = Math.Max(w.Turnover, turnover);
        return Math.Max(
            Size(w),
            bend / Math.Max(w.Turnover, 1e-6 * Range * Dense.Largest(equations.Medium.Conductances) + double.Epsilon)
        );
    }

    /// <summary>The errors' root mean square over the wet cells, or that of a lake if it is larger, relative to the range of heads.</summary>
    [MethodImpl(Field.Hot)]
    private double Size(Workspace w)
    {
        double squares = 0;
        int wet = 0;
        for (int cell = 0; cell < network.IsConvertible.Length; cell++)
        {
            (squares, wet) = IsWet(cell, w.Late)
                ? (squares + w.Errors[cell] * w.Errors[cell], wet + 1)
                : (squares, wet);
        }

        var (low, high) = Widened(w.Late);
        double size = Math.Sqrt(squares / Math.Max(wet, 1));
        foreach (LakeExchange lake in equations.Lakes)
        {
            size = Math.Max(size, Math.Abs(w.Errors[lake.Node]));
        }

        return size / Math.Max(high - low, LeastRange);
    }
}

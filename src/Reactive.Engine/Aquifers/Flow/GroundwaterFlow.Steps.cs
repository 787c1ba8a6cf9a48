using Reactive.Engine.Aquifers.Flow.Sparse;
using Reactive.Engine.Stepping;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>Steps through time by the method of <see cref="ImplicitStepper"/>, on the volumes in store, so that no water is lost where storage is not linear.</summary>
internal sealed partial class GroundwaterFlow
{
    private const double Gamma = ImplicitStepper.Gamma;
    private const int MostIterations = 30;

    private Workspace? workspace;
    private bool hasSlope;

    /// <summary>
    /// Takes one step and returns its error over the tolerance. If that is above <paramref name="acceptable"/>, or NaN because the
    /// step could not be solved, the state is left as it was. The clock turns an elapsed time into the model's.
    /// </summary>
    public double TryStep(Func<double, double> clock, double elapsed, double step, double tolerance, double acceptable)
    {
        if (!Stores && !Varies)
        {
            Mean = Now;
            return 0;
        }

        Workspace w = workspace ??= new(network);
        Dense.Combine(w.Early, 1, levels, hasSlope ? Gamma * step : 0, w.Slope);
        if (!TryStage(clock(elapsed + Gamma * step), w.Early, volumes, step, w.FirstRates))
        {
            return double.NaN;
        }

        equations.Flows.CopyTo(w.Flows);
        FindKnown(w, (1 - Gamma) * step);
        Dense.Combine(w.Late, hasSlope ? 1 / Gamma : 1, w.Early, hasSlope ? 1 - 1 / Gamma : 0, levels);
        if (!TryStage(clock(elapsed + step), w.Late, w.Known, step, w.SecondRates))
        {
            return double.NaN;
        }

        double error = (Stores ? LocalError(w) : Curvature(w)) / tolerance;
        if (error <= acceptable)
        {
            Accept(w, step);
        }

        return error;
    }

    private bool TryStage(double time, double[] heads, double[] known, double step, double[] rates)
    {
        equations.SetTime(time);
        if (!Stores)
        {
            Balance(heads);
            Array.Clear(rates);
            return true;
        }

        if (!solver.Solve(equations, heads, (known, Gamma * step), Accuracy * Range, MostIterations))
        {
            return false;
        }

        Dense.Combine(rates, 1, solver.Volumes, -1, known);
        Dense.Combine(rates, 1 / (Gamma * step), rates, 0, rates);
        return true;
    }

    /// <summary>Carries the first stage's flows on. A cell or a lake that they would overdraw gives only what it has.</summary>
    private void FindKnown(Workspace w, double weight)
    {
        Dense.Combine(w.Known, 1, volumes, weight, w.FirstRates);
        if (equations.IsSymmetric || !Stores)
        {
            return;
        }

        double[] spare = w.Errors;
        for (int i = 0; i < spare.Length; i++)
        {
            spare[i] =
                i < network.Grid.Count && !network.IsConvertible[i] ? double.PositiveInfinity : volumes[i] / weight;
        }

        equations.Held.ForEach(one => spare[network.Ports[one.Port]] = double.PositiveInfinity);
        w.Flows.Net(w.Late);

        // What a drying cell cannot give to a well comes from the deepest screen, for as long as that has it.
        Array.ForEach(equations.Wells, well => spare[well.Node] = double.PositiveInfinity);
        w.Flows.Ration(spare, w.Gains);
        foreach (WellExchange well in equations.Wells)
        {
            w.Flows.Links[well.DeepestLink] += Math.Max(-w.Gains[well.Node], 0);
            spare[well.Node] = 0;
        }

        w.Flows.Ration(spare, w.Gains);
        for (int i = 0; i < spare.Length; i++)
        {
            w.Known[i] = Math.Max(
                w.Known[i] + weight * (w.Gains[i] - w.Late[i]),
                double.IsFinite(spare[i]) ? 0 : double.NegativeInfinity
            );
        }
    }

    private void Accept(Workspace w, double step)
    {
        int cells = network.Grid.Count;
        double[] saturated = [.. Now.Saturated];
        double[] meanStored = new double[cells];
        double[] stored = w.SecondRates[..cells];
        w.Flows.SetSum(1 - Gamma, w.Flows, Gamma, equations.Flows);
        w.Flows.Net(w.Gains);
        equations.Flows.Net(gains);
        if (Stores)
        {
            Dense.Combine(meanStored, 1, solver.Volumes, -1, volumes);
            Dense.Combine(meanStored, 1 / step, meanStored, 0, meanStored);
            solver.Volumes.CopyTo(volumes, 0);
        }

        if (HeadSolver.IsLoose(equations))
        {
            meanStored = Closing(w.Gains, meanStored);
            stored = Closing(gains, stored);
        }

        Dense.Combine(w.Slope, 1, w.Late, -1, w.Early);
        Dense.Combine(w.Slope, 1 / ((1 - Gamma) * step), w.Slope, 0, w.Slope);
        w.Late.CopyTo(levels, 0);
        w.SecondRates.CopyTo(w.Rates, 0);
        Publish(stored);
        Dense.Combine(saturated, 0.5, saturated, 0.5, Now.Saturated);
        Mean = FlowFields.Of(equations, w.Flows, w.Gains, saturated, meanStored);
        hasSlope = true;
    }

    /// <summary>Has each cell store exactly what it gains, unless it is held.</summary>
    private double[] Closing(double[] gained, double[] stored)
    {
        double[] closing = gained[..stored.Length];
        equations.Held.ForEach(one => closing[network.Ports[one.Port]] = stored[network.Ports[one.Port]]);
        return closing;
    }

    /// <summary>What steps need, for each node. Rates are those of the volumes, and the slope is that of the heads.</summary>
    private sealed class Workspace(FlowNetwork network)
    {
        public readonly double[] Early = new double[network.Nodes];
        public readonly double[] Late = new double[network.Nodes];
        public readonly double[] Slope = new double[network.Nodes];
        public readonly double[] Rates = new double[network.Nodes];
        public readonly double[] FirstRates = new double[network.Nodes];
        public readonly double[] SecondRates = new double[network.Nodes];
        public readonly double[] Known = new double[network.Nodes];
        public readonly double[] Gains = new double[network.Nodes];
        public readonly double[] Errors = new double[network.Nodes];
        public readonly NetworkFlows Flows = new(network);
        public double Turnover;
    }
}

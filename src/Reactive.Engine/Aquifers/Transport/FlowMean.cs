using Reactive.Engine.Aquifers.Flow;
using Reactive.Engine.Aquifers.Flow.Sparse;

namespace Reactive.Engine.Aquifers.Transport;

/// <summary>The mean of the flow over several of its steps. After a pump starts they last seconds, in which no solute gets anywhere.</summary>
internal sealed class FlowMean
{
    private FlowField? mean;
    private double duration;

    public void Add(FlowField flow, double step)
    {
        double share = step / (duration += step);
        double[] Mix(double[] before, double[] now)
        {
            double[] mixed = new double[now.Length];
            Dense.Combine(mixed, 1, now, -1, before);
            Dense.Combine(mixed, 1, before, share, mixed);
            return mixed;
        }

        mean = mean is null
            ? flow
            : new(
                Mix(mean.East, flow.East),
                Mix(mean.North, flow.North),
                Mix(mean.Down, flow.Down),
                Mix(mean.Saturated, flow.Saturated),
                [.. mean.Inflows.Zip(flow.Inflows, Mix)],
                Mix(mean.Stored, flow.Stored)
            );
    }

    /// <summary>How far the mean departs from a flow over its time, at a face or in storage, as the largest share of a whole cell's water.</summary>
    public double Drift(FlowField now, AquiferVolumes volumes)
    {
        double largest = 0;
        foreach (
            var (average, last) in new[]
            {
                (mean!.East, now.East),
                (mean.North, now.North),
                (mean.Down, now.Down),
                (mean.Stored, now.Stored),
            }
        )
        {
            for (int cell = 0; cell < last.Length; cell++)
            {
                largest = Math.Max(
                    largest,
                    Math.Abs(average[cell] - last[cell]) / volumes.WaterAt(cell, volumes.Grid.Thickness(cell))
                );
            }
        }

        return largest * duration;
    }

    /// <summary>Returns the mean, and starts the next.</summary>
    public FlowField Take()
    {
        FlowField taken = mean!;
        mean = null;
        duration = 0;
        return taken;
    }
}

using Reactive.Engine.Aquifers.Flow;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>Drives the flow of an aquifer alone, and checks the water's budget after every step.</summary>
internal sealed class FlowRun
{
    public const double Day = 86400;

    public FlowRun(string geometry, string stages = "{ 'duration': 'steady' }", string output = "")
    {
        Model = Lab.Model(
            $$"""
            { 'format': 1, 'geometry': { 'type': 'aquifer', {{geometry}} }, 'stages': [{{stages}}], 'output': { 'lengthUnit': 'm', 'timeUnit': 'd' {{output}} } }
            """
        );
        Grid = Model.Domain.Aquifer!.Grid;
        Flow = new(Model, new(double.MaxValue, 1, default));
    }

    public Model Model { get; }

    public AquiferGrid Grid { get; }

    public GroundwaterFlow Flow { get; }

    public List<(Interval Span, FlowField Flow)> History { get; } = [];

    public int Rejected { get; private set; }

    /// <summary>Runs all stages, in a number of equal steps each, or else in steps that meet the tolerance.</summary>
    public FlowRun Run(int? steps = null, double tolerance = 1e-4, Action<FlowRun>? afterStage = null)
    {
        foreach (Stage stage in Model.Stages)
        {
            Flow.Enter(stage);
            if (stage.IsSteady)
            {
                Flow.SolveSteady(stage.Span.From);
                Record(stage.Span);
            }
            else
            {
                Flow.Start(stage.Span.Within(0));
                Step(stage.Span, steps, tolerance);
            }

            afterStage?.Invoke(this);
        }

        return this;
    }

    public double Head(double x, double y, int level = 0) => Flow.Heads[Grid.Stack(x, y)[level]];

    public double Level(string name) => Flow.LevelOf(IndexOf(name));

    /// <summary>At each contact, in m³/d.</summary>
    public double[] Inflows(string name) => [.. Flow.Now.Inflows[IndexOf(name)].Select(inflow => inflow * Day)];

    /// <summary>The largest difference from a function of the cells' centres.</summary>
    public double WorstHead(Func<Point, double> exact) =>
        Flow.Heads.Select((head, cell) => Math.Abs(head - exact(Grid.Centre(cell)))).Max();

    public List<PathLine> Trace() => PathTracer.Trace(Model, History);

    private int IndexOf(string name) =>
        Model.Stages[0].Aquifer!.Boundaries.Select(boundary => boundary.Name).ToList().IndexOf(name);

    private void Step(Interval span, int? steps, double tolerance)
    {
        double length = span.To - span.From;
        double step = length / (steps ?? 1000);
        for (double elapsed = 0; elapsed < length * (1 - 1e-12); )
        {
            step = Math.Min(step, length - elapsed);
            double error = Flow.TryStep(span.Within, elapsed, step, tolerance, steps is null ? 2 : double.MaxValue);
            if (error <= 2 || steps is not null && !double.IsNaN(error))
            {
                Record(new(span.From + elapsed, span.From + (elapsed += step)));
            }
            else
            {
                Assert.True(steps is null && ++Rejected < 500, $"No step succeeds at {elapsed} s.");
            }

            step *=
                steps is not null ? 1
                : double.IsNaN(error) ? 0.25
                : Math.Clamp(0.85 / Math.Cbrt(error), 0.2, 4);
        }
    }

    private void Record(Interval span)
    {
        FlowField flow = Flow.Mean;
        History.Add((span, flow));
        double[] gains = [.. flow.Stored.Select(stored => -stored)];
        double turnover = gains.Sum(Math.Abs) + flow.Inflows.Sum(inflows => inflows.Sum(Math.Abs));
        foreach (var (boundary, inflows) in Model.Stages[0].Aquifer!.Boundaries.Zip(flow.Inflows))
        {
            for (int c = 0; c < inflows.Length; c++)
            {
                gains[boundary.Contacts[c].Cell] += inflows[c];
            }
        }

        foreach (
            var (side, flows) in new[] { (Side.East, flow.East), (Side.North, flow.North), (Side.Bottom, flow.Down) }
        )
        {
            for (int cell = 0; cell < gains.Length; cell++)
            {
                if (flows[cell] != 0)
                {
                    gains[cell] -= flows[cell];
                    gains[Grid.Beyond(cell, side)] += flows[cell];
                }
            }
        }

        // A microlitre a day is allowed for rounding, where hardly anything flows.
        Assert.InRange(Math.Abs(gains.Sum()), 0, 1e-9 * turnover + 1e-14);
        Assert.InRange(gains.Max(Math.Abs), 0, 1e-9 * turnover + 1e-14);
    }
}

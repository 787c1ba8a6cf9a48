using Reactive.Engine.Algebra;

namespace Reactive.Engine.Stepping;

/// <summary>How a geometry has its steps judged and mended.</summary>
internal sealed record StepRules
{
    /// <summary>A cell's error is measured against this share of its variable's scale, plus <see cref="OfOwn"/> times its own total.</summary>
    public required double OfScale { get; init; }

    public required double OfOwn { get; init; }

    /// <summary>Whether linear systems are solved by iteration, so that a good guess pays there too.</summary>
    public bool IsIterative { get; init; }

    /// <summary>The step that a stage tries first, in s. Where a step too long is dear, it is better to grow into it.</summary>
    public double FirstTry { get; init; } = double.PositiveInfinity;

    /// <summary>A first step's error is at least this share of that of a first-order method.</summary>
    public required double FirstStep { get; init; }

    /// <summary>Where part of the transport is missing from the Jacobian, the error that an iteration leaves, over its correction.</summary>
    public required double SharpeningLag { get; init; }

    /// <summary>The share of each correction that is taken once they stall, since a limiter can make them swing.</summary>
    public double Relaxation { get; init; } = 1;

    /// <summary>Overdrafts can chase each other round a cycle. From this pass on, each cuts twice as deep.</summary>
    public required int PatientPasses { get; init; }

    /// <summary>An overdraft below this share of the variable's mean is not followed from cell to cell.</summary>
    public required double Dust { get; init; }

    /// <summary>The size of an error in a variable with this scale and these totals.</summary>
    public double Measure(Field error, double scale, Field totals) =>
        error.RootMeanSquare(OfScale * scale, OfOwn, totals);
}

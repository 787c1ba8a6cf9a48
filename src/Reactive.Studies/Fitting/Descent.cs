using MathNet.Numerics.LinearAlgebra;

namespace Reactive.Studies.Fitting;

/// <summary>Where a descent ended, with the trial whose meshes it was on, and what is doubtful about it.</summary>
internal sealed record Minimum(Trial Trial, Trial Meshes, string? Doubt = null);

/// <summary>
/// Levenberg-Marquardt within bounds, on a mesh that is chosen again as the point moves. MathNet's minimiser cannot
/// take a failed run as a rejected step, change the mesh between steps, or run the columns of a Jacobian in parallel.
/// </summary>
/// <param name="objective">What to minimise.</param>
/// <param name="isScouting">Whether this is one of several starts, which only have to find the valley.</param>
internal sealed class Descent(Objective objective, bool isScouting)
{
    public const double CoarseTolerance = 0.02;

    private const double LongestStep = 1.5;
    private const double MeshReach = 1;
    private const int MostRejections = 12;
    private const int MostMeshChecks = 3;

    private readonly IReadOnlyList<ParameterScale> scales = objective.Scales;
    private double damping = isScouting ? 1e-2 : 1e-5;

    public Minimum From(double[] start)
    {
        Trial meshes = Adapt(start);
        Trial now = Repeated(meshes);
        for (int iteration = 0, checks = 0; iteration < (isScouting ? 25 : 100) && now.Failure is null; iteration++)
        {
            var (next, isSettled, obstacle) = Step(now, meshes);
            now = next;

            // At the end the mesh must be one that the model would choose there.
            double moved = now.DistanceTo(meshes);
            bool needsMesh = isSettled ? !isScouting && moved > 0.02 && checks++ < MostMeshChecks : moved > MeshReach;
            if (needsMesh && Adapt(now.Point) is { Failure: null } fresh)
            {
                meshes = fresh;
                now = Repeated(fresh);
            }
            else if (isSettled)
            {
                return new(
                    now,
                    meshes,
                    obstacle is null
                        ? null
                        : $"The fit stopped where the model begins to fail, and may not be at its optimum: {obstacle}"
                );
            }
        }

        return new(now, meshes, "The fit was still improving at its limit of steps. Fit again from the fitted model.");
    }

    private static double[] Moved(double[] point, int j, double to) => [.. point.Select((u, k) => k == j ? to : u)];

    private Trial Adapt(double[] point) => objective.Adapt(point, isScouting ? CoarseTolerance : 0);

    /// <summary>A model's iterations end a little elsewhere while it chooses its mesh, which a short difference would take for a slope.</summary>
    private Trial Repeated(Trial adapted) =>
        !isScouting && adapted.Failure is null && objective.OnMesh(adapted.Point, adapted) is { Failure: null } again
            ? again
            : adapted;

    private (Trial Next, bool IsSettled, string? Obstacle) Step(Trial now, Trial meshes)
    {
        Matrix<double> jacobian = Matrix<double>.Build.DenseOfColumnArrays(
            objective.Map(scales.Count, j => Derivative(now, meshes, j), !isScouting)
        );
        Vector<double> residuals = Vector<double>.Build.Dense(now.Residuals);
        double Gain(double[] to) =>
            now.SumOfSquares
            - Math.Pow(
                (residuals + jacobian * Vector<double>.Build.Dense(to.Length, j => to[j] - now.Point[j])).L2Norm(),
                2
            );

        // A gain of g s² is a step of √g standard errors.
        double negligible = (isScouting ? 0.05 : 1e-4) * now.SumOfSquares / now.Residuals.Length;
        if (
            Propose(now.Point, jacobian, residuals, 1e-9) is var newton
            && Math.Abs(Gain(newton)) <= negligible
            && Gain(Propose(now.Point, jacobian, residuals, 1e-3)) <= negligible
        )
        {
            return (now, true, null);
        }

        string? obstacle = null;
        for (int rejections = 0; rejections < MostRejections; rejections++)
        {
            double[] point = Propose(now.Point, jacobian, residuals, damping);
            double expected = Gain(point);
            if (expected > 0)
            {
                Trial next = objective.OnMesh(point, meshes);
                double gain = now.SumOfSquares - next.SumOfSquares;
                obstacle = next.Failure ?? obstacle;
                if (gain > 0)
                {
                    damping = Math.Max(
                        1e-12,
                        damping
                            * (
                                gain > 0.75 * expected ? 0.1
                                : gain > 0.25 * expected ? 0.5
                                : 3
                            )
                    );
                    return (
                        next,
                        (gain <= negligible && (rejections > 0 || damping < 1e-6)) || next.DistanceTo(now) < 1e-8,
                        obstacle
                    );
                }

                if (expected <= negligible)
                {
                    break;
                }
            }

            damping = Math.Max(damping * (4 << Math.Min(rejections, 3)), 1e-6);
        }

        damping = 1e-3;
        return (now, true, obstacle);
    }

    /// <summary>Of the residuals, by a difference to whichever side the bounds and the model allow; zero if neither does.</summary>
    private double[] Derivative(Trial now, Trial meshes, int j)
    {
        double step = Math.Min(isScouting ? 1e-3 : 1e-4, (scales[j].Upper - scales[j].Lower) / 4);
        foreach (double to in (double[])[now.Point[j] + step, now.Point[j] - step])
        {
            if (
                to >= scales[j].Lower
                && to <= scales[j].Upper
                && objective.OnMesh(Moved(now.Point, j, to), meshes) is { Failure: null } near
            )
            {
                return [.. near.Residuals.Zip(now.Residuals, (a, b) => (a - b) / (to - now.Point[j]))];
            }
        }

        return new double[now.Residuals.Length];
    }

    /// <summary>The damped step, no longer than the limit. A parameter that would pass a bound is held there, and the rest solved again.</summary>
    private double[] Propose(double[] from, Matrix<double> jacobian, Vector<double> residuals, double share)
    {
        Matrix<double> normal = jacobian.TransposeThisAndMultiply(jacobian);
        Vector<double> downhill = -jacobian.TransposeThisAndMultiply(residuals);
        double size = normal.Diagonal().Maximum();
        double?[] held =
        [
            .. scales.Select(
                (scale, j) =>
                    (from[j] <= scale.Lower && downhill[j] < 0) || (from[j] >= scale.Upper && downhill[j] > 0)
                        ? from[j]
                        : (double?)null
            ),
        ];
        while (size > 0 && double.IsFinite(size))
        {
            Vector<double> step = Matrix<double>
                .Build.Dense(from.Length, from.Length, (j, k) =>
                    held[j] is not null ? (j == k ? 1 : 0) : normal[j, k] / size + (j == k ? share : 0)
                )
                .Solve(Vector<double>.Build.Dense(from.Length, j => held[j] - from[j] ?? downhill[j] / size));
            if (step.AbsoluteMaximum() > LongestStep * (1 + 1e-9))
            {
                share *= 2;
                continue;
            }

            double[] free = [.. from.Select((u, j) => held[j] ?? u + step[j])];
            double[] bounded = [.. free.Select((u, j) => Math.Clamp(u, scales[j].Lower, scales[j].Upper))];
            int[] passing =
            [
                .. Enumerable.Range(0, from.Length).Where(j => bounded[j] < free[j] || bounded[j] > free[j]),
            ];
            if (passing.Length == 0)
            {
                return free;
            }

            int first = passing.MinBy(j => (bounded[j] - from[j]) / step[j]);
            held[first] = bounded[first];
        }

        return from;
    }
}

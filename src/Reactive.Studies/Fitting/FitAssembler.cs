using Reactive.Results;

namespace Reactive.Studies.Fitting;

/// <summary>Turns the end of a descent into estimates, limits, curves and bands.</summary>
internal sealed class FitAssembler(FitProblem problem, Objective objective, IReadOnlyList<Minimum> scouts)
{
    /// <summary>Central differences bear a longer step, which drowns the noise of the model's own iterations.</summary>
    private const double Difference = 2e-3;

    private readonly IReadOnlyList<ParameterScale> scales = problem.Scales;

    /// <summary>The first of the minima is the best.</summary>
    public FitResult Whole(IReadOnlyList<Minimum> minima, bool drawsCurves)
    {
        var (best, meshes, _) = minima[0];
        double size = Math.Sqrt(Weighted().Sum(one => Math.Pow(one.Weight * one.Value, 2)));
        Uncertainty uncertainty = new(
            Derivatives(best, meshes, false, trial => trial.Residuals),
            best.SumOfSquares,
            size
        );
        List<Comparison> comparisons = drawsCurves ? Compare(best, meshes, uncertainty) : [];
        FitResult result = Result(best, uncertainty) with
        {
            Comparisons = comparisons,
            ErrorEstimate = meshes.Parts.Max(part => part.ErrorEstimate),
        };
        return result with { Warnings = [.. FitWarnings.Of(problem, result, uncertainty, minima)] };
    }

    public FitResult Interrupted(Trial best) =>
        Result(best, null) with
        {
            Incomplete = "The fit was interrupted. These are the best values so far, and have no errors.",
        };

    private FitResult Result(Trial best, Uncertainty? uncertainty)
    {
        double spread = Weighted().GroupBy(one => one.Kind, one => (one.Weight, one.Value)).Sum(SquaresAboutMean);
        return new()
        {
            Title = string.Join(" + ", problem.Files.Select(file => file.Model.Title).Distinct()),
            Parameters =
            [
                .. scales.Select(
                    (scale, j) =>
                    {
                        double value = scale.Value(best.Point[j]);
                        double error = uncertainty?.StandardError(j) * scale.Slope(best.Point[j]) ?? double.NaN;
                        double half = error * (uncertainty?.Quantile ?? 0);
                        return new FittedParameter(
                            scale.Parameter.Name,
                            scale.Parameter.Unit.Text,
                            scale.Parameter.Guess,
                            value,
                            error,
                            value - half,
                            value + half
                        );
                    }
                ),
            ],
            Correlations =
            [
                .. scales.Select(
                    (_, j) => scales.Select((_, k) => uncertainty?.Correlation(j, k) ?? double.NaN).ToArray()
                ),
            ],
            Comparisons = [],
            Observations = problem.Observations,
            SumOfSquares = best.SumOfSquares,
            RSquared = 1 - best.SumOfSquares / spread,
            Starts = [.. scouts.Select(scout => scout.Trial.Failure is null ? scout.Trial.SumOfSquares : double.NaN)],
            Runs = objective.Runs,
            FailedRuns = objective.FailedRuns,
        };
    }

    private static double SquaresAboutMean(IEnumerable<(double Weight, double Value)> measured)
    {
        double mean =
            measured.Sum(one => one.Weight * one.Weight * one.Value) / measured.Sum(one => one.Weight * one.Weight);
        return measured.Sum(one => Math.Pow(one.Weight * (one.Value - mean), 2));
    }

    private IEnumerable<((string, bool) Kind, double Weight, double Value)> Weighted() =>
        problem
            .Tracks.Select(track => (Track: track, Misfit: new Misfit(track)))
            .SelectMany(
                one => one.Track.Observations,
                (one, measured) =>
                    (
                        (one.Track.Quantity.Heading, one.Track.IsLogarithmic),
                        one.Misfit.Weight(measured),
                        one.Misfit.Scaled(measured.Value)
                    )
            );

    /// <summary>For each parameter, by central differences; one-sided at a bound and where the model fails.</summary>
    private double[][] Derivatives(Trial centre, Trial meshes, bool withCurves, Func<Trial, double[]> of)
    {
        Trial[] sides = objective.Map(2 * scales.Count, i =>
        {
            int j = i / 2;
            double[] point = [.. centre.Point];
            point[j] = Math.Clamp(point[j] + (i % 2 == 0 ? Difference : -Difference), scales[j].Lower, scales[j].Upper);

            // A band needs no more than a forward difference.
            bool isNeeded =
                point[j] != centre.Point[j]
                && !(withCurves && i % 2 == 1 && centre.Point[j] + Difference <= scales[j].Upper);
            return isNeeded && objective.OnMesh(point, meshes, withCurves) is { Failure: null } side ? side : centre;
        });
        return
        [
            .. scales.Select(
                (_, j) =>
                    sides[2 * j].Point[j] - sides[2 * j + 1].Point[j] is var step && step > 0
                        ? of(sides[2 * j]).Zip(of(sides[2 * j + 1]), (above, below) => (above - below) / step).ToArray()
                        : new double[of(centre).Length]
            ),
        ];
    }

    private List<Comparison> Compare(Trial best, Trial meshes, Uncertainty uncertainty)
    {
        Trial curves = objective.OnMesh(best.Point, meshes, withCurves: true);

        // The width of a band needs few digits, so a coarse mesh serves where the model bears one.
        var (centre, bandMeshes) =
            objective.Adapt(best.Point, Descent.CoarseTolerance) is { Failure: null } coarse
            && objective.OnMesh(best.Point, coarse, withCurves: true) is { Failure: null } rough
                ? (rough, coarse)
                : (curves, meshes);
        double[][] slopes = curves.Failure is null
            ? Derivatives(centre, bandMeshes, true, trial => [.. trial.Parts.SelectMany(part => part.Values)])
            : [];
        List<Comparison> comparisons = [];
        int offset = 0;
        foreach (var (m, part) in curves.Parts.Index())
        {
            double[] band =
            [
                .. part.Values.Select((_, i) => uncertainty.HalfWidth([.. slopes.Select(slope => slope[offset + i])])),
            ];
            offset += band.Length;

            // The residuals shown are those that were summed, which the curves' further landings would shift a little.
            for (int track = 0, from = 0, to = 0; track < part.Model.Calibration.Tracks.Count; track++)
            {
                int count = part.Model.Calibration.Tracks[track].Observations.Count;
                Array.Copy(best.Parts[m].Values, from, part.Values, to, count);
                from += count;
                to = to + count + Curves.Points;
            }

            comparisons.AddRange(
                Curves.Compare(
                    Path.GetFileName(problem.Files[m].Reading.Source!.Name),
                    part.Model,
                    part.Model.Calibration.Tracks,
                    part.Values,
                    band
                )
            );
        }

        return comparisons;
    }
}

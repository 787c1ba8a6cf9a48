using Reactive.Engine.Planning;
using Reactive.Models.Description;

namespace Reactive.Engine.Columns.Grids;

/// <summary>Continues a grid past the outlet, until its far end can no longer be felt there.</summary>
internal static class SemiInfiniteMedium
{
    private const double Growth = 1.3;

    /// <summary>A tail is lost in rounding at t = 140 D/v². An end at distance L changes it by about exp(−L² / (D t)) until then.</summary>
    private const double DispersionLengths = 45;

    private const int EvenCells = 3;
    private const int MostReturningCells = 2000;

    public static void Extend(List<double> faces, Model model)
    {
        int last = model.Domain.Layers.Count - 1;
        double outlet = faces[^1];
        double width = outlet - faces[^2];
        double returning = 0;
        double variance = 0;
        double upstream = 0;
        foreach (Stage stage in model.Stages)
        {
            // A steady state has had all the time that it takes to cross the column many times.
            foreach (var (velocity, _, dispersion) in FlowScales.Samples(model, stage, last))
            {
                double time = stage.IsSteady
                    ? Math.Min(100 * outlet * outlet / dispersion, 1e20)
                    : stage.Span.Length / FlowScales.SampleCount(stage);
                returning += stage.IsSteady ? 0 : Math.Max(0, -velocity) * time;
                variance += velocity > 0 ? 0 : 2 * dispersion * time;

                // Against a flow, influence fades as exp(-v x / D), and it cannot outrun diffusion.
                upstream =
                    velocity > 0
                        ? Math.Max(
                            upstream,
                            Math.Min(
                                DispersionLengths * dispersion / velocity,
                                8 * Math.Sqrt(dispersion * Math.Max(time, model.Duration))
                            )
                        )
                        : upstream;
            }
        }

        // A saved state is taken over whole.
        double reach = Math.Max(
            returning + upstream + 6 * Math.Sqrt(variance),
            (model.Initial.Saved?.Faces[^1] ?? 0) - outlet
        );
        for (int i = 0; i < EvenCells || faces[^1] < outlet + reach; i++)
        {
            bool grows = i >= EvenCells && (faces[^1] > outlet + returning || width < returning / MostReturningCells);
            width *= grows ? Growth : 1;
            faces.Add(faces[^1] + width);
        }
    }
}

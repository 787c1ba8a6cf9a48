using Reactive.Engine.Accuracy;
using Reactive.Models.Description;
using Reactive.Models.Fitting;
using Reactive.Results;

namespace Reactive.Studies.Fitting;

/// <summary>Puts a model's curves beside its measurements.</summary>
internal static class Curves
{
    public const int Points = 241;

    /// <summary>For a run: one more solution on its mesh. Nothing if that fails.</summary>
    public static List<Comparison> Compare(string name, Model model, RunOptions options)
    {
        Track[] tracks =
        [
            .. model.Calibration.Tracks.Where(track => track.Observations.All(one => double.IsFinite(one.Spot.Time))),
        ];
        return
            tracks.Length > 0
            && SpotSolver.Solve(model, Spots(model, tracks, withCurves: true), options).Values is { } values
            ? Compare(name, model, tracks, values, null)
            : [];
    }

    /// <summary>Each track's measured spots, and then, if wanted, the even ones of its curve.</summary>
    public static List<(Quantity Quantity, Spot[] Spots)> Spots(
        Model model,
        IEnumerable<Track> tracks,
        bool withCurves
    ) =>
        [
            .. tracks.SelectMany(
                track =>
                    (Spot[][])
                        [
                            [.. track.Observations.Select(one => one.Spot)],
                            .. withCurves ? [Even(model, track)] : (Spot[][])[],
                        ],
                (track, spots) => (track.Quantity, spots)
            ),
        ];

    /// <summary>Values and half-widths of the band are in the order of <see cref="Spots"/>, with curves.</summary>
    public static List<Comparison> Compare(
        string name,
        Model model,
        IReadOnlyList<Track> tracks,
        double[] values,
        double[]? band
    )
    {
        List<Comparison> comparisons = [];
        int next = 0;
        foreach (Track track in tracks)
        {
            Misfit misfit = new(track);
            double At(Spot spot) => Axis(model, track.Abscissa, [spot]).Values[0];
            double[] modelled = values[next..(next += track.Observations.Count)];
            Range curve = next..(next += Points);
            comparisons.Add(
                new()
                {
                    Model = name,
                    File = track.File,
                    Site = track.Site,
                    Axis = Axis(model, track.Abscissa, Even(model, track)),
                    Curve = new(track.Quantity.Name, track.Quantity.Unit.Text, values[curve]),
                    Band = band?[curve],
                    IsLogarithmic = track.IsLogarithmic,
                    Values =
                    [
                        .. track.Observations.Select(
                            (one, i) =>
                                new ComparedValue(
                                    one.Line,
                                    At(one.Spot),
                                    one.Value,
                                    one.Sd,
                                    modelled[i],
                                    misfit.Residual(one, modelled[i])
                                )
                                {
                                    Since = one.Spot.Since is { } since ? At(new(since, null)) : null,
                                }
                        ),
                    ],
                }
            );
        }

        return comparisons;
    }

    private static Spot[] Even(Model model, Track track)
    {
        Spot first = track.Observations[0].Spot;
        double farthest = track.Observations.Max(one =>
            track.Abscissa == Abscissa.Position ? one.Spot.Position!.Value : one.Spot.Time
        );
        double reach = track.Abscissa switch
        {
            Abscissa.Position when first.Place is not null => farthest,
            Abscissa.Position => Math.Min(model.Domain.Length, 1.25 * farthest),
            _ => Math.Min(model.Duration, 1.25 * farthest),
        };
        return
        [
            .. Enumerable
                .Range(0, Points)
                .Select(i => reach * (i / (Points - 1.0)))
                .Select(at =>
                    track.Abscissa == Abscissa.Position
                        ? new Spot(first.Time, at)
                        {
                            Place = first.Place is null ? null : AquiferTracks.Along(track, at),
                        }
                        : first with
                        {
                            Time = at,
                            Since = null,
                        }
                ),
        ];
    }

    private static Series Axis(Model model, Abscissa abscissa, Spot[] spots) =>
        abscissa switch
        {
            Abscissa.Time => new(
                "time",
                model.Output.TimeUnit.Text,
                [.. spots.Select(spot => model.Output.TimeUnit.FromSI(spot.Time))]
            ),
            Abscissa.PoreVolumes => new(
                "pore volumes",
                "",
                PoreVolumeClock.At(model.Domain, model.Stages, [.. spots.Select(spot => spot.Time)])
            ),
            _ => new(
                model.Domain.Kind switch
                {
                    GeometryKind.Sediment => "depth",
                    GeometryKind.Aquifer => "distance along the section",
                    _ => "distance",
                },
                model.Output.LengthUnit.Text,
                [.. spots.Select(spot => model.Output.LengthUnit.FromSI(spot.Position!.Value))]
            ),
        };
}

using Reactive.Results;

namespace Reactive.Reports.Charts;

/// <summary>Results along a column or down a sediment: profiles and space-time maps.</summary>
internal sealed class PathExhibits(RunResult result, SpeciesColours colours)
{
    private bool IsSediment => result.Geometry == GeometryKind.Sediment;

    private string PathName => IsSediment ? "depth" : "distance";

    public IEnumerable<Exhibit> OfProfiles()
    {
        Profile[] all = [.. result.Profiles.Where(profile => profile is { Positions.Length: > 0, Series.Count: > 0 })];
        if (all.Length == 0)
        {
            yield break;
        }

        (int[] shown, string remark) = Panels.WorthPlotting([.. all.Select(profile => profile.Series)]);
        Profile[] some = Thinning.Spread(all, Panels.MostCurves);
        Chart[] charts = all is [var only]
            ? AtOneTime(only, [.. shown.Select(i => only.Series[i])])
            : [.. shown.Select(quantity => OverTime(some, quantity))];
        string caption =
            all.Length == 1
                ? $"Resident quantities at {Time(all[0])}."
                : "Resident quantities; the later the time, the darker its curve.";
        string omitted =
            some.Length < all.Length ? $" These are {some.Length} of the {all.Length} times in profiles.csv." : "";
        yield return new Exhibit("Profiles", caption + omitted + remark, charts);
    }

    public IEnumerable<Exhibit> OfMap()
    {
        if (
            result.Map is not { Times.Length: > 1, Positions.Length: > 1, Series.Count: > 0 } map
            || map.Times[^1] <= map.Times[0]
        )
        {
            yield break;
        }

        (int[] shown, string remark) = Panels.WorthPlotting([map.Series]);
        Scale time = TimeExhibits.TimeAxis(result, map.Times);
        Chart[] charts =
        [
            .. shown
                .Select(i => map.Series[i])
                .Select(series => new MapChart(
                    $"map {series.Name}",
                    $"{series.Name} over time and {PathName}",
                    time,
                    PathAxis(
                        map.Positions,
                        series.Values.Chunk(map.Positions.Length).Select(row => (map.Positions, row))
                    ),
                    Scale.OfValues(series.Name, series.Unit, [series.Values]),
                    map.Times,
                    map.Positions,
                    series.Values
                )),
        ];
        yield return new Exhibit(
            "Space and time",
            $"Resident quantities through the whole run, interpolated between snapshots.{remark}",
            charts
        );
    }

    /// <summary>The last position at which a curve still differs visibly from its final value.</summary>
    private static double Reach(double[] positions, double[] values)
    {
        double visible = 0.002 * (values.Max() - values.Min());
        int last = Array.FindLastIndex(values, value => !(Math.Abs(value - values[^1]) <= visible));
        return last < 0 ? 0 : positions[Math.Min(last + 1, positions.Length - 1)];
    }

    private Chart[] AtOneTime(Profile profile, Series[] series)
    {
        Series[][] panels =
        [
            .. series
                .GroupBy(one => IsShallow(Reach(profile.Positions, one.Values), profile.Positions.Max()))
                .SelectMany(alike => Panels.Of([.. alike])),
        ];
        return
        [
            .. panels.Select(panel =>
                Lines(
                    panels.Length > 1 ? $"profiles {panel[0].Name}" : "profiles",
                    $"Profile at {Time(profile)}",
                    Panels.Axis(panel),
                    [.. panel.Select(one => new Curve(one.Name, colours.Of(one.Name), profile.Positions, one.Values))]
                )
            ),
        ];
    }

    private LineChart OverTime(Profile[] profiles, int quantity)
    {
        (string name, string unit, _) = profiles[0].Series[quantity];
        Curve[] curves =
        [
            .. profiles.Select(
                (profile, i) =>
                    new Curve(
                        Time(profile),
                        colours.Of(name).Shade(i, profiles.Length),
                        profile.Positions,
                        profile.Series[quantity].Values
                    )
            ),
        ];
        return Lines(
            $"profiles {name}",
            $"Profiles of {name}",
            Scale.OfValues(name, unit, curves.Select(curve => curve.Y)).Padded(),
            curves
        );
    }

    /// <summary>The curves come with position along X, and are turned for a sediment.</summary>
    private LineChart Lines(string name, string title, Scale values, Curve[] curves)
    {
        Scale path = PathAxis([.. curves.SelectMany(curve => curve.X)], curves.Select(curve => (curve.X, curve.Y)));
        Curve[] thinned =
        [
            .. curves.Select(curve =>
            {
                (double[] at, double[] value) = Thinning.Thin(path, curve.X, curve.Y);
                return IsSediment ? curve with { X = value, Y = at } : curve with { X = at, Y = value };
            }),
        ];
        return IsSediment
            ? new LineChart(name, title, values, path, thinned)
            : new LineChart(name, title, path, values, thinned);
    }

    /// <summary>Oxygen may be gone within millimetres. Such curves get a depth axis of their own, which ends soon after they do.</summary>
    private bool IsShallow(double reach, double end) => IsSediment && reach > 0 && reach < end / 4;

    private Scale PathAxis(double[] positions, IEnumerable<(double[] Positions, double[] Values)> curves)
    {
        // Cell centres stop just short of the end of the path.
        double end =
            result.Layers is [.., var last] && positions.Max() > 0.9 * last.End
                ? Math.Max(positions.Max(), last.End)
                : positions.Max();
        double reach = curves.Max(curve => Reach(curve.Positions, curve.Values));
        bool zoom = IsShallow(reach, end);
        string name = zoom ? "depth, upper part" : PathName;
        return Scale.Linear(name, result.LengthUnit, Math.Min(0, positions.Min()), zoom ? 1.5 * reach : end) with
        {
            RunsDownward = IsSediment,
            Bands = [.. result.Layers.Select(layer => new Band(layer.Name, layer.Start, layer.End))],
        };
    }

    private string Time(Profile profile) => TimeExhibits.Moment(result, profile.Time);
}

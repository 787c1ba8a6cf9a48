using Reactive.Reports.Typography;
using Reactive.Results;

namespace Reactive.Reports.Charts;

/// <summary>Measurements over the model's curves, and their residuals.</summary>
internal static class ComparisonExhibits
{
    private static readonly Colour White = Colour.Of(0xFFFFFF);
    private static readonly Colour Black = Colour.Of(0);
    private static readonly Colour Grey = Colour.Of(0x9AA3AD);

    public static IEnumerable<Exhibit> OfRun(IReadOnlyList<Comparison> comparisons, SpeciesColours colours) =>
        comparisons.Count == 0
            ? []
            :
            [
                new(
                    "Measurements",
                    $"Circles are measured, and lines are the model.{Remark(comparisons)}",
                    [.. Groups(comparisons).Select(group => Curves(group, "measured", colours))],
                    Agreement(comparisons)
                ),
            ];

    public static IReadOnlyList<Exhibit> OfFit(IReadOnlyList<Comparison> comparisons)
    {
        SpeciesColours colours = new(comparisons.Select(one => one.Curve.Name));
        return comparisons.Count == 0
            ? []
            :
            [
                new(
                    "Fit",
                    "Circles are measured, and lines are the fitted model. The shade is the 95 % confidence band of the curve, not of single measurements. "
                        + $"Residuals are measured less modelled.{Remark(comparisons)}",
                    [
                        .. Groups(comparisons)
                            .SelectMany(group => (Chart[])[Curves(group, "fit", colours), Residuals(group, colours)]),
                    ]
                ),
                new("Agreement", "For each curve, without weights.", [], Agreement(comparisons)),
            ];
    }

    private static string Remark(IReadOnlyList<Comparison> comparisons) =>
        comparisons.Any(one => one.Values[0].Since is not null)
            ? " A fraction stands at the middle of its collection, and is compared with the model's mean over it."
            : "";

    private static TextTable Agreement(IReadOnlyList<Comparison> comparisons) =>
        new(
            3,
            ["File", "Site", "Quantity", "Values", "RMSE", "R²"],
            comparisons.Select(
                string[] (one) =>
                    [
                        one.File,
                        one.Site,
                        one.Curve.Heading,
                        Numbers.Count(one.Values.Count),
                        Numbers.Rounded(one.Rmse, 3),
                        Numbers.Rounded(one.RSquared),
                    ]
            )
        );

    /// <summary>The sites of one quantity in one file share a plot.</summary>
    private static IEnumerable<Comparison[]> Groups(IReadOnlyList<Comparison> comparisons) =>
        comparisons
            .GroupBy(one => (one.Model, one.File, one.Curve.Heading, one.Axis.Heading, one.IsLogarithmic))
            .SelectMany(group => group.Chunk(Panels.MostCurves));

    private static LineChart Curves(Comparison[] group, string name, SpeciesColours colours)
    {
        (string quantity, string unit, _) = group[0].Curve;
        double[] measured = [.. group.SelectMany(one => one.Values, (_, value) => value.Measured)];
        double[][] shown = [measured, .. group.Select(one => one.Curve.Values)];
        Scale values = group[0].IsLogarithmic
            ? Scale.Logarithmic(
                quantity,
                unit,
                measured.Min(),
                shown.SelectMany(some => some).Where(double.IsFinite).Max()
            )
            : Scale.OfValues(quantity, unit, shown).Padded();

        // Nothing is clipped when it is drawn.
        double Within(double value) =>
            values.Shows(value) ? value : values.At(value > measured[0] ? values.Max : values.Min);
        List<Curve> curves = [];
        foreach (var (i, one) in group.Index())
        {
            Colour colour = colours.Of(quantity).Shade(i, group.Length);
            double[] at = one.Axis.Values;
            double[] line = one.Curve.Values;
            if (one.Band is { } band && band.Concat(line).All(double.IsFinite))
            {
                double[] outline =
                [
                    .. line.Select((value, k) => Within(value + band[k])),
                    .. line.Select((value, k) => Within(value - band[k])).Reverse(),
                ];
                curves.Add(
                    new("", colours.Of(quantity).Toward(White, 0.75), [.. at, .. Enumerable.Reverse(at)], outline)
                    {
                        Style = CurveStyle.Area,
                    }
                );
            }

            curves.Add(
                new(
                    group.Length > 1 ? one.Site : "model",
                    colour,
                    at,
                    [.. line.Select(value => values.Shows(value) ? value : double.NaN)]
                )
            );
            curves.Add(
                Points(
                    one,
                    group.Length > 1 ? "" : "measured",
                    group.Length > 1 ? colour : colour.Toward(Black, 0.6),
                    value => value.Measured
                )
            );
        }

        return Oriented(
            $"{name} {quantity}",
            $"{quantity}, {(group.Length > 1 ? "" : $"{group[0].Site}, ")}{Path.GetFileName(group[0].File)}",
            group,
            values,
            curves
        );
    }

    private static LineChart Residuals(Comparison[] group, SpeciesColours colours)
    {
        (string quantity, string unit, _) = group[0].Curve;
        double reach = 1.1 * group.SelectMany(one => one.Values).Max(value => Math.Abs(value.Weighted));
        Scale values = group[0] switch
        {
            { Values: [{ Sd: not null }, ..] } => Scale.Linear("residual / sd", "", -reach, reach),
            { IsLogarithmic: true } => Scale.Linear("ln(measured / modelled)", "", -reach, reach),
            _ => Scale.Linear("residual", unit, -reach, reach),
        };
        return Oriented(
            $"residuals {quantity}",
            $"Residuals of {quantity}",
            group,
            values,
            [
                new(
                    "",
                    Grey,
                    group.MaxBy(one => one.Axis.Values[^1])!.Axis.Values,
                    new double[group[0].Axis.Values.Length]
                ),
                .. group.Select(
                    (one, i) =>
                        Points(
                            one,
                            group.Length > 1 ? one.Site : "",
                            colours.Of(quantity).Shade(i, group.Length),
                            value => value.Weighted
                        )
                ),
            ]
        );
    }

    private static Curve Points(Comparison one, string label, Colour colour, Func<ComparedValue, double> of) =>
        new(
            label,
            colour,
            [.. one.Values.Select(value => (value.At + (value.Since ?? value.At)) / 2)],
            [.. one.Values.Select(of)]
        )
        {
            Style = CurveStyle.Points,
        };

    /// <summary>Depth runs downward.</summary>
    private static LineChart Oriented(string name, string title, Comparison[] group, Scale values, List<Curve> curves)
    {
        Scale axis = Scale.Linear(group[0].Axis.Name, group[0].Axis.Unit, 0, group.Max(one => one.Axis.Values[^1]));
        return axis.Name == "depth"
            ? new(
                name,
                title,
                values,
                axis with
                {
                    RunsDownward = true,
                },
                [.. curves.Select(curve => curve with { X = curve.Y, Y = curve.X })]
            )
            : new(name, title, axis, values, curves);
    }
}

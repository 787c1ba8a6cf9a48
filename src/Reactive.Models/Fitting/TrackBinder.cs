using System.Text.Json;
using Reactive.Formats.Text;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Description;
using Reactive.Models.Outputs;
using Reactive.Models.Settings;

namespace Reactive.Models.Fitting;

/// <summary>Ties the numbers of a file to a model: headings to quantities, pore volumes to times, and probes to places.</summary>
internal sealed class TrackBinder(ModelSetting entry, Model model, MeasuredTable table)
{
    public const string Outlet = "outlet";

    private readonly ModelSetting at = entry[FitKeys.At];
    private readonly double lead = MeasuredTable.Lead(entry);

    public static string Moment(double time, Model model) =>
        model.Duration == 0 ? "steady state" : $"t = {Figures.In(time, model.Output.TimeUnit)}";

    public List<Track> Bind()
    {
        ProbeSite? probe = model.Output.Probes.FirstOrDefault(site => site.Name == at.Text);
        bool fractions = entry[FitKeys.Fractions].Flag == true;
        List<Track> tracks = [];
        foreach (MeasuredSeries series in table.Series)
        {
            ModelSetting heading = new(
                new(JsonValueKind.String, series.Place, series.Heading),
                FitKeys.File,
                $"The column \"{series.Heading}\"",
                entry,
                entry.Scope
            );
            if (QuantityReader.Read(heading, series.Heading, model) is not { } quantity)
            {
                continue;
            }

            if (probe is null && at.Text == Outlet && !quantity.IsInWater)
            {
                heading.Refuse("is no property of the effluent.", "Give its place by a probe or an x column.");
            }

            Func<double, double?> deviation = series.Values[0].Sd is null ? Deviation(quantity, series) : _ => null;
            List<Observation> all =
            [
                .. series.Values.Select(cell => new Observation(
                    new(
                        TimeOf(cell.Clock),
                        cell.Position ?? probe?.Position,
                        !fractions ? null
                            : cell.Before is { } before ? TimeOf(before)
                            : 0
                    ),
                    cell.Value,
                    cell.Sd ?? deviation(cell.Value),
                    cell.Line
                )),
            ];
            Track whole = new(
                entry[FitKeys.File].Text!,
                at.Text ?? "batch",
                quantity,
                table.Clock is null or ColumnRole.Time ? Abscissa.Time : Abscissa.PoreVolumes,
                all
            )
            {
                IsLogarithmic = entry[FitKeys.Scale].Text == "log" && !quantity.IsLogarithm,
            };
            List<Track> split =
                model.Domain.Aquifer is not null ? [.. AquiferTracks.Split(whole, series, model)]
                : series.Values[0].Position is null ? [whole]
                : [.. Split(whole, series)];
            foreach (string boundary in split.Select(track => track.Observations[0].Spot.Boundary).OfType<string>())
            {
                BoundarySeries.Find(heading, model, boundary, quantity);
            }

            tracks.AddRange(split);
        }

        return tracks;
    }

    private double TimeOf(double clock) => MeasuredTable.TimeOf(table.Clock, clock + lead, model);

    /// <summary>Into profiles or into curves over time, whichever makes fewer.</summary>
    private IEnumerable<Track> Split(Track whole, MeasuredSeries series)
    {
        var byTime = whole
            .Observations.Index()
            .GroupBy(one => series.Values[one.Index].Clock, one => one.Item)
            .OrderBy(group => group.Key)
            .ToList();
        var byPlace = whole.Observations.GroupBy(one => one.Spot.Position!.Value).OrderBy(group => group.Key).ToList();
        return byTime.Count <= byPlace.Count
            ? byTime.Select(group =>
                whole with
                {
                    Site = Moment(group.First().Spot.Time, model),
                    Abscissa = Abscissa.Position,
                    Observations = [.. group],
                }
            )
            : byPlace.Select(group =>
                whole with
                {
                    Site = $"x = {Figures.In(group.Key, model.Output.LengthUnit)}",
                    Observations = [.. group],
                }
            );
    }

    /// <summary>The standard deviation of a measured value, where <c>sd</c> is not a column.</summary>
    private Func<double, double?> Deviation(Quantity quantity, MeasuredSeries series)
    {
        ModelSetting setting = entry[FitKeys.Sd];
        Formula sd = setting.IsGiven ? setting.Value() : Formula.Invalid;
        if (sd.Constant is not { } size)
        {
            return _ => null;
        }

        if (sd.UnitName == "%" && quantity.Unit.Text != "%")
        {
            if (series.Values.FirstOrDefault(cell => cell.Value == 0) is { } zero)
            {
                setting.Refuse(
                    $"is a share of each value, but \"{quantity.Name}\" is zero on line {zero.Line}.",
                    "Give a value with a unit, or a column."
                );
            }

            return value => size * Math.Abs(value);
        }

        if (sd.Dimension != quantity.Unit.Dimension || (sd.SpeltIn is null && quantity.Unit.NamesMass))
        {
            setting.Refuse(
                $"must be a percentage or have a unit like that of \"{quantity.Heading}\".",
                table.Series.Count > 1 ? $"A column headed \"sd({quantity.Name})\" serves that quantity alone." : null
            );
        }

        return _ => size / quantity.Unit.Factor;
    }
}

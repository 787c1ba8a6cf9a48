using System.Text.Json;
using Reactive.Formats;
using Reactive.Formats.Text;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Models.Outputs;
using Reactive.Models.Settings;
using Reactive.Models.Stages;
using Reactive.Results;
using static Reactive.Models.Aquifers.AquiferModelKeys;

namespace Reactive.Models.Aquifers;

internal static class AquiferOutputReader
{
    public static Output Read(ModelSetting output, Domain domain, List<Stage> stages, Unit? usersTimeUnit)
    {
        AquiferSite site = output.Scope.Context.Site!;
        double end = stages.End();
        AxisReader time = new(Dimension.Time, [.. stages.Select(stage => stage.Span.To).DefaultIfEmpty(end)]);
        Unit timeUnit = output[OutputKeys.TimeUnit].AsUnit(Dimension.Time)
            ?? usersTimeUnit
            ?? (end > 0 ? Figures.TimeUnitFor(end) : Unit.Parse("d"));
        site.LengthUnit = output[OutputKeys.LengthUnit].AsUnit(Dimension.Length)
            ?? domain.LengthSpeltIn
            ?? site.LengthUnit;
        output.Scope.Context.Formulas = FormulaQuantities.Read(output[AquiferModelKeys.Formulas], domain);
        bool isFew = ModelSize.Holds(
            output[PathLines],
            output[PathLines].Items.Sum(entry => entry[Count].ValueOr(1).Number),
            "lines",
            Limits.PathLines
        );
        return new()
        {
            TimeUnit = timeUnit,
            LengthUnit = site.LengthUnit,
            Times = time.Read(output[OutputKeys.Times]) ?? time.Round(OutputReader.UsualTimes, timeUnit, []),
            AsksForTimes = output[OutputKeys.Times].IsGiven,
            Probes =
            [
                .. output[Probes].Items.Select(probe => ProbeSite.At(probe.Name, site.ReadPlace(probe) ?? default)),
            ],
            ProfileTimes = time.Read(output[Profiles][OutputKeys.ProfileTimes]) ?? [end],
            ProfilePlaces = ReadPlaces(output[Profiles], site),
            AsksForProfiles = output[Profiles].IsGiven,
            Quantities = DetectionLimitReader.Apply(
                output[OutputKeys.DetectionLimits],
                new QuantityReader(output[OutputKeys.Quantities], domain, stages, timeUnit).ReadAll()
            ),
            PathLines =
            [
                .. output[PathLines]
                    .Items.Where(_ => isFew)
                    .Select((entry, i) => ReadPath(entry, $"path {i + 1}", site, time, end)),
            ],
        };
    }

    private static List<Point>? ReadPlaces(ModelSetting profiles, AquiferSite site)
    {
        ModelSetting list = profiles[Positions];
        if (list.IsEmptyList)
        {
            list.Refuse("is empty.", "Leave it out for the default.");
        }

        // One place may stand without the outer brackets.
        IEnumerable<ModelSetting> places =
            list.Node?.Children.Any(item => item.Kind == JsonValueKind.Array) == true
                ? list.Items
                : [profiles[BoundaryKeys.Lengths(Positions.Name, "")]];
        return list.Items.Count == 0 ? null : [.. places.Select(place => site.ReadPlace(place) ?? default)];
    }

    private static PathRequest ReadPath(
        ModelSetting entry,
        string usualName,
        AquiferSite site,
        AxisReader time,
        double end
    )
    {
        bool isBackward = entry[Direction].Text == "backward";
        double count = entry[Count].IsGiven ? entry[Count].WholeNumber() : 1;
        if (entry[Radius].IsGiven && !entry[Count].IsGiven)
        {
            entry[Radius].Refuse("needs a \"count\" beside it.");
        }

        List<Point> starts = [];
        if (site.ReadPlace(entry[At]) is { } centre && count >= 1)
        {
            double radius = entry[Radius].ValueOr(count > 1 ? Math.Max(site.Grid!.Dx, site.Grid.Dy) : 0).Number;
            starts.AddRange(
                Enumerable
                    .Range(0, (int)count)
                    .Select(i =>
                        centre with
                        {
                            X = centre.X + radius * double.CosPi(2 * i / count),
                            Y = centre.Y + radius * double.SinPi(2 * i / count),
                        }
                    )
                    .Where(start => site.CellsAt(start).Length > 0)
            );
            if (starts.Count == 0 && radius > 0)
            {
                entry.Refuse("has its whole ring of starts outside the active cells.", "Give a smaller \"radius\".");
            }
            else if (starts.Count < (int)count && radius > 0)
            {
                entry.Warn(
                    $"has {count - starts.Count} of its {count} starts outside the active cells, which are left out."
                );
            }
        }

        return new(
            entry[PathName].Text ?? usualName,
            starts,
            isBackward,
            entry[Time].IsGiven ? time.ReadPoint(entry[Time])
                : isBackward ? end
                : 0,
            entry[Duration].ValueOr(double.PositiveInfinity).Number
        );
    }
}

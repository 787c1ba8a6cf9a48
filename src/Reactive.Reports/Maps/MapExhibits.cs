using Reactive.Reports.Charts;
using Reactive.Reports.Typography;
using Reactive.Results;

namespace Reactive.Reports.Maps;

/// <summary>Chooses the plans and sections of an aquifer, so that the page stays small however large the result.</summary>
internal sealed class MapExhibits(RunResult result, AquiferResult aquifer)
{
    private const int MostMaps = 60;
    private const int MostTimes = 6;
    private const int MostLevels = 4;
    private const int MostLarge = 2;

    private readonly MapGrid grid = aquifer.Grid;
    private readonly Dictionary<int, Feature[]> landmarks = [];
    private readonly Dictionary<(int Time, int Level), Feature[]> contours = [];
    private MappedQuantity? head;
    private double interval;

    private bool HasPlans => grid.Columns > 1 && grid.Rows > 1;

    private bool HasSections => grid.Levels.Count > 1;

    public IEnumerable<Exhibit> All()
    {
        if (aquifer.Snapshots.Count == 0 || !(HasPlans || HasSections))
        {
            yield break;
        }

        MappedQuantity[] all =
        [
            .. aquifer.Snapshots[0].Cells.Select((_, index) => new MappedQuantity(aquifer.Snapshots, index)),
        ];
        head = Array.Find(all, quantity => quantity.IsHead && quantity.Min <= quantity.Max);
        interval = head is { Varies: true } ? HeadContours.Interval(head.Scale(), head.At(head.Times()[^1])) : 0;
        MappedQuantity[] hydraulic =
        [
            .. all.Where(quantity => quantity == head || quantity is { IsDrawdown: true, Varies: true })
                .OrderBy(quantity => quantity.IsDrawdown),
        ];
        if (hydraulic.Length > 0)
        {
            string caption =
                $"The value in each cell{(interval > 0 ? ", and head contours between the cells' centres" : "")}.{Remarks(hydraulic, MostMaps)}";
            yield return new("Heads", caption, [.. hydraulic.SelectMany(quantity => Maps(quantity, MostMaps))]);
        }

        MappedQuantity[] others = [.. all.Where(quantity => !quantity.IsHead).Except(hydraulic)];
        MappedQuantity[] shown = [.. others.Where(quantity => quantity.Varies).Take(MostMaps)];
        if (others.Length > 0)
        {
            int each = MostMaps / Math.Max(1, shown.Length);
            string caption =
                (
                    shown.Length > 0
                        ? $"Resident quantities in each cell. All maps of a quantity have the same colour scale.{Remarks(shown, each)}"
                        : ""
                )
                + Listed(" Uniform or absent, and not mapped", others.Where(quantity => !quantity.Varies))
                + Listed(" Not mapped for want of room", others.Where(quantity => quantity.Varies).Skip(MostMaps));
            yield return new("Plumes", caption.TrimStart(), [.. shown.SelectMany(quantity => Maps(quantity, each))]);
        }
    }

    private static string Listed(string what, IEnumerable<MappedQuantity> quantities) =>
        string.Join(", ", quantities.Select(quantity => quantity.Name)) is { Length: > 0 } names
            ? $"{what}: {names}."
            : "";

    private string Remarks(MappedQuantity[] quantities, int room)
    {
        bool isHead = quantities[0].IsHead;
        (int times, int levels) = Share(room);
        (bool Applies, string Text)[] remarks =
        [
            (
                HasSections && HasPlans,
                $" A section runs through the {(isHead ? "lowest head" : "peak")}. Boundaries that lie only in other levels are dashed or hollow."
            ),
            (
                quantities.Any(quantity => quantity.Times().Length > times) || (HasPlans && grid.Levels.Count > levels),
                " The folder rasters has every level and time."
            ),
            (
                isHead && aquifer.Snapshots.Count > 1 && quantities[0].Times().Length == 1,
                " Earlier heads are the same, or uniform."
            ),
            (
                isHead && (grid.Origin.X, grid.Origin.Y) != (0, 0),
                $" The axes start at the map coordinates {Numbers.Rounded(grid.Origin.X / 1000, 9)} km east and {Numbers.Rounded(grid.Origin.Y / 1000, 9)} km north."
            ),
        ];
        return string.Concat(remarks.Where(remark => remark.Applies).Select(remark => remark.Text));
    }

    /// <summary>How many times and levels fit in the room for one quantity. Only the last time gets several levels and a section.</summary>
    private (int Times, int Levels) Share(int room)
    {
        int levels = HasPlans ? Math.Clamp(room / 2, 1, Math.Min(MostLevels, grid.Levels.Count)) : 0;
        return (Math.Clamp(room - levels - (HasSections ? 1 : 0) + 1, 1, MostTimes), levels);
    }

    private IEnumerable<Chart> Maps(MappedQuantity quantity, int room)
    {
        Scale colour = quantity.Scale();
        int[] times = Thinning.Spread(quantity.Times(), Share(room).Times);
        int[] levels = HasPlans ? quantity.Levels(grid, times[^1], Share(room).Levels) : [];
        foreach (int time in times)
        {
            bool isLast = time == times[^1];
            bool hasPaths = isLast && (quantity.IsHead || head is null);
            string title =
                $"{(quantity.Subject == Subject.Substance ? quantity.Name : quantity.Subject.ToString())} at {TimeExhibits.Moment(result, aquifer.Snapshots[time].Time)}";
            string when = aquifer.Snapshots.Count > 1 ? $" time{FileStems.Ordinal(time, aquifer.Snapshots.Count)}" : "";
            AquiferMap Map(string name, string place, Slice slice, Feature[] features) =>
                new(name + when, title + place, slice, colour, quantity.At(time), features, Note(slice, features))
                {
                    Subject = quantity.Subject,
                };

            foreach (int level in levels.Take(isLast ? levels.Length : 1).Order())
            {
                var plan = new Plan(
                    grid,
                    level,
                    result.LengthUnit,
                    isLarge: room == MostMaps && times.Length + levels.Length - 1 <= MostLarge
                );
                yield return Map(
                    $"map {quantity.Name}{(HasSections ? $" level{level + 1}" : "")}",
                    HasSections
                        ? $", level {level + 1}{(grid.Levels[level] is "" ? "" : $" ({grid.Levels[level]})")}"
                        : "",
                    plan,
                    [
                        .. ContoursOf(plan, time, level),
                        .. hasPaths ? plan.PathLines(aquifer.PathLines) : [],
                        .. LandmarksOf(plan, level),
                    ]
                );
            }

            if (HasSections && (!HasPlans || (isLast && room > 1)))
            {
                Section section = Section.Through(
                    grid,
                    aquifer.Snapshots[time],
                    quantity.Focus(time),
                    result.LengthUnit,
                    head?.At(time)
                );
                yield return Map(
                    $"section {quantity.Name}",
                    HasPlans ? $", section at {section.Place}" : "",
                    section,
                    [
                        .. Contours(section, time),
                        .. section.Interfaces(),
                        .. section.WaterTable(),
                        .. hasPaths && !HasPlans ? section.PathLines(aquifer.PathLines) : [],
                        .. section.Landmarks(result),
                    ]
                );
            }
        }
    }

    private Feature[] LandmarksOf(Plan plan, int level) =>
        landmarks.TryGetValue(level, out Feature[]? known) ? known : landmarks[level] = [.. plan.Landmarks(result)];

    private Feature[] ContoursOf(Plan plan, int time, int level) =>
        contours.TryGetValue((time, level), out Feature[]? known)
            ? known
            : contours[(time, level)] = [.. Contours(plan, time)];

    private IEnumerable<Feature> Contours(Slice slice, int time) =>
        head is not null && interval > 0 ? HeadContours.Of(slice, head.At(time), interval) : [];

    private string Note(Slice slice, Feature[] features)
    {
        double stretch = slice.Frame.Stretch;
        string spacing = features.Any(feature => feature.Kind == Feature.Contour)
            ? $"Contour interval {Numbers.Quantity(interval, head!.Unit)}."
            : "";
        string scale = slice switch
        {
            _ when Math.Abs(stretch - 1) < 1e-9 => "",
            Section => $"Vertical exaggeration {Numbers.Rounded(stretch, 2)}.",
            _ =>
                $"Not to scale: {(stretch > 1 ? "y" : "x")} is stretched {Numbers.Rounded(Math.Max(stretch, 1 / stretch))} times.",
        };
        return $"{spacing} {scale}".Trim();
    }
}

using Reactive.Reports.Typography;
using Reactive.Results;

namespace Reactive.Reports.Charts;

/// <summary>What passes an aquifer's boundaries: budgets, curves over time, and where path lines end.</summary>
internal sealed class BoundaryExhibits(RunResult result, AquiferResult aquifer)
{
    /// <summary>For one quantity; smaller terms are summed.</summary>
    private const int MostTerms = 20;

    private const int MostRows = 40;

    private readonly SpeciesColours colours = new([]);

    public IEnumerable<Exhibit> OfBudgets()
    {
        var accounts = aquifer
            .Boundaries.SelectMany(boundary => boundary.Budget.Select((row, place) => (boundary, row, place)))
            .GroupBy(term => term.place, term => (Boundary: term.boundary, Row: term.row))
            .Select(account => account.ToArray())
            .ToArray();
        string basis = result.TakesTime ? "Amounts over the timed stages" : "Rates in the steady state";
        if (accounts is [[var water, ..], ..])
        {
            string storage = aquifer.Boundaries.Any(boundary => boundary.Type == "storage")
                ? " Water that storage releases counts as in."
                : "";
            string[] headings =
            [
                "Boundary",
                "Type",
                $"In [{water.Row.Unit}]",
                $"Out [{water.Row.Unit}]",
                $"Net [{water.Row.Unit}]",
            ];
            yield return new(
                "Water budget",
                $"{basis}, into and out of the aquifer.{storage} The budget closes to {Numbers.Rounded(aquifer.WaterClosure, 2)} of the inflow.",
                [],
                new(
                    2,
                    headings,
                    Terms(Array.FindAll(accounts[0], term => term.Boundary.Type is not ("source" or "concentration")))
                )
            );
        }

        string[][] solutes =
        [
            .. accounts
                .Skip(1)
                .Select(account => Array.FindAll(account, term => term.Row.In != 0 || term.Row.Out != 0))
                .Where(account => account.Length > 0)
                .SelectMany(account =>
                    Terms(account)
                        .Select(
                            string[] (cells, i) =>
                                [i == 0 ? account[0].Row.Quantity : "", i == 0 ? account[0].Row.Unit : "", .. cells]
                        )
                ),
        ];
        if (solutes.Length > 0)
        {
            yield return new(
                "Solute budget",
                $"{basis}, at the boundaries that a solute passes.",
                [],
                new(4, ["Quantity", "Unit", "Boundary", "Type", "In", "Out", "Net"], solutes)
            );
        }
    }

    public IEnumerable<Exhibit> OfCurves()
    {
        BoundaryResult[] all =
        [
            .. aquifer.Boundaries.Where(boundary => boundary.Table is { Times.Length: > 0, Series.Count: > 1 }),
        ];
        if (all is not [{ Table: var first }, ..])
        {
            yield break;
        }

        static Series? Level(BoundaryResult boundary) =>
            boundary.Table.Series is [_, _, { Name: "level" } level, ..] ? level : null;
        static Series Net(BoundaryResult boundary) =>
            new(
                "net inflow",
                boundary.Table.Series[0].Unit,
                [.. boundary.Table.Series[0].Values.Zip(boundary.Table.Series[1].Values, (into, from) => into - from)]
            );
        BoundaryResult[] levelled = [.. all.Where(boundary => Level(boundary) is not null).Take(MostRows)];
        TextTable? levels =
            levelled.Length == 0
                ? null
                : new(
                    2,
                    [
                        "Boundary",
                        "Type",
                        $"Inflow [{first.Series[0].Unit}]",
                        $"Outflow [{first.Series[1].Unit}]",
                        $"Level [{Level(levelled[0])!.Unit}]",
                    ],
                    levelled.Select(
                        string[] (boundary) =>
                            [
                                boundary.Name,
                                boundary.Type,
                                .. boundary.Table.Series.Take(2).Select(flow => Numbers.Rounded(flow.Values[^1])),
                                Numbers.Rounded(Level(boundary)!.Values[^1], 6),
                            ]
                    )
                );
        Chart[] charts =
            first.Times.Length < 2
                ? []
                :
                [
                    .. Curves(all, Net, _ => "Net inflow of water"),
                    .. Curves(all, Level, _ => "Level in wells and lakes"),
                    .. first
                        .Series.Skip(Level(all[0]) is null ? 2 : 3)
                        .Take(MostRows)
                        .SelectMany(species =>
                            Curves(
                                all,
                                boundary =>
                                    boundary.Table.Series.LastOrDefault(series => series.Heading == species.Heading),
                                name => $"{name} in the water that leaves"
                            )
                        ),
                ];
        if (levels is not null || charts.Length > 0)
        {
            string caption =
                (levels is null ? "" : $"The table holds at {TimeExhibits.Moment(result, first.Times[^1])}. ")
                + "In and out are seen from the aquifer, so pumping is an outflow."
                + (
                    charts.Length > 0 && all.Length > Panels.MostCurves
                        ? " A plot has the six boundaries with the largest values; boundaries.csv has all."
                        : ""
                );
            yield return new("Boundaries", caption, charts, levels);
        }
    }

    public IEnumerable<Exhibit> OfPathLines()
    {
        var groups = aquifer
            .PathLines.Where(line => line.TravelTimes.Length > 0)
            .GroupBy(line => (line.Name, line.IsBackward, line.End), line => line.TravelTimes[^1])
            .ToArray();
        string[] headings =
        [
            "Name",
            "Direction",
            "Ends at",
            "Lines",
            $"Shortest [{result.TimeUnit}]",
            $"Median [{result.TimeUnit}]",
            $"Longest [{result.TimeUnit}]",
        ];
        IEnumerable<string[]> rows = groups
            .Take(MostRows)
            .Select(
                string[] (group) =>
                {
                    double[] times = [.. group.Order()];
                    double[] shown =
                    [
                        times[0],
                        (times[(times.Length - 1) / 2] + times[times.Length / 2]) / 2,
                        times[^1],
                    ];
                    return
                    [
                        group.Key.Name,
                        group.Key.IsBackward ? "backward" : "forward",
                        group.Key.End,
                        Numbers.Count(times.Length),
                        .. shown.Select(time => Numbers.Rounded(time)),
                    ];
                }
            );
        string rest = groups.Length > MostRows ? " These are the first; path-lines.csv has all." : "";
        return groups.Length == 0
            ? []
            :
            [
                new(
                    "Path lines",
                    $"Travel times of the water, without sorption or dispersion.{rest}",
                    [],
                    new(3, headings, rows)
                ),
            ];
    }

    private static IEnumerable<string[]> Terms((BoundaryResult Boundary, BudgetRow Row)[] account)
    {
        static string[] Sum(string name, string type, IEnumerable<BudgetRow> rows)
        {
            double into = rows.Sum(row => row.In);
            double from = rows.Sum(row => row.Out);
            return [name, type, Numbers.Rounded(into), Numbers.Rounded(from), Numbers.Rounded(into - from)];
        }

        var small = account
            .OrderByDescending(term => term.Row.In + term.Row.Out)
            .Skip(account.Length > MostTerms + 1 ? MostTerms : account.Length)
            .ToArray();
        return
        [
            .. account.Except(small).Select(term => Sum(term.Boundary.Name, term.Boundary.Type, [term.Row])),
            .. small.Length > 0 ? new[] { Sum($"{small.Length} others", "", small.Select(term => term.Row)) } : [],
            .. account.Length > 1 ? new[] { Sum("Total", "", account.Select(term => term.Row)) } : [],
        ];
    }

    /// <summary>One chart, or none if no boundary has a value other than zero.</summary>
    private IEnumerable<Chart> Curves(
        BoundaryResult[] all,
        Func<BoundaryResult, Series?> pick,
        Func<string, string> title
    )
    {
        (BoundaryResult Boundary, Series Series)[] shown =
        [
            .. all.Select(boundary => (Boundary: boundary, Series: pick(boundary)!))
                .Where(one => one.Series is not null && Panels.Peak(one.Series.Values) >= Panels.Negligible)
                .OrderByDescending(one => Panels.Peak(one.Series.Values))
                .Take(Panels.MostCurves),
        ];
        if (shown is [var (boundary, (name, unit, _)), ..])
        {
            Scale time = TimeExhibits.TimeAxis(result, boundary.Table.Times);
            yield return new LineChart(
                $"boundaries {name}",
                title(name),
                time,
                Scale.OfValues(name, unit, shown.Select(one => one.Series.Values)).Padded(),
                [
                    .. shown.Select(one =>
                        TimeExhibits.Thinned(
                            one.Boundary.Name,
                            colours.Of(one.Boundary.Name),
                            time,
                            one.Boundary.Table.Times,
                            one.Series.Values
                        )
                    ),
                ]
            );
        }
    }
}

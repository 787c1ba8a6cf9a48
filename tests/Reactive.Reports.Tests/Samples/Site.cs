using Reactive.Results;

namespace Reactive.Reports.Tests.Samples;

/// <summary>Aquifers that look like real ones: 1000 m long, with flow to the east, a well, a river and a Gaussian plume.</summary>
internal static class Site
{
    /// <summary>The north-east corner is inactive, and the top level is dry in the south-west.</summary>
    public static RunResult Of(
        int columns = 100,
        int rows = 70,
        int levels = 1,
        double north = 700,
        int species = 2,
        int times = 3
    )
    {
        double dx = 1000.0 / columns;
        double dy = north / rows;
        Point[] at =
        [
            .. Enumerable
                .Range(0, columns * rows * levels)
                .Select(slot => new Point(
                    (slot % columns + 0.5) * dx,
                    (slot / columns % rows + 0.5) * dy,
                    slot / (columns * rows)
                )),
        ];
        bool IsActive(Point p) => rows == 1 || p.X / 1000 + p.Y / north < 1.75;
        bool IsWet(Point p) =>
            IsActive(p) && !(p.Z == 0 && rows > 1 && double.Hypot(p.X - 200, 700 * p.Y / north) < 110);
        double Top(Point p, double down) =>
            IsActive(p) ? 54 - 0.004 * p.X - 40 * (p.Z!.Value + down) / levels : double.NaN;
        double[] Field(Func<Point, double> value) => Array.ConvertAll(at, p => IsWet(p) ? value(p) : double.NaN);
        int[] Where(Func<Point, bool> holds) =>
            [.. Enumerable.Range(0, at.Length).Where(slot => IsActive(at[slot]) && holds(at[slot]))];
        int[] Cell(double x, double y) =>
            Where(p => (int)(p.X / dx) == (int)(x / dx) && (int)(p.Y / dy) == (int)(y / dy) && p.Z <= levels / 2);

        double[] heads = Field(p =>
            48
            - 0.005 * p.X
            + 0.6 * Math.Log(Math.Max(5, double.Hypot(p.X - 655, p.Y - north / 2)) / 100)
            - 0.5 * p.Z!.Value / levels
        );
        double Plume(Point p, double t) =>
            t == 0
                ? 0
                : 400
                    / t
                    * Math.Exp(
                        -Math.Pow(p.X - 155 - 35 * t, 2) / (900 * t)
                            - Math.Pow(700 * (p.Y / north - 0.55), 2) / (150 * t)
                            - Math.Pow(10 * (p.Z!.Value / levels - 0.3), 2) / t
                    );
        string[] names =
        [
            .. Enumerable
                .Range(0, species)
                .Select(i =>
                    i switch
                    {
                        0 => "TCE",
                        1 => "O2",
                        _ => $"S{i}",
                    }
                ),
        ];
        Series[] Quantities(double t) =>
            [
                new("head", "m", heads),
                .. names.Select(
                    (name, i) =>
                        new Series(name, "mg/L", Field(p => i == 1 ? 8 / (1 + Plume(p, t)) : Plume(p, t) / (1 + i)))
                ),
            ];
        Series[] flux =
        [
            new("east", "m/yr", Field(_ => 9)),
            new("north", "m/yr", Field(_ => 1)),
            new("up", "m/yr", Field(_ => -0.1)),
        ];

        double[] clock = species == 0 ? [0] : Sample.Evenly(0, 10, 101);
        Series Curve(string name, string unit, Func<double, double> value) =>
            new(name, unit, Array.ConvertAll(clock, t => value(t)));
        BoundaryResult Boundary(string name, string type, int[] slots, double into, double from) =>
            new(
                name,
                type,
                slots,
                new(
                    clock,
                    null,
                    [
                        Curve("inflow", "m3/yr", _ => into),
                        Curve("outflow", "m3/yr", _ => from),
                        .. type == "well" ? new[] { Curve("level", "m", t => 42 + Math.Exp(-t)) } : [],
                        .. names.Select(one => Curve(one, "mg/L", t => from > 0 ? t * t / from * 1000 : double.NaN)),
                    ]
                ),
                [
                    new("water", "m3", 10 * into, 10 * from),
                    .. names.Select(one => new BudgetRow(one, "g", type == "source" ? 5000 : 0, from / 100)),
                ]
            );
        PathLine Line(double bend) =>
            new(
                "capture",
                true,
                [
                    .. Sample
                        .Evenly(0, 1, 50)
                        .Select(s => new Point(655 - 650 * s, north * (0.5 + bend * (1 - Math.Exp(-5 * s))), 30)),
                ],
                Sample.Evenly(0, 18 + 100 * bend * bend, 50),
                "upgradient"
            );
        Point[] probes = [new(300, 0.55 * north, 35), new(480, 0.6 * north)];

        RunResult bare = Sample.Bare(GeometryKind.Aquifer, "A plume and a well");
        return bare with
        {
            TimeUnit = "yr",
            LengthUnit = "m",
            Stages = species == 0 ? [new("steady", 0, 0)] : [new("pumping", 0, 10)],
            Balance = species == 0 ? new("", [], []) : bare.Balance,
            Accuracy = bare.Accuracy with { Covers = "The estimate covers the time steps, not the grid." },
            Probes =
            [
                .. probes.Select(
                    (p, i) =>
                        new Probe(
                            $"MW-{i + 1}",
                            p.X,
                            new(
                                clock,
                                null,
                                [
                                    Curve("head", "m", t => 47 - i + Math.Exp(-t)),
                                    .. names.Select(one =>
                                        Curve(one, "mg/L", t => Plume(p with { Z = 0.3 * levels }, t))
                                    ),
                                ]
                            )
                        )
                ),
            ],
            Aquifer = new()
            {
                Grid = new(
                    columns,
                    rows,
                    [
                        .. Enumerable
                            .Range(0, levels)
                            .Select(level =>
                                levels == 1 ? ""
                                : 2 * level < levels ? "sand"
                                : "gravel"
                            ),
                    ],
                    dx,
                    dy,
                    new(412_000, 5_652_000),
                    1,
                    Array.ConvertAll(at, p => Top(p, 0)),
                    Array.ConvertAll(at, p => Top(p, 1))
                )
                {
                    UnconfinedLevels = [.. Enumerable.Range(0, levels)],
                },
                Snapshots =
                [
                    .. (times == 1 ? [clock[^1]] : Sample.Evenly(0, 10, times)).Select(t => new Snapshot(
                        t,
                        Quantities(t),
                        flux,
                        []
                    )),
                ],
                Probes = probes,
                Boundaries =
                [
                    Boundary("upgradient", "head", Where(p => p.X < dx), 60_000, 0),
                    Boundary(
                        "Mill Brook",
                        "river",
                        Where(p => p.Z == 0 && Math.Abs(p.X - 880 - 40 * Math.Sin(8 * p.Y / north)) < Math.Max(dx, 10)),
                        2000,
                        47_000
                    ),
                    Boundary("PW-1", "well", Cell(655, north / 2), 0, 40_000),
                    Boundary("spill", "source", Cell(155, 0.55 * north), 0, 0),
                    Boundary("recharge", "recharge", [], 25_000, 0),
                ],
                WaterClosure = 3e-12,
                PathLines = [.. Sample.Evenly(-0.24, 0.24, 7).Select(Line)],
            },
        };
    }

    public static RunResult With(RunResult result, Func<Series, Series> change) =>
        result with
        {
            Aquifer = result.Aquifer! with
            {
                Snapshots =
                [
                    .. result.Aquifer.Snapshots.Select(snapshot =>
                        snapshot with
                        {
                            Cells = [.. snapshot.Cells.Select(change)],
                        }
                    ),
                ],
            },
        };

    /// <summary>The text stands wherever a user can put text.</summary>
    public static RunResult Named(string text)
    {
        RunResult result = With(Of(20, 14, levels: 2, species: 1), series =>
            series.Name == "head" ? series : series with { Name = text }
        );
        return result with
        {
            Probes = [.. result.Probes.Select(probe => probe with { Name = text })],
            Aquifer = result.Aquifer! with
            {
                Grid = result.Aquifer.Grid with { Levels = [text, ""] },
                Boundaries = [.. result.Aquifer.Boundaries.Select(boundary => boundary with { Name = text })],
                PathLines = [.. result.Aquifer.PathLines.Select(line => line with { Name = text, End = text })],
            },
        };
    }
}

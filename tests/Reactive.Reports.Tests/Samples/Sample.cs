using Reactive.Results;
using static MathNet.Numerics.SpecialFunctions;

namespace Reactive.Reports.Tests.Samples;

/// <summary>Results that look like real ones, from closed forms.</summary>
internal static class Sample
{
    public static Provenance Provenance { get; } =
        new(
            "1.2.3",
            [new("column.json", new string('a', 64)), new("data/inflow.csv", new string('7', 64))],
            "{\n  \"format\": 1,\n  \"title\": \"Arsenic & bromide\"\n}",
            [new("kd", "0.9 L/kg")],
            [new("sorption", "0.1.0")],
            [new("Length", "10 cm"), new("Pore volume", "78.5 mL"), new("Péclet number", "50")],
            0.237
        );

    /// <summary>A pulse of 12 h through 10 cm at 1 cm/h.</summary>
    public static RunResult Column()
    {
        static Series[] Solutes((double X, double T)[] at) =>
            [
                new("Br", "mg/L", [.. at.Select(p => 80 * Pulse(p.X, p.T, 1))]),
                new("NO3-", "mg/L", [.. at.Select(p => 50 * Pulse(p.X, p.T, 1.3) * Math.Exp(-0.04 * p.X))]),
                new("As", "mg/L", [.. at.Select(p => 0.5 * Pulse(p.X, p.T, 3))]),
            ];
        static Series[] Resident((double X, double T)[] at) =>
            [.. Solutes(at), new("sorbed(As)", "mg/kg", [.. at.Select(p => 0.26 * Pulse(p.X, p.T, 3))])];

        double[] times = Evenly(0, 60, 201);
        double[] places = Evenly(0.05, 9.95, 100);
        double[] snapshots = [.. Evenly(0, 1, 150).Select(share => 60 * share * share)];
        Probe Port(string name, double x) =>
            new(name, x, new TimeTable(times, null, Resident([.. times.Select(t => (x, t))])));
        return Bare(GeometryKind.Column, "Arsenic and bromide through a layered column") with
        {
            Stages = [new("feed", 0, 12), new("clean", 12, 45), new("rinse", 45, 60)],
            Layers = [new("sand", 0, 4), new("silt", 4, 6), new("coarse sand", 6, 10)],
            Breakthrough = new(times, [.. times.Select(t => t / 10)], Solutes([.. times.Select(t => (10.0, t))])),
            Profiles =
            [
                .. new[] { 2.0, 6, 12, 18, 30 }.Select(t => new Profile(
                    t,
                    places,
                    Resident([.. places.Select(x => (x, t))])
                )),
            ],
            Probes = [Port("port A", 2.5), Port("port B", 5), Port("port C", 7.5)],
            Map = new(snapshots, places, Resident([.. snapshots.SelectMany(t => places.Select(x => (x, t)))])),
            Warnings = ["column.json:4:19: the parameter \"omega\" is not used."],
        };
    }

    /// <summary>A parent and its daughter (Bateman), over seven decades.</summary>
    public static RunResult Decay()
    {
        double[] times = [0, .. Evenly(0, 7, 22).Select(power => Math.Pow(10, power))];
        double parent = Math.Log(2) / 432.6;
        double daughter = Math.Log(2) / 2.144e6;
        Series[] series =
        [
            new("Am-241", "mol/L", [.. times.Select(t => 1e-9 * Math.Exp(-parent * t))]),
            new(
                "Np-237",
                "mol/L",
                [
                    .. times.Select(t =>
                        1e-9 * parent / (parent - daughter) * (Math.Exp(-daughter * t) - Math.Exp(-parent * t))
                    ),
                ]
            ),
            new("pH", "", [.. times.Select(t => 7.2 + 0.6 * t / (t + 1000))]),
            new("Cs-137", "mol/L", new double[times.Length]),
        ];
        return Bare(GeometryKind.Batch, "Decay of americium") with
        {
            TimeUnit = "yr",
            Stages = [new("decay", 0, 1e7)],
            Batch = new(times, null, series),
        };
    }

    /// <summary>Oxygen within millimetres of the surface and ammonium below it, through a season if there are several times.</summary>
    public static RunResult Sediment(params double[] times)
    {
        static double Season(double t) => 1 + 0.5 * Math.Sin(2 * Math.PI * t);
        double[] depths = [.. Evenly(0, 1, 120).Select(share => 20 * Math.Pow(share, 3))];
        static Series[] Porewater((double X, double T)[] at) =>
            [
                new("O2", "umol/L", [.. at.Select(p => 250 * Math.Pow(Math.Max(0, 1 - p.X * Season(p.T) / 0.6), 2))]),
                new("NH4", "umol/L", [.. at.Select(p => 400 * Season(p.T) * (1 - Math.Exp(-p.X / 5)))]),
                new("CH2O", "mmol/kg", [.. at.Select(p => 900 * Math.Exp(-p.X / 5))]),
                new("si(Calcite)", "", [.. at.Select(p => 0.5 - Season(p.T) * Math.Exp(-p.X / 4))]),
            ];
        TimeTable Table(params (string Name, double Mean)[] columns) =>
            new(
                times,
                null,
                [
                    .. columns.Select(column => new Series(
                        column.Name,
                        "umol/cm2/yr",
                        [.. times.Select(t => column.Mean * Season(t))]
                    )),
                ]
            );
        return Bare(GeometryKind.Sediment, "Oxygen in a coastal mud") with
        {
            TimeUnit = "yr",
            Stages = times.Length == 1 ? [new("steady", 0, 0)] : [new("steady", 0, 0), new("seasons", 0, times[^1])],
            Layers = [new("mixed", 0, 8), new("buried", 8, 20)],
            Profiles = [new Profile(times[^1], depths, Porewater([.. depths.Select(x => (x, times[^1]))]))],
            Fluxes = Table(("O2", 260), ("NH4", -31), ("irrigation(O2)", 45)),
            IntegratedRates = Table(("rate(oxic)", 212), ("rate(nitrification)", 24)),
            Map =
                times.Length == 1
                    ? null
                    : new(times, depths, Porewater([.. times.SelectMany(t => depths.Select(x => (x, t)))])),
        };
    }

    /// <summary>A result with a balance and an error estimate, but no tables.</summary>
    public static RunResult Bare(GeometryKind geometry = GeometryKind.Batch, string title = "Sample") =>
        new()
        {
            Title = title,
            Geometry = geometry,
            TimeUnit = "h",
            LengthUnit = "cm",
            Stages = [new("feed", 0, 60)],
            Balance = new(
                "per square metre",
                [new("Br", "mg", 0, 3840, 3839.9, 0, 0, 0.1), new("NO3-", "mg", 0, 2400, 1608.77, 0, 791.23, 3.2e-13)],
                [new("denitrification", "4 NO3- + 5 CH2O -> 2 N2 + 5 CO2", "mmol", 3.19, 0)]
            ),
            Accuracy = new(
                1e-3,
                "finite volumes, TR-BDF2",
                new(200, 1480, 3.1e-4),
                [new(50, 370, null), new(100, 740, 1.3e-3), new(200, 1480, 3.1e-4)],
                [
                    new("breakthrough", "Br [mg/L]", 1.2e-4),
                    new("profiles", "As [mg/L]", 3.1e-4) { Steps = [new(60, 12.5, 0.1, "cm")] },
                ]
            ),
        };

    public static double[] Evenly(double from, double to, int count) =>
        [.. Enumerable.Range(0, count).Select(i => from + (to - from) * i / (count - 1))];

    private static double Pulse(double x, double t, double retardation) =>
        Math.Max(0, OgataBanks(x, t / retardation) - OgataBanks(x, (t - 12) / retardation));

    private static double OgataBanks(double x, double t)
    {
        const double Dispersion = 0.2;
        double spread = 2 * Math.Sqrt(Dispersion * t);
        return t <= 0 ? 0 : (Erfc((x - t) / spread) + Math.Exp(x / Dispersion) * Erfc((x + t) / spread)) / 2;
    }
}

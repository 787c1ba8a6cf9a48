using Reactive.Results;

namespace Reactive.Reports.Tests.Samples;

/// <summary>Results that are legal but hard to show.</summary>
internal static class Awkward
{
    public const string Markup = "</title></svg><script>document.title='run'</script><img src=x> & \"a^{2}_{b}\"";

    /// <summary>Every sample, ordinary or not, by name.</summary>
    public static IReadOnlyDictionary<string, Func<RunResult>> All { get; } =
        new Dictionary<string, Func<RunResult>>
        {
            ["column"] = Sample.Column,
            ["decay"] = Sample.Decay,
            ["steady sediment"] = () => Sample.Sediment(0),
            ["seasonal sediment"] = () => Sample.Sediment(Sample.Evenly(0, 2, 101)),
            ["hostile"] = () => Named(Markup),
            ["unprintable"] = () => Named("a\0b\u001b[31m\ud800\uffff\u202e\r\nc"),
            ["long names"] = () => Named(string.Concat(Enumerable.Repeat("Wolframoxid砷", 30))),
            ["crowded"] = Crowded,
            ["extremes"] = Extremes,
            ["zero"] = () => Batch([0, 1, 2], new Series("A", "mg/L", [0, 0, 0])),
            ["one row"] = () => Batch([5], new Series("A", "mg/L", [1.5])),
            ["stopped"] = Stopped,
            ["aquifer"] = () => Site.Of(),
            ["layered aquifer"] = () => Site.Of(30, 12, levels: 8, north: 400),
            ["crowded aquifer"] = () => Site.Of(40, 28, species: 30, times: 10),
            ["steady strip"] = () => Site.Of(100, 3, north: 30, species: 0, times: 1),
            ["tall strip"] = () => Site.Of(4, 60, levels: 2, north: 40_000),
            ["vertical slice"] = () => Site.Of(40, 1, levels: 6, north: 10),
            ["one stack"] = () => Site.Of(1, 1, levels: 3),
            ["one cell"] = () => Site.Of(1, 1),
            ["hostile aquifer"] = () => Site.Named(Markup),
            ["dry aquifer"] = () =>
                Site.With(Site.Of(10, 7, levels: 2), series =>
                    series with
                    {
                        Values = [.. series.Values.Select(_ => double.NaN)],
                    }
                ),
            ["still aquifer"] = () =>
                Site.With(Site.Of(10, 7, levels: 2), series =>
                    series with
                    {
                        Values = [.. series.Values.Select(value => 0 * value)],
                    }
                ),
        };

    public static RunResult Batch(double[] times, params Series[] series) =>
        Sample.Bare() with
        {
            Batch = new(times, null, series),
        };

    /// <summary>The text stands wherever a user can put text.</summary>
    public static RunResult Named(string text)
    {
        Series[] Two(params double[] values) => [new(text, text, values), new($"{text}2", text, [.. values.Reverse()])];
        var table = new TimeTable([0, 1, 2], [0, 1, 2], Two(0, 2, 1));
        RunResult bare = Sample.Bare(GeometryKind.Column, text);
        return bare with
        {
            Stages = [new(text, 0, 1), new(text, 1, 2)],
            Layers = [new(text, 0, 1), new(text, 1, 2)],
            Breakthrough = table,
            Probes =
            [
                new(text, 0.5, table with { PoreVolumes = null }),
                new("B", 1, table with { PoreVolumes = null }),
            ],
            Profiles = [new(2, [0, 1, 2], Two(3, 2, 0))],
            Map = new([0, 2], [0, 2], Two(0, 1, 2, 3)),
            Balance = new(text, [new(text, text, 1, 0, 0, 0, 0, 1)], [new(text, text, text, 1, 0)]),
            Accuracy = bare.Accuracy with
            {
                Scheme = text,
                Series = [new(text, text, 1e-4) { Steps = [new(1, 2, 0.1, text)] }],
            },
            Warnings = [text],
            Incomplete = text,
        };
    }

    public static Provenance ProvenanceOf(string text) =>
        new(text, [new(text, text)], text, [new(text, text)], [new(text, text)], [new(text, text)], 1);

    public static RunResult Stopped() =>
        Sample.Bare(GeometryKind.Column) with
        {
            Breakthrough = new([], [], [new("A", "mg/L", [])]),
            Probes = [new("port", 1, new([], null, [new("A", "mg/L", [])]))],
            Map = new([], [1, 2], [new("A", "mg/L", [])]),
            Balance = new("", [], []),
            Accuracy = new(1e-3, "finite volumes", new(50, 0, null), [], []),
            Incomplete = "The reactions did not converge at x = 2 cm, t = 0 h.",
        };

    /// <summary>30 species, 100,000 rows, 50 profiles and 60 stages.</summary>
    public static RunResult Crowded()
    {
        static Series[] Peaks(double[] at, double shift) =>
            [
                .. Enumerable
                    .Range(1, 30)
                    .Select(k => new Series(
                        $"Species {k}",
                        "umol/L",
                        [.. at.Select(x => Math.Pow(0.7, k) * Math.Exp(-Math.Pow((x - k - shift) / 4, 2)))]
                    )),
            ];
        double[] times = Sample.Evenly(0, 60, 100_000);
        double[] places = Sample.Evenly(0, 60, 100);
        return Sample.Bare(GeometryKind.Column) with
        {
            Stages = [.. Enumerable.Range(0, 60).Select(i => new StageSpan(i % 2 == 0 ? "feed" : "clean", i, i + 1))],
            Breakthrough = new(times, [.. times.Select(t => t / 10)], Peaks(times, 10)),
            Profiles = [.. Enumerable.Range(1, 50).Select(t => new Profile(t, places, Peaks(places, t / 2.0)))],
        };
    }

    private static RunResult Extremes() =>
        Batch(
            [0, 1e-9, 2e-9, 3e-9],
            new Series("huge", "Bq/L", [0, 1.7e308, -1.7e308, 1]),
            new Series("tiny", "Bq/L", [1e-290, 3e-290, 5e-324, 0]),
            new Series("pH", "", [7, 7 + 1e-15, 7, 7]),
            new Series("si(Gypsum)", "", [double.NegativeInfinity, -2, double.NaN, 0.5]),
            new Series("absent", "mg/L", [double.NaN, double.NaN, double.NaN, double.NaN])
        );
}

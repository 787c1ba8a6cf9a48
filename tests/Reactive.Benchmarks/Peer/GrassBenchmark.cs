using System.Globalization;
using MathNet.Numerics.Integration;

namespace Reactive.Benchmarks.Peer;

/// <summary>Times a continuous point source (case G3 of Gebbert 2007) on 500 by 250 cells, in Reactive and in GRASS GIS.</summary>
internal static class GrassBenchmark
{
    private const double SourceX = 474;
    private const double SourceY = 526;
    private const double Velocity = 1 / 0.17;

    private static readonly (double X, double Y)[] Offsets = [(200, 0), (500, 0), (1000, 0), (500, 100)];

    private static readonly string[] Maps =
    [
        "start = if(col() == 1, 276.0, 50.0)",
        "held = if(col() == 1 || col() == 500, 2, 1)",
        "ends = if(col() == 1, 2, if(col() == 500, 3, 1))",
        "zero = 0.0",
        "one = 1.0",
        "top = 25.0",
        "k = 1996.0 / 226 / 86400",
        "n = 0.17",
        "s = 0.0001",
        $"source = if(x() == {SourceX} && y() == {SourceY}, 120.0 / 86400, 0.0)",
    ];

    public static void Run(string reactive, string grass, string[] stepCounts)
    {
        string folder = Directory.CreateTempSubdirectory("reactive-grass").FullName;
        string mapset = Path.Combine(folder, "site", "PERMANENT");
        Cost Module(string line) => Cost.Measure(folder, [grass, mapset, "--exec", .. line.Split(' ')]);
        Console.WriteLine("| Program | Wall | CPU | Memory | Largest error |\n|---|---|---|---|---|");
        foreach (double tolerance in (double[])[1e-3, 1e-2])
        {
            File.WriteAllText(Path.Combine(folder, "model.json"), Model(tolerance));
            Cost cost = Cost.Measure(
                folder,
                reactive,
                "run",
                "model.json",
                "--no-report",
                "--quiet",
                "--out",
                "results"
            );
            Print(
                $"Reactive, tolerance {tolerance}",
                cost,
                Error(
                    [
                        .. File.ReadLines(Path.Combine(folder, "results", "profiles.csv"))
                            .Skip(1)
                            .Select(line => Last(line, ',')),
                    ],
                    isScaled: false
                )
            );
        }

        Cost.Measure(folder, grass, "-e", "-c", "XY", Path.Combine(folder, "site"));
        Print("GRASS, an empty command", Module("g.region n=1000 s=0 w=0 e=2000 res=4"), null);
        Array.ForEach(Maps, map => Cost.Measure(folder, grass, mapset, "--exec", "r.mapcalc", $"expression={map}"));
        const string Medium = "--overwrite --quiet hc_x=k hc_y=k top=top bottom=zero";
        Print(
            "r.gwflow",
            Module($"r.gwflow {Medium} phead=start status=held s=s dtime=1e13 error=1e-12 output=head"),
            null
        );
        foreach (string steps in stepCounts)
        {
            Cost cost = Module(
                $"r.solute.transport {Medium} phead=head status=ends c=zero q=zero cin=zero diff_x=zero diff_y=zero cs=source rd=one nf=n al=100 at=10 stab=exp error=1e-12 dtime=86400000 {(steps == "courant" ? "-c" : $"loops={steps}")} output=plume"
            );
            Module(
                $"r.what --overwrite map=plume output=plume.txt coordinates={string.Join(',', Offsets.Select(offset => $"{SourceX + offset.X},{SourceY + offset.Y}"))}"
            );
            Print(
                $"r.solute.transport, {steps} steps",
                cost,
                Error(
                    [.. File.ReadLines(Path.Combine(folder, "plume.txt")).Select(line => Last(line, '|'))],
                    isScaled: true
                )
            );
        }

        Directory.Delete(folder, recursive: true);
    }

    private static string Model(double tolerance) =>
        $$"""
            { "format": 1, "species": { "A": { "unit": "kg/m3" } }, "stages": [{ "duration": "1000 d" }], "numerics": { "tolerance": {{tolerance}} },
              "geometry": { "type": "aquifer", "size": ["2000 m", "1000 m"], "cells": [500, 250], "top": "25 m", "bottom": "0 m", "conductivity": "2000 m/d / 226",
                "porosity": 0.17, "dispersivity": "100 m", "transverseDispersivity": "10 m",
                "boundaries": [{ "type": "head", "side": "west", "head": "276 m", "inlet": "fixed" }, { "type": "head", "side": "east", "head": "50 m" }] },
              "sources": [{ "at": ["{{SourceX}} m", "{{SourceY}} m"], "rates": { "A": "120 kg/d" } }],
              "output": { "profiles": { "positions": [{{string.Join(
                ", ",
                Offsets.Select(offset => $"[\"{SourceX + offset.X} m\", \"{SourceY + offset.Y} m\"]")
            )}}] } } }
            """;

    /// <summary>Relative to the peak of the closed form. GRASS counts its source differently, so its values are first scaled to fit best.</summary>
    private static double Error(double[] values, bool isScaled)
    {
        double[] exact = Array.ConvertAll(Offsets, offset =>
            120
            / (4 * Math.PI * 25 * Math.Sqrt(100 * 10))
            * GaussLegendreRule.Integrate(
                age =>
                    Math.Exp(
                        -(Math.Pow(offset.X - Velocity * age, 2) / 100 + offset.Y * offset.Y / 10)
                            / (4 * Velocity * age)
                    ) / age,
                0,
                1000,
                512
            )
        );
        double scale = isScaled
            ? values.Zip(exact, (value, wanted) => value * wanted).Sum() / values.Sum(value => value * value)
            : 1;
        return values.Zip(exact, (value, wanted) => Math.Abs(scale * value - wanted)).Max() / exact.Max();
    }

    private static double Last(string line, char separator) =>
        double.Parse(line.Split(separator)[^1], CultureInfo.InvariantCulture);

    private static void Print(string name, Cost cost, double? error) =>
        Console.WriteLine(
            $"| {name} | {cost.WallSeconds:0.0} s | {cost.CpuSeconds:0.0} s | {cost.PeakMegabytes:0} MB | {error:0.0e0} |"
        );
}

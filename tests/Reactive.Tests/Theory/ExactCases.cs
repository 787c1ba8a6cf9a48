using System.Numerics;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>A model of the relative concentration A in cm and h, and its exact solution.</summary>
internal sealed record ExactCase(string Geometry, string Rest, ExactColumn Exact, double Duration)
{
    public string Json(string numerics) =>
        Lab.Column(
            $$"""
            'species': { 'A': { 'unit': '1' } }, 'waters': { 'feed': { 'A': 1 }, 'clean': {} }, 'numerics': { {{numerics}} },
            'stages': [{{(
                Exact.Pulse < Duration
                    ? $"{{ 'duration': '{Exact.Pulse} h', 'water': 'feed' }}, {{ 'duration': '{Duration - Exact.Pulse} h', 'water': 'clean' }}"
                    : $"{{ 'duration': '{Duration} h', 'water': 'feed' }}"
            )}}],
            'output': { 'lengthUnit': 'cm', 'quantities': ['A'], 'times': { 'every': '{{Duration
                / 50}} h' }, 'probes': { 'inside': '{{0.37 * Length}} cm' },
                        'profiles': { 'times': ['{{0.1 * Duration}} h', '{{0.46
                * Duration}} h'], 'positions': { 'every': '{{Length / 23}} cm' } } },
            {{Rest}}
            """,
            Geometry
        );

    private double Length => Exact.Layers.Sum(layer => layer.Length);

    /// <summary>The true error of the worst series, relative to its peak.</summary>
    public double TrueError(RunResult result)
    {
        double[] times = result.Breakthrough!.Times;
        return new[]
        {
            Exact.Layers[0].DarcyFlux == 0 ? 0 : Lab.Error(result.Effluent(), times.Select(Exact.Effluent)),
            Lab.Error(
                result.Probes[0].Table.Series[0].Values,
                times.Select(time => Exact.Resident(result.Probes[0].Position, time))
            ),
            Lab.Error(
                result.Profiles.SelectMany(profile => profile.Series[0].Values),
                result.Profiles.SelectMany(profile => profile.Positions.Select(x => Exact.Resident(x, profile.Time)))
            ),
        }.Max();
    }
}

internal static class ExactCases
{
    private const string Henry = "{ 'isotherm': 'henry', 'kd': '1 L/kg' }";

    public static readonly Dictionary<string, ExactCase> All = new()
    {
        ["tracer step"] = new("'length': '80 cm', 'dispersivity': '1 cm'", "", new([new(80, 0.4, 0.4, 1)]), 150),
        ["Henry pulse"] = new("", Lab.Sorption(Henry), new([new(10, 0.4, 0.4, 0.5, 5)]) { Pulse = 10 }, 125),
        ["retardation of 5334"] = new(
            "'dispersivity': '1 mm'",
            Lab.Sorption("{ 'isotherm': 'henry', 'kd': '1333.25 L/kg' }"),
            new([new(10, 0.4, 0.4, 0.1, 5334)]),
            100_000
        ),
        ["fixed inlet, semi-infinite"] = new(
            "'inlet': 'fixed', 'outlet': 'semi-infinite', 'dispersivity': null, 'dispersion': '1 cm2/h'",
            "",
            new([new(10, 0.4, 0.4, 1)], "fixed", "semi-infinite"),
            12
        ),
        ["Peclet number of 0.5"] = new(
            "'outlet': 'semi-infinite', 'dispersivity': '20 cm'",
            "",
            new([new(10, 0.4, 0.4, 20)], Outlet: "semi-infinite") { Pulse = 3 },
            20
        ),
        ["transmissive outlet"] = new(
            "'outlet': 'transmissive', 'dispersivity': '1.5 cm'",
            "",
            new([new(10, 0.4, 0.4, 1.5)], Outlet: "transmissive"),
            20
        ),
        ["held outlet"] = new("'outlet': { 'water': 'clean' }", "", new([new(10, 0.4, 0.4, 0.5)], Outlet: "clean"), 20),
        ["diffusion cell"] = new(
            "'length': '1 cm', 'inlet': 'fixed', 'outlet': 'closed', 'velocity': null, 'poreDiffusion': '0.0036 cm2/h'",
            Lab.Sorption(Henry),
            new([new(1, 0.4, 0, 0.0036, 5)], "fixed"),
            400
        ),
        ["sharp pulse"] = new(
            "'length': '100 cm', 'dispersivity': '0.5 mm', 'outlet': 'semi-infinite'",
            "",
            new([new(100, 0.4, 0.4, 0.05)], Outlet: "semi-infinite") { Pulse = 10, Terms = 1500 },
            160
        ),
        ["sharp front, free outlet"] = new(
            "'length': '100 cm', 'dispersivity': '0.5 mm'",
            Lab.Sorption(Henry),
            new([new(100, 0.4, 0.4, 0.05, 5)]) { Terms = 1500 },
            1050
        ),
        ["sharp front, fixed inlet"] = new(
            "'length': '100 cm', 'dispersivity': '2 mm', 'inlet': 'fixed'",
            "",
            new([new(100, 0.4, 0.4, 0.2)], "fixed") { Terms = 1000 },
            150
        ),
        ["two sites"] = new(
            "'dispersivity': '2 mm'",
            Lab.Sorption("{ 'isotherm': 'two-site', 'kd': '1 L/kg', 'equilibriumFraction': 0.35, 'rate': '0.08 1/h' }"),
            new([new(10, 0.4, 0.4, 0.2, p => TwoSite(p, 0.35, 0.08))]) { Pulse = 20 },
            125
        ),
        ["a site a million times faster than the flow"] = new(
            "",
            Lab.Sorption("{ 'isotherm': 'henry', 'kd': '1 L/kg', 'rate': '1e5 1/h' }"),
            new([new(10, 0.4, 0.4, 0.5, p => TwoSite(p, 0, 1e5))]) { Pulse = 20 },
            125
        ),
        ["layers"] = new(
            """
            'length': null, 'velocity': null, 'darcyFlux': '0.4 cm/h', 'layers': [
              { 'length': '10 cm', 'dispersivity': '1 cm' }, { 'name': 'silt', 'length': '5 cm', 'porosity': 0.25, 'dispersivity': '3 mm' }, { 'length': '15 cm', 'porosity': 0.32 }]
            """,
            $"'chemistry': [{{ 'plugin': 'sorption', 'in': 'silt', 'species': 'A', 'sites': {Henry} }}]",
            new([new(10, 0.4, 0.4, 1), new(5, 0.25, 0.4, 0.48, 7.4), new(15, 0.32, 0.4, 0.625)]) { Pulse = 24 },
            150
        ),
        ["dilution"] = new(
            "'length': null, 'layers': [{ 'length': '6 cm' }, { 'length': '4 cm', 'velocity': '3 cm/h' }]",
            "",
            new([new(6, 0.4, 0.4, 0.5), new(4, 0.4, 1.2, 1.5)]),
            20
        ),
    };

    private static Complex TwoSite(Complex p, double instant, double rate) =>
        p * (1 + 4 * instant + 4 * (1 - instant) * rate / (p + rate));
}

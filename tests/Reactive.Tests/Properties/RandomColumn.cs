using FsCheck;
using FsCheck.Fluent;

namespace Reactive.Tests;

/// <summary>Units to spell a model in, each with its size in cm, h, mg or kg.</summary>
internal sealed record Units(
    string Length,
    double Cm,
    string Time,
    double Hours,
    string Mass,
    double Mg,
    string Solid,
    double Kg
)
{
    public static readonly Units Lab = new("cm", 1, "h", 1, "mg", 1, "kg", 1);
    public static readonly Units Field = new("ft", 30.48, "d", 24, "ng", 1e-6, "g", 1e-3);

    public string Of(double cm) => $"'{cm / Cm} {Length}'";

    public string Dissolved(double mgPerLitre) => $"'{mgPerLitre / Mg} {Mass}/L'";

    public string Sorbed(double mgPerKg) => $"'{mgPerKg / Mg * Kg} {Mass}/{Solid}'";
}

internal sealed record RandomLayer(double Length, double Porosity, double Dispersivity);

internal sealed record RandomSite(int Kind, double Strength, double Shape, double Rate, double Instant)
{
    public string Json(Units u)
    {
        string isotherm = Kind switch
        {
            0 => $"'kd': '{Strength * u.Kg} L/{u.Solid}'",
            1 => $"'kf': {u.Sorbed(Strength)}, 'exponent': {0.3 + Shape}, 'reference': {u.Dissolved(1)}",
            _ => $"'capacity': {u.Sorbed(10 * Strength)}, 'halfSaturation': {u.Dissolved(Math.Pow(10, 2 * Shape - 1))}",
        };
        string rate = $"'rate': '{Rate * u.Hours} 1/{u.Time}'";
        string name = Kind switch
        {
            0 => "henry",
            1 => "freundlich",
            _ => "langmuir",
        };
        return Instant switch
        {
            < 0.2 =>
                $"{{ 'isotherm': '{name}', {isotherm}, {rate}, 'desorptionRate': '{Instant * 10 * Rate * u.Hours} 1/{u.Time}' }}",
            > 0.6 => $"{{ 'isotherm': '{name}', {isotherm} }}",
            _ => $"{{ 'isotherm': 'two-site', {isotherm}, {rate}, 'equilibriumFraction': {Instant} }}",
        };
    }
}

internal sealed record RandomStage(double Hours, double Flux, double Ramp, int Water);

/// <summary>A column with a tracer T and a sorbing species A, in cm, h and mg/L.</summary>
internal sealed record RandomColumn(
    RandomLayer[] Layers,
    RandomSite[] Sites,
    RandomStage[] Stages,
    double[] Tracer,
    double[] Sorbate,
    string Inlet,
    string Outlet,
    double Diffusion
)
{
    public const double Tolerance = 0.02;

    public static Gen<RandomColumn> Any { get; } =
        from sharp in Gen.Elements(1, 1, 1, 0.01)
        from layers in (
            from length in Draw.Between(2, 8)
            from porosity in Draw.Between(0.1, 0.7)
            from dispersivity in Draw.Decades(0.2, 3)
            select new RandomLayer(length, porosity, sharp * dispersivity)
        ).Some(1, 3)
        from sites in (
            from kind in Gen.Choose(0, 2)
            from strength in Draw.Decades(0.01, 0.5)
            from shape in Draw.Between(0, 1)
            from rate in Draw.Decades(0.01, 100)
            from instant in Draw.Between(0, 1)
            select new RandomSite(kind, strength, shape, rate, instant)
        ).Some(1, 2)
        from stages in (
            from hours in Draw.Decades(1, 20)
            from flux in Draw.Between(0.2, 0.8)
            from direction in Gen.Elements(1, 1, 1, 0, -1)
            from ramp in Gen.Elements(0, 0, 0, 1, -1.5)
            from water in Gen.Choose(0, 2)
            select new RandomStage(hours, flux * direction, ramp, water)
        ).Some(2, 4)
        from tracer in Gen.OneOf(Gen.Constant(0.0), Draw.Between(1, 10), Draw.Between(1, 10)).ArrayOf(3)
        from sorbate in Gen.OneOf(Gen.Constant(0.0), Draw.Decades(0.1, 20)).ArrayOf(3)
        from inlet in Gen.Elements("'flux'", "'flux'", "'fixed'")
        from outlet in Gen.Elements("'free'", "'free'", "'semi-infinite'", "'transmissive'", "{ 'water': 'w1' }")
        from diffusion in Gen.Elements(0, 0.02)
        select new RandomColumn(layers, sites, stages, tracer, sorbate, inlet, outlet, sharp * diffusion);

    public double Length => Layers.Sum(layer => layer.Length);

    /// <summary>A restart warns of this, since a state does not hold all that lies beyond the outlet.</summary>
    public bool DrawsBack =>
        Outlet == "'semi-infinite'" && Stages[1..].Any(stage => stage.Flux < 0 || stage.Flux * (1 + stage.Ramp) < 0);

    public string Json(Units u, Range? part = null, string initial = "'water': 'w0'")
    {
        RandomStage[] stages = Stages[part ?? ..];
        string StageJson(RandomStage stage, int i) =>
            $"{{ 'duration': '{stage.Hours / u.Hours} {u.Time}', 'water': 'w{stage.Water}', 'darcyFlux': '{stage.Flux / u.Cm * u.Hours} {u.Length}/{u.Time}"
            + $" * (1 + {stage.Ramp} * (t - {stages.Take(i).Sum(before => before.Hours) / u.Hours} {u.Time}) / ({stage.Hours / u.Hours} {u.Time}))' }}";
        string LayerJson(RandomLayer layer) =>
            $"{{ 'length': {u.Of(layer.Length)}, 'porosity': {layer.Porosity}, 'dispersivity': {u.Of(layer.Dispersivity)} }}";
        string WaterJson(int w) => $"'w{w}': {{ 'T': {u.Dissolved(Tracer[w])}, 'A': {u.Dissolved(Sorbate[w])} }}";
        return $$"""
            { 'format': 1, 'numerics': { 'tolerance': {{Tolerance}} },
              'geometry': { 'type': 'column', 'bulkDensity': '{{1.5
                / u.Kg}} {{u.Solid}}/L', 'inlet': {{Inlet}}, 'outlet': {{Outlet}},
                'poreDiffusion': '{{Diffusion
                / u.Cm
                / u.Cm
                * u.Hours}} {{u.Length}}2/{{u.Time}}', 'layers': [{{string.Join(", ", Layers.Select(LayerJson))}}] },
              'species': { 'T': { 'unit': '{{u.Mass}}/L' }, 'A': { 'unit': '{{u.Mass}}/L' } },
              'waters': { {{string.Join(", ", Enumerable.Range(0, 3).Select(WaterJson))}} }, 'initial': { {{initial}} },
              {{Lab.Sorption(string.Join(", ", Sites.Select(site => site.Json(u))))}},
              'stages': [{{string.Join(", ", stages.Select(StageJson))}}],
              'output': { 'quantities': ['T', 'A'], 'times': { 'every': '{{stages.Sum(stage => stage.Hours)
                / 20
                / u.Hours}} {{u.Time}}' },
                'probes': { 'p': {{u.Of(0.4 * Length)}} }, 'profiles': { 'times': { 'every': '{{stages.Sum(stage =>
                stage.Hours
            )
                / 2
                / u.Hours}} {{u.Time}}' }, 'positions': { 'every': {{u.Of(Length / 7)}} } } } }
            """;
    }

    public override string ToString() => Json(Units.Lab).Replace('\'', '"');
}

namespace Reactive.Tests.Honesty;

/// <summary>A uniform sediment, in m and yr.</summary>
internal sealed record Seabed(double Depth, double Porosity, double Burial)
{
    private const double GrainDensity = 2500;

    /// <summary>In kg per m3 of sediment.</summary>
    public double Solids => (1 - Porosity) * GrainDensity;

    public double BurialTime => Depth / Burial;

    public static Seabed Draw(Dice dice) => new(dice.Decades(0.1, 1), dice.Between(0.6, 0.9), dice.Decades(5e-4, 1e-2));

    public string Geometry(string more) =>
        $$"""
            'geometry': { 'type': 'sediment', 'depth': '{{Depth}} m', 'porosity': {{Porosity}}, 'tortuosity': 2,
              'grainDensity': '{{GrainDensity}} kg/m3', 'burial': '{{Burial}} m/yr', {{more}} }
            """;
}

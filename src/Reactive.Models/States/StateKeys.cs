using Reactive.Models.Description;

namespace Reactive.Models.States;

/// <summary>The keys of <c>state.json</c>.</summary>
internal static class StateKeys
{
    public static readonly TextKey Geometry = new("geometry", "The kind of geometry.") { Required = true };
    public static readonly ValueKey Time = new("time", "1", "How long the run was, in s.") { Required = true };
    public static readonly ValueKey Length = new("length", "1", "Of the path, in m.") { Required = true };
    public static readonly ValueKey WaterContent = new("waterContent", "1", "The mean porosity.") { Required = true };
    public static readonly ValueKey SolidContent = new(
        "solidContent",
        "1",
        "The mean bulk density in kg/m3; 0 if none was given."
    );
    public static readonly FlagKey Reversed = new("reversed", "Whether the water last ran towards x = 0.");
    public static readonly ListKey Faces = Numbers("faces", "The edges of the cells, in m.");
    public static readonly TextKey Species = new("species", "Whose amount it is.") { Required = true };
    public static readonly ValueKey Pool = new(
        "pool",
        "1",
        "Which of its slow sites holds it, from 1; absent for the rest of the species."
    )
    {
        Bounds = new(1, 1000),
    };
    public static readonly ValueKey Shell = new(
        "shell",
        "1",
        "Which shell of stagnant water holds it, from 1; absent for the mobile water."
    )
    {
        Bounds = new(1, 10_000),
    };
    public static readonly ListKey Shells = new(
        "shells",
        "The edges of the shells, as shares of the stagnant water from the outside in.",
        new ValueKey("share", "1", "A number.")
    );
    public static readonly TextKey Unit = new("unit", "The SI unit of the values.") { Required = true };
    public static readonly ListKey Values = Numbers("values", "The amount per volume of pore water in each cell.");
    public static readonly ListKey Amounts = new(
        "amounts",
        "What the cells hold.",
        new SectionKey("amount", "One variable.", Species, Pool, Shell, Unit, Values)
    )
    {
        Required = true,
    };
    public static readonly SectionKey State = new(
        "state",
        "A saved state.",
        ModelKeys.Format,
        ModelKeys.Title,
        Geometry,
        Time,
        Length,
        WaterContent,
        SolidContent,
        Reversed,
        Faces,
        Shells,
        Amounts
    );

    public static string NameOf(Domain domain) => domain.Kind.ToString().ToLowerInvariant();

    public static double WaterContentOf(Domain domain) =>
        domain.PoreVolume / domain.Layers.Sum(layer => layer.Area * layer.Span.Length);

    public static double SolidContentOf(Domain domain) =>
        (
            domain.Aquifer?.Grid is { } grid
                ? grid.Area
                    * grid.Evaluate(domain.ByLayer(i => BulkDensityOf(domain.Layers[i])))
                        .Select((density, cell) => density * grid.Thickness(cell))
                        .Sum()
                : domain.Layers.Sum(layer =>
                    layer.Area * Quadrature.Integrate(BulkDensityOf(layer), Symbol.X, layer.Span)
                )
        ) / domain.Layers.Sum(layer => layer.Area * layer.Span.Length);

    private static Formula BulkDensityOf(Layer layer) => layer.Porosity * (layer.SolidToWater ?? 0);

    private static ListKey Numbers(string name, string help) =>
        new(name, help, new ValueKey("number", "1", "A number.")) { Required = true };
}

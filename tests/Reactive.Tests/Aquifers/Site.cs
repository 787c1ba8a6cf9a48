using System.Text.Json.Nodes;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>Aquifers for the tests of transport.</summary>
internal static class Site
{
    /// <summary>A confined aquifer, 10 m thick, with a porosity of 0.25 and the species A. The keys given replace its own.</summary>
    public static string Aquifer(string geometry, string changes)
    {
        JsonObject model = Lab.Parse(
            """
            'format': 1, 'species': { 'A': { 'unit': 'mg/L' } },
            'geometry': { 'type': 'aquifer', 'top': '10 m', 'bottom': '0 m', 'conductivity': '25 m/d', 'porosity': 0.25, 'bulkDensity': '1.6 kg/L' }
            """
        );
        Lab.Merge(model, changes);
        Lab.Merge(model["geometry"]!.AsObject(), geometry);
        return model.ToJsonString(
            new() { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
        );
    }

    /// <summary>Heads on all sides that drive the pore water at 1 m/d, at this angle to the x axis.</summary>
    public static string UniformFlow(double degrees) =>
        $"'boundaries': [{{ 'type': 'head', 'side': 'all', 'head': '50 m - 0.01 * (({Math.Cos(degrees * Math.PI / 180):F12}) * x + ({Math.Sin(degrees * Math.PI / 180):F12}) * y)' }}]";

    /// <summary>A quantity in the last snapshot's wet cells.</summary>
    public static double[] Map(this RunResult result, string name = "A") =>
        [.. result.Aquifer!.Snapshots[^1].Cells.Of(name).Where(value => !double.IsNaN(value))];

    /// <summary>A function of x, y and z at the centres of all cells.</summary>
    public static IEnumerable<double> AtCentres(this RunResult result, Func<double, double, double, double> function)
    {
        MapGrid grid = result.Aquifer!.Grid;
        return Enumerable
            .Range(0, grid.Tops.Length)
            .Select(slot =>
                function(
                    (slot % grid.Columns + 0.5) * grid.CellWidth,
                    (slot / grid.Columns % grid.Rows + 0.5) * grid.CellHeight,
                    (grid.Tops[slot] + grid.Bottoms[slot]) / 2
                )
            );
    }

    public static BoundaryResult Boundary(this RunResult result, string name) =>
        result.Aquifer!.Boundaries.Single(boundary => boundary.Name == name);
}

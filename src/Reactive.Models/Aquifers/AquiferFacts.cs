using Reactive.Formats.Text;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Models.Settings;
using Reactive.Results;

namespace Reactive.Models.Aquifers;

/// <summary>An aquifer's grid, storage and boundaries, and the concentrations that enter it.</summary>
internal static class AquiferFacts
{
    /// <summary>A boundary whose water changes in both place and time is followed in about this many of its cells.</summary>
    private const int CellsOverTime = 200;
    private const int MostBoundaries = 12;

    public static IEnumerable<Fact> Of(Model model)
    {
        Aquifer aquifer = model.Domain.Aquifer!;
        AquiferStage flow = model.Stages[0].Aquifer!;
        Unit unit = model.Output.LengthUnit;
        AquiferGrid grid = aquifer.Grid;
        yield return new(
            "Grid",
            $"{grid.Columns} × {grid.Rows}{(grid.Levels > 1 ? $" × {grid.Levels}" : "")} cells of {Figures.Of(unit.FromSI(grid.Dx))} × {Figures.In(grid.Dy, unit)}"
                + (model.Domain.Layers.Count > 1 ? $" in {model.Domain.Layers.Count} layers" : "")
        );
        yield return new(
            "Active cells",
            grid.Count == grid.Slots ? $"all {grid.Count}" : $"{grid.Count} of {grid.Slots}"
        );
        if (aquifer.Origin != default)
        {
            yield return new("Origin", $"{aquifer.Origin.X:G12} m east, {aquifer.Origin.Y:G12} m north");
        }

        bool stores = model.Stages.Any(stage =>
            !stage.IsSteady
            && (stage.Aquifer!.SpecificStorage.Constant != 0 || stage.Aquifer.SpecificYield.Constant != 0)
        );
        string confinement = (aquifer.IsConfined.Contains(true), aquifer.IsConfined.Contains(false)) switch
        {
            (_, false) => "confined",
            (true, true) => "partly unconfined",
            (false, true) => "unconfined",
        };
        string course = stores switch
        {
            false => "steady",
            true when model.Initial.Saved is not null => "transient from the saved heads",
            true when aquifer.InitialHead is null => "transient from the steady state without wells",
            true => "transient",
        };
        yield return new("Flow", $"{confinement}, {course}");
        if (aquifer.HasPorosity)
        {
            yield return new(
                "Pore volume",
                Figures.Volume(model.Domain.PoreVolume) + (aquifer.IsConfined.Contains(false) ? " when full" : "")
            );
        }

        if (model.Variables.Any(species => species.MovesWithWater))
        {
            double[] dispersivity = grid.Evaluate(model.Domain.ByLayer(i => model.Stages[0].Layers[i].Dispersivity));
            double size = Math.Max(grid.Columns > 1 ? grid.Dx : 0, grid.Rows > 1 ? grid.Dy : 0);
            double least = dispersivity.Min();
            double most = dispersivity.Max();
            yield return new(
                "Cell size over dispersivity",
                most == 0 ? "infinite (no dispersivity)"
                    : least == 0 ? $"{Figures.Of(size / most)} or more"
                    : ModelFacts.Range(size / most, size / least)
            );
            foreach (Fact assumed in aquifer.Defaults)
            {
                yield return assumed;
            }
        }

        if (flow.Boundaries.Count > MostBoundaries)
        {
            yield return new(
                "Boundaries",
                string.Join(
                    ", ",
                    flow.Boundaries.CountBy(one => one.Type).Select(count => $"{count.Value} of type {count.Key}")
                )
            );
            yield break;
        }

        foreach (Boundary boundary in flow.Boundaries)
        {
            int count = boundary.Contacts.Count;
            yield return new(
                $"Boundary \"{boundary.Name}\"",
                $"{boundary.Type} {(boundary.Contacts[0].Side == Side.None ? $"in {count} cell" : $"on {count} face")}{(count == 1 ? "" : "s")}"
            );
        }
    }

    /// <summary>The concentrations of a species at the start and in the boundaries' waters, in SI units.</summary>
    public static IEnumerable<double> Inputs(Model model, Species species)
    {
        Domain domain = model.Domain;
        AquiferGrid grid = domain.Aquifer!.Grid;
        Formula initial = model
            .Initial.Concentrations[species.Index]
            .Replace(node =>
                node.Payload == Symbol.SolidShare ? (Formula)1
                : node.Payload is Symbol symbol ? domain.Property(symbol)
                : null
            );
        foreach (double value in initial.Constant is { } uniform ? [uniform] : grid.Evaluate(initial))
        {
            yield return value;
        }

        foreach (Stage stage in model.Stages)
        {
            foreach (Boundary boundary in stage.Aquifer!.Boundaries.Where(one => one.Acts.Constant != 0))
            {
                Formula water = boundary.Water[species.Index];
                int count = water.Varies.HasFlag(Variation.Place) ? boundary.Contacts.Count : 1;
                int stride = water.Varies.HasFlag(Variation.Time) ? Math.Max(1, count / CellsOverTime) : 1;
                foreach (
                    double time in ValueChecker
                        .Points(water * boundary.Acts, Symbol.Time, stage.Span)
                        .Where(time => boundary.Acts.At(0, time) != 0)
                )
                {
                    for (int i = 0; i < count; i += stride)
                    {
                        yield return grid.At(water, boundary.Contacts[i].Cell, time, boundary.Contacts[i].Side);
                    }
                }
            }
        }
    }
}

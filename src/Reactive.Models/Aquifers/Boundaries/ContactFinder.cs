using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Models.Settings;
using Reactive.Models.Substances;
using Reactive.Results;
using static Reactive.Models.Aquifers.Boundaries.BoundaryKeys;

namespace Reactive.Models.Aquifers.Boundaries;

/// <summary>Finds the cells and faces where a boundary acts.</summary>
internal sealed class ContactFinder(Domain domain, AquiferSite site)
{
    private static readonly Side[] Edges = [Side.West, Side.East, Side.South, Side.North];

    private AquiferGrid Grid => site.Grid!;

    /// <summary>None after a fault.</summary>
    public List<Contact> Find(ModelSetting entry)
    {
        entry = entry.In(entry.Scope with { Extent = Extent.Unknown });
        string type = entry.Key.Name;
        List<int> layers = ChemistryEntry.LayersOf(entry[In], domain);
        entry.OneOf(At, Sides);
        entry.OneOf(At, Where);
        if (
            !entry[At].IsGiven
            && !entry[Sides].IsGiven
            && !entry[Where].IsGiven
            && !entry[At].IsExcused
            && !entry[Sides].IsExcused
            && !entry[Where].IsExcused
        )
        {
            entry.Refuse(type == "well" ? "needs \"at\"." : "needs \"side\", \"where\" or \"at\".");
        }

        List<Contact>? found =
            entry[At].IsGiven ? AtPlace(entry)
            : type == "well" ? null
            : InArea(entry, onFaces: type == "head");
        if (
            found is { Count: > 0 }
            && found.RemoveAll(contact => !layers.Contains(Grid.LayerOf(contact.Cell))) > 0
            && found.Count == 0
        )
        {
            entry[In].Refuse("leaves none of the boundary's cells.");
        }

        return (found, type) switch
        {
            (null, _) => [],
            (_, "river" or "lake") => OnePerStack(found, entry[Bed].Value()),
            (_, "drain") => OnePerStack(found, entry[DrainElevation].Value()),
            _ => found,
        };
    }

    /// <summary>The uppermost cell of each stack.</summary>
    public List<Contact> Surface() =>
        site.Grid is null
            ? []
            : OnePerStack(
                [.. Enumerable.Range(0, Grid.Count).Select(cell => new Contact(cell))],
                double.PositiveInfinity
            );

    private List<Contact>? AtPlace(ModelSetting entry)
    {
        ModelSetting screen = entry[Screen];
        double[] ends = [.. screen.Items.Select(item => site.Keep(item).Number).Order()];
        if (screen.Node is not null && (ends.Length != 2 || ends[0] == ends[1]))
        {
            screen.Refuse("must be two different elevations, like [\"-30 m\", \"-10 m\"].");
            return null;
        }

        if (site.ReadPlace(entry[At], isKept: true) is not { } place || Array.Exists(ends, double.IsNaN))
        {
            return null;
        }

        int[] cells = site.CellsAt(place);
        List<Contact> open =
        [
            .. cells
                .Select(cell => new Contact(
                    cell,
                    Share: ends.Length == 0
                        ? 1
                        : (Math.Min(ends[1], Grid.Top(cell)) - Math.Max(ends[0], Grid.Bottom(cell)))
                            / Grid.Thickness(cell)
                ))
                .Where(contact => contact.Share > 1e-9),
        ];
        if (ends.Length > 0 && place.Z is not null)
        {
            screen.Refuse("cannot stand beside an elevation in \"at\".", "Give one of them.");
        }
        else if (open.Count == 0)
        {
            screen.Refuse(
                $"misses the active cells, which there run from z = {Grid.Bottom(cells[^1]):G7} to {Grid.Top(cells[0]):G7} m.",
                "Its ends are elevations, not depths."
            );
        }

        return open;
    }

    private List<Contact>? InArea(ModelSetting entry, bool onFaces)
    {
        Formula where = entry[Where].IsGiven ? site.Keep(entry[Where]) : 1;
        Side[] sides =
        [
            .. Edges.Where(side =>
                entry[Sides]
                    .Items.Any(item =>
                        item.Text == "all" || side.ToString().Equals(item.Text, StringComparison.OrdinalIgnoreCase)
                    )
            ),
        ];
        if (entry[Sides].IsEmptyList)
        {
            entry[Sides].Refuse("is empty.");
        }

        if (
            site.Grid is null
            || !where.IsValid
            || (sides.Length == 0 && (entry[Sides].IsGiven || !entry[Where].IsGiven))
        )
        {
            return null;
        }

        List<Contact> found = [];
        bool Holds(int cell) => Grid.At(where, cell, 0) is > 0 or < 0;
        for (int cell = 0; cell < Grid.Count; cell++)
        {
            if (sides.Length == 0 && Holds(cell))
            {
                found.Add(new(cell));
            }

            foreach (Side side in sides)
            {
                if (Touches(cell, side) && (onFaces || found is not [.., var last] || last.Cell != cell) && Holds(cell))
                {
                    found.Add(new(cell, onFaces ? side : Side.None));
                }
            }
        }

        if (found.Count == 0 && entry[Where].IsGiven)
        {
            entry[Where]
                .Refuse(
                    $"holds at the centre of no active cell{(sides.Length > 0 ? " on that side" : "")}.",
                    $"The centres lie {Grid.Dx:G7} m apart in x and {Grid.Dy:G7} m in y, from {AquiferSite.Describe(new Point(Grid.Dx / 2, Grid.Dy / 2))}."
                );
        }
        else if (found.Count == 0)
        {
            entry[Sides]
                .Refuse(
                    "has no active cell.",
                    "A side is an edge of the whole grid. Place the boundary with \"where\"."
                );
        }

        return found;
    }

    private bool Touches(int cell, Side side) =>
        side switch
        {
            Side.West => Grid.ColumnOf(cell) == 0,
            Side.East => Grid.ColumnOf(cell) == Grid.Columns - 1,
            Side.South => Grid.RowOf(cell) == 0,
            _ => Grid.RowOf(cell) == Grid.Rows - 1,
        };

    /// <summary>Of each stack's cells, which come from the top, the first whose bottom is below the elevation, or else the last.</summary>
    private List<Contact> OnePerStack(List<Contact> found, Formula elevation)
    {
        if (found.Count == 0 || Grid.Levels == 1)
        {
            return found;
        }

        int[] chosen = new int[Grid.Columns * Grid.Rows];
        Array.Fill(chosen, -1);
        foreach (Contact contact in found)
        {
            ref int above = ref chosen[Grid.SlotOf(contact.Cell) % chosen.Length];
            above = above < 0 || Grid.At(elevation, above, 0) <= Grid.Bottom(above) ? contact.Cell : above;
        }

        return [.. chosen.Where(cell => cell >= 0).Order().Select(cell => new Contact(cell))];
    }
}

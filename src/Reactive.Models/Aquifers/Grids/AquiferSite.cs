using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Models.Formulas;
using Reactive.Models.Settings;
using Reactive.Results;

namespace Reactive.Models.Aquifers.Grids;

/// <summary>What is known so far of the aquifer that is being read: first its plan, then its grid.</summary>
internal sealed class AquiferSite
{
    private readonly List<(ModelSetting Setting, Formula Value)> kept = [];

    /// <summary>One level of cells that are all active; null until it is read, and after a fault.</summary>
    public AquiferGrid? Plan { get; set; }

    /// <summary>Null until it is read, and after a fault.</summary>
    public AquiferGrid? Grid { get; set; }

    /// <summary>The map coordinates of the south-west corner, and who gave them.</summary>
    public (Point Corner, string Source)? Origin { get; set; }

    /// <summary>That of the results, once it is read.</summary>
    public Unit LengthUnit { get; set; } = Unit.Parse("m");

    public HashSet<string> Lakes { get; } = [];

    /// <summary>The values whose bounds have been checked, with their parameters and cells. Stages share them.</summary>
    public HashSet<(JsonTree, Parameters, object?)> Checked { get; } = [];

    /// <summary>A place, for a message.</summary>
    public static string Describe(Point place) =>
        $"x = {place.X:G7} m, y = {place.Y:G7} m{(place.Z is { } z ? $", z = {z:G7} m" : "")}";

    public static string Describe(AquiferGrid grid, int cell) =>
        Describe(grid.Levels > 1 ? grid.Centre(cell) : grid.Centre(cell) with { Z = null });

    /// <summary>Reads a value that no stage may change.</summary>
    public Formula Keep(ModelSetting setting)
    {
        kept.Add((setting, setting.Value()));
        return kept[^1].Value;
    }

    /// <summary>Refuses parameters that change the grid, the medium or the place of a boundary.</summary>
    public void CheckKept(ModelSetting set)
    {
        Scope anywhere = set.Scope with { Extent = Extent.Unknown };
        if (kept.Find(one => !AreSame(one.Value, one.Setting.In(anywhere).Value())).Setting is { } changed)
        {
            set.Refuse($"changes {changed.Path}, which stays the same through a run.");
        }
    }

    /// <summary>A place in an active cell; null after a fault.</summary>
    public Point? ReadPlace(ModelSetting setting, bool isKept = false)
    {
        double[] numbers =
        [
            .. setting.Items.Select(item => (isKept ? Keep(item) : item.Value()).Constant ?? double.NaN),
        ];
        if (setting.Node is not null && numbers.Length is not (2 or 3))
        {
            setting.Refuse("must be [x, y] or [x, y, z].", "Write it like [\"120 m\", \"45 m\"].");
        }

        if (numbers.Length is not (2 or 3) || Array.Exists(numbers, double.IsNaN) || Grid is null)
        {
            return null;
        }

        Point place = new(numbers[0], numbers[1], numbers.Length > 2 ? numbers[2] : null);
        if (FaultOf(place) is not { } fault)
        {
            return place;
        }

        bool isOnMap =
            Origin?.Corner is { } corner
            && Grid.Stack(place.X - corner.X, place.Y - corner.Y).Length > 0
            && Grid.Stack(place.X, place.Y).Length == 0;
        setting.Refuse(
            $"lies {fault}.",
            isOnMap ? "A place counts from the south-west corner, so subtract the origin from map coordinates." : null
        );
        return null;
    }

    /// <summary>The cells under a place, or the one that holds it if it has an elevation.</summary>
    public int[] CellsAt(Point place) =>
        place.Z is not { } z
            ? Grid!.Stack(place.X, place.Y)
            :
            [
                .. Grid!
                    .Stack(place.X, place.Y)
                    .Where(cell => z <= Grid.Top(cell) + 1e-9 && z >= Grid.Bottom(cell) - 1e-9)
                    .Take(1),
            ];

    /// <summary>The model with its origin, which any raster may have given.</summary>
    public Model Locate(Model read) =>
        read.Domain.Aquifer is { } aquifer && Origin is { } origin
            ? read with
            {
                Domain = read.Domain with { Aquifer = aquifer with { Origin = origin.Corner } },
            }
            : read;

    private string? FaultOf(Point place)
    {
        int[] stack = Grid!.Stack(place.X, place.Y);
        return Plan!.Stack(place.X, place.Y).Length == 0
                ? $"outside the grid, which runs from 0 to {Grid.Columns * Grid.Dx:G7} m in x and from 0 to {Grid.Rows * Grid.Dy:G7} m in y"
            : CellsAt(place).Length > 0 ? null
            : stack.Length > 0 && (place.Z > Grid.Top(stack[0]) || place.Z < Grid.Bottom(stack[^1]))
                ? $"outside the aquifer, which there runs from z = {Grid.Bottom(stack[^1]):G7} to {Grid.Top(stack[0]):G7} m"
            : "in an inactive cell";
    }

    private static bool AreSame(Formula a, Formula b) =>
        a == b
        || (
            a.Operation == b.Operation
            && a.Number.Equals(b.Number)
            && a.Payload == b.Payload
            && a.Operands.Length == b.Operands.Length
            && a.Operands.Zip(b.Operands).All(pair => AreSame(pair.First, pair.Second))
        );
}

using Reactive.Engine.Grids;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>What one boundary does to the flow during one stage.</summary>
internal abstract class WaterExchange(FlowEquations equations, int index)
{
    private readonly Dictionary<Formula, double[]> lasting = [];

    public Boundary Boundary { get; } = equations.Boundaries[index];

    public bool Varies { get; } =
        equations.Boundaries[index].Hydraulics().Any(formula => formula.Varies.HasFlag(Variation.Time));

    /// <summary>Whether its flows are linear in the heads.</summary>
    public virtual bool IsLinear => !Cells.Any(cell => Equations.Network.IsConvertible[cell]);

    /// <summary>The levels that it draws the heads towards, for a first guess.</summary>
    public virtual IEnumerable<double> Levels => [];

    /// <summary>Of a well or a lake.</summary>
    public int Node { get; } = equations.Network.NodeOf[index];

    /// <summary>For each contact, where the flow depends on the head; zero while it does not act.</summary>
    public double[] Conductances { get; } = new double[equations.Boundaries[index].Contacts.Count];

    public int[] Cells { get; } = [.. equations.Boundaries[index].Contacts.Select(contact => contact.Cell)];

    public int[] Links { get; } = equations.Network.LinksOf[index];

    public int FirstPort { get; } = equations.Network.FirstPort[index];

    protected FlowEquations Equations { get; } = equations;

    protected HydraulicMedium Medium => Equations.Medium;

    protected AquiferGrid Grid => Equations.Network.Grid;

    public static WaterExchange? Of(FlowEquations equations, int index) =>
        equations.Boundaries[index] switch
        {
            { Contacts.Count: 0 } => null,
            FixedHead or River or Drain => new LevelExchange(equations, index),
            Recharge or PointRelease => new RateExchange(equations, index),
            Well => new WellExchange(equations, index),
            Lake => new LakeExchange(equations, index),
            _ => null,
        };

    public abstract void SetTime(double time, bool acts);

    /// <summary>Adds its flows at these heads to the equations.</summary>
    public abstract void Add(double[] heads);

    /// <summary>What the user should know about this state, if anything.</summary>
    public virtual string? Warning(double[] heads) => null;

    /// <summary>A formula at each contact. The array is not to be changed.</summary>
    protected double[] Values(Formula formula, double time, string name)
    {
        if (lasting.TryGetValue(formula, out double[]? values))
        {
            return values;
        }

        values = new double[Cells.Length];
        for (int c = 0; c < values.Length; c++)
        {
            values[c] = c == 0 || formula.Varies.HasFlag(Variation.Place) ? Value(formula, time, name, c) : values[0];
        }

        return formula.Varies.HasFlag(Variation.Time) ? values : lasting[formula] = values;
    }

    protected double Value(Formula formula, double time, string name, int contact = 0)
    {
        double value = Grid.At(formula, Cells[contact], time, Boundary.Contacts[contact].Side);
        return double.IsFinite(value) && (value >= 0 || name != "leakance")
            ? value
            : throw new CellFailure(
                $"The {name} of \"{Boundary.Name}\" is {(double.IsFinite(value) ? "negative" : "not a finite number")}",
                Cells[contact]
            );
    }

    protected void Conduct(int contact, double conductance)
    {
        if (Conductances[contact] != conductance)
        {
            Conductances[contact] = conductance;
            Equations.Version++;
        }
    }

    /// <summary>An elevation, raised to the bottom of a cell that can run dry.</summary>
    protected double AboveBottom(int cell, double elevation) =>
        Equations.Network.IsConvertible[cell] ? Math.Max(elevation, Medium.Bottoms[cell]) : elevation;

    /// <summary>The depth of water, in m, under which a withdrawal from a cell is throttled.</summary>
    protected double Reach(int cell) => Math.Min(0.02 * Grid.Thickness(cell), 0.25);
}

using Reactive.Engine.Algebra;
using Reactive.Engine.Chemistry;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Models.Description;

namespace Reactive.Engine.Stepping;

/// <summary>
/// The equations of one stage: d total/dt = net inflow / water + production. The chemistry is the same in every geometry,
/// and each geometry adds the ways between its cells.
/// </summary>
internal abstract class CellSystem
{
    protected CellSystem(Plan plan, Volumes volumes, Stage stage, Field[] totals, int threads)
    {
        Plan = plan;
        Stage = stage;
        Team = new(threads, volumes.Cells);
        IReadOnlyList<Species> variables = plan.Model.Variables;
        Volumes = volumes;
        Variables = variables;
        Typical = plan.Typical;
        Thresholds = plan.Exhaustion.Thresholds;
        HasBuffers = plan.HasBuffers;
        IsSigned = [.. variables.Select(variable => Exhaustion.MayBeNegative(stage, variable))];
        Partition = new(volumes, variables, stage.Chemistry, totals, Team);
        Reactions = new(volumes, variables, stage.Chemistry, Partition, plan.Exhaustion);
        Roles =
        [
            .. variables.Select(variable =>
                Reactions
                    .Rates.SelectMany(
                        (rate, r) =>
                            rate
                                .Terms.Where(term => term.Species.Index == variable.Index)
                                .Select(term => new Role(r, term.Coefficient))
                    )
                    .ToArray()
            ),
        ];
    }

    public Plan Plan { get; }

    public Stage Stage { get; }

    public Volumes Volumes { get; }

    /// <summary>The length of a field of fluxes.</summary>
    public abstract int Ways { get; }

    /// <summary>Whether it is one closed cell.</summary>
    public virtual bool IsVessel => false;

    /// <inheritdoc cref="Plan.HasBuffers"/>
    public bool HasBuffers { get; protected init; }

    public Team Team { get; }

    public IReadOnlyList<Species> Variables { get; }

    public double[] Typical { get; }

    /// <summary>For each variable, the total below which reactions are slowed for want of it.</summary>
    public double[] Thresholds { get; }

    /// <summary>For each variable, whether its total may be negative, at least inside a step.</summary>
    public bool[] IsSigned { get; }

    public Partition Partition { get; }

    public RateEvaluator Reactions { get; }

    /// <summary>For each variable: with the water, with the solid, both or neither.</summary>
    public Movement[][] Movements { get; protected init; } = [];

    /// <summary>For each variable, the reactions that it takes part in.</summary>
    public Role[][] Roles { get; }

    public Field[] Totals => Partition.Totals;

    /// <summary>Whether the Jacobian is the same in every state.</summary>
    public bool HasConstantSlopes => Partition.IsLinear && Reactions.IsLinear;

    /// <summary>Whether part of the transport is missing from the Jacobian, which slows Newton's method.</summary>
    public bool IsSharpened { get; private set; }

    public abstract StepRules Rules { get; }

    /// <summary>Whether one linear solve gives the answer.</summary>
    public bool IsLinear => HasConstantSlopes && !IsSharpened;

    /// <summary>Rises whenever the coefficients change.</summary>
    public long Version { get; private set; }

    /// <summary>Whether a variable moves in one way only, in proportion to its total, and no reaction makes or uses it.</summary>
    public bool IsTracer(int k) =>
        !IsSigned[k] && Roles[k].Length == 0 && Movements[k] is [{ Slopes: [{ IsConstant: true }] }];

    public virtual void SetTime(double time)
    {
        if (Partition.SetTime(time) | Reactions.SetTime(time) | SetTransportTime(time))
        {
            Version++;
            IsSharpened = Array.Exists(Movements, static ways =>
                Array.Exists(ways, static way => way.Flux.IsSharpened)
            );
        }
    }

    /// <summary>Brings the concentrations up to date with the totals.</summary>
    public virtual void UpdateConcentrations() => Partition.Update();

    /// <summary>Puts the waters outside the boundaries beside a variable's concentrations, if its fluxes read them there.</summary>
    public virtual void SetOutside(int k, Field concentration) { }

    /// <summary>A number for where a cell lies, which stays the same when the grid changes.</summary>
    public virtual int SiteOf(int cell) => cell;

    public abstract CoupledMatrix CreateMatrix();

    /// <summary>Writes what each cell gains, per volume of its water, by what passes the ways.</summary>
    public abstract void NetInflow(Field passed, Field target);

    /// <summary>What leaves a cell, whatever enters it.</summary>
    public abstract double Outflow(Field passed, int cell);

    /// <summary>Takes back a share of all that leaves a cell, from the ways and from the neighbours' totals.</summary>
    public abstract void Recall(Field passed, Field total, int cell, double share);

    /// <summary>Mends new totals that lie outside what transport alone can give, and the transfers that led to them.</summary>
    public abstract void KeepBounds(Transfers transfers);

    /// <summary>Books what has passed the boundaries.</summary>
    public abstract void Book(Transfers transfers, Ledger ledger);

    /// <summary>Null if all that enters is a number.</summary>
    public abstract CellFailure? CheckInflow();

    /// <summary>For results: the field behind any symbol of place or state, the rates that took effect included.</summary>
    public Field FieldOf(Symbol symbol) =>
        symbol.Derived is not null
            ? Partition.Equilibria[symbol.Region].FieldOf(symbol, forResults: true)
            : Array.Find(Reactions.Rates, rate => rate.Reaction.Effect == symbol)?.Values ?? Partition.FieldOf(symbol);

    /// <summary>Lets go what has gone to gases at fixed pressure, and takes in what came from them.</summary>
    public void ExchangeGases(Ledger ledger)
    {
        if (
            Partition.Equilibria.Length == 0
            || !Array.Exists(Partition.Equilibria[0].Components, static component => component.Escapes)
        )
        {
            return;
        }

        Partition.Update();
        foreach (EquilibriumPartition equilibrium in Partition.Equilibria)
        {
            for (int j = 0; j < equilibrium.Components.Length; j++)
            {
                int k = equilibrium.Components[j].Species.Index;
                Totals[k].Add(-1, equilibrium.EscapedOf(j));
                ledger.BookEscape(k, equilibrium.EscapedOf(j));
            }
        }
    }

    /// <summary>Brings the concentrations and the rates up to date with the totals.</summary>
    public void Update()
    {
        UpdateConcentrations();
        Reactions.Update();
    }

    /// <summary>Returns whether the coefficients of transport have changed.</summary>
    protected abstract bool SetTransportTime(double time);
}

using Reactive.Engine.Algebra;
using Reactive.Engine.Formulas;
using Reactive.Engine.Grids;
using Reactive.Models.Description;

namespace Reactive.Engine.Chemistry;

/// <summary>How a quantity in each cell changes with the total of one variable there.</summary>
internal sealed record Sensitivity(int By, Field Values, bool IsConstant)
{
    /// <summary>Stands for it in formulas. One that is constant in the state may still change with time.</summary>
    public Symbol Symbol { get; } = new("slope", Dimension.None, IsConstant ? Variation.Place : Variation.State);
}

/// <summary>Divides each variable's total between the water and the instant sites.</summary>
internal sealed class Partition
{
    /// <summary>A store of mineral or precipitate counts as no more than this many times what is in the water.</summary>
    public const double MostStored = 30;

    private readonly Volumes volumes;
    private readonly Tape linear;
    private readonly List<(int Variable, Field Mobility)> linearSpecies = [];
    private readonly List<IsothermSolver> isotherms = [];
    private readonly Dictionary<Symbol, Field> fields = [];
    private readonly Dictionary<Symbol, Sensitivity[]> slopes = [];

    public Partition(
        Volumes volumes,
        IReadOnlyList<Species> variables,
        ReactionSystem chemistry,
        Field[] totals,
        Team? team = null
    )
    {
        this.volumes = volumes;
        Totals = totals;
        Dissolved = Field.Several(variables.Count, volumes.Cells);
        Mobilities = new Sensitivity[variables.Count][];
        linear = new(volumes, volumes.Medium);
        Formula Retardation(Species species) =>
            (1 + chemistry.LinearSorption.GetValueOrDefault(species, 0))
            * (chemistry.RegionOf(species.Index)?.Share ?? 1);
        foreach (SharedIsotherm isotherm in chemistry.Isotherms)
        {
            isotherms.Add(
                new(volumes, isotherm, [.. isotherm.Members.Select(member => linear.Add(Retardation(member)))], this)
            );
        }

        SorbingSpecies = chemistry.Isotherms.Sum(isotherm => isotherm.Members.Count);
        Equilibria = chemistry.Equilibrium is null
            ? []
            : new EquilibriumPartition[Math.Max(1, chemistry.Regions.Count)];
        for (int r = 0; r < Equilibria.Length; r++)
        {
            List<Symbol> read =
            [
                .. chemistry
                    .Reactions.SelectMany(reaction => reaction.Rate.Symbols())
                    .Where(symbol => symbol.Derived is not null && symbol.Region == r)
                    .Distinct(),
            ];
            EquilibriumPartition equilibrium = Equilibria[r] = new(
                chemistry.Equilibrium!,
                volumes,
                variables,
                totals,
                Dissolved,
                read,
                chemistry.Regions.ElementAtOrDefault(r),
                team ?? Team.Alone
            );
            for (int j = 0; j < equilibrium.Components.Length; j++)
            {
                Mobilities[equilibrium.Components[j].Species.Index] = equilibrium.Components[j].IsRetained
                    ? equilibrium.MobilitiesOf(j)
                    : null!;
            }

            foreach (Symbol symbol in read)
            {
                fields[symbol] = equilibrium.FieldOf(symbol, forResults: false);
                Array.ForEach(slopes[symbol] = equilibrium.SlopesOf(symbol), slope =>
                    fields[slope.Symbol] = slope.Values
                );
            }
        }

        foreach (Species species in variables)
        {
            int k = species.Index;
            if (species.Dissolved is not null && Mobilities[k] is null)
            {
                linearSpecies.Add((k, linear.Add(1 / Retardation(species))));
                Mobilities[k] =
                [
                    new(
                        k,
                        linearSpecies[^1].Mobility,
                        IsConstant: !Retardation(species).Varies.HasFlag(Variation.Time)
                    ),
                ];
            }

            fields[species.Total] = totals[k];
            fields[species.Dissolved ?? species.Total] = species.Dissolved is null ? totals[k] : Dissolved[k];
            Array.ForEach(slopes[species.Dissolved ?? species.Total] = Mobilities[k] ??= [], mobility =>
                fields[mobility.Symbol] = mobility.Values
            );
        }
    }

    /// <inheritdoc cref="IsothermSolver.CapScales"/>
    public void CapScales(double[] scales)
    {
        foreach (IsothermSolver isotherm in isotherms)
        {
            isotherm.CapScales(scales);
        }
    }

    /// <summary>Amounts per volume of pore water.</summary>
    public Field[] Totals { get; }

    /// <summary>Concentrations in the pore water; zero for solids.</summary>
    public Field[] Dissolved { get; }

    /// <summary>For each variable, the slopes of its dissolved concentration.</summary>
    public Sensitivity[][] Mobilities { get; }

    /// <summary>One for each region of water, if the model has an equilibrium.</summary>
    public EquilibriumPartition[] Equilibria { get; }

    /// <summary>Of the equilibrium inside a step, relative to each concentration.</summary>
    public double Accuracy { get; set; } = 1e-10;

    /// <summary>What the equilibrium plugin had to say.</summary>
    public string? Warning => Equilibria.Select(one => one.Warning).FirstOrDefault(warning => warning is not null);

    /// <summary>The equilibrium plugin's arithmetic so far.</summary>
    public double Operations => Equilibria.Length == 0 ? 0 : Equilibria.Sum(equilibrium => equilibrium.Operations);

    /// <summary>Those with a nonlinear isotherm or a solubility limit.</summary>
    public int SorbingSpecies { get; }

    public bool IsLinear => isotherms.Count == 0 && (Equilibria.Length == 0 || !Equilibria[0].IsNeededInSteps);

    /// <summary>How a dissolved concentration, or a quantity of the equilibrium, changes with each total.</summary>
    public Sensitivity[] SlopesOf(Symbol symbol) => slopes[symbol];

    /// <summary>The field behind any symbol of place or state.</summary>
    public Field FieldOf(Symbol symbol) => fields.TryGetValue(symbol, out Field field) ? field : volumes.Medium(symbol);

    /// <summary>Returns whether the isotherms have changed.</summary>
    public bool SetTime(double time)
    {
        bool changed = linear.SetTime(time);
        foreach (EquilibriumPartition equilibrium in Equilibria)
        {
            changed |= equilibrium.SetTime(time);
        }

        foreach (IsothermSolver isotherm in isotherms)
        {
            isotherm.SetTime(time);
        }

        return changed;
    }

    /// <summary>Finds the dissolved concentrations from the totals. They are NaN where an isotherm has no inverse.</summary>
    public void Update()
    {
        foreach (var (k, mobility) in linearSpecies)
        {
            Dissolved[k].SetProduct(Totals[k], mobility);
        }

        foreach (IsothermSolver isotherm in isotherms)
        {
            isotherm.Solve();
        }

        for (int r = 0; r < Equilibria.Length && Equilibria[r].IsNeededInSteps; r++)
        {
            Equilibria[r].Solve(Accuracy);
        }
    }

    /// <summary>Finds the totals that are in equilibrium with the dissolved concentrations.</summary>
    public void Equilibrate()
    {
        foreach (var (k, mobility) in linearSpecies)
        {
            for (int i = 0; i < volumes.Cells; i++)
            {
                Totals[k][i] = Dissolved[k][i] / mobility[i];
            }
        }

        isotherms.ForEach(isotherm => isotherm.Equilibrate());
        Array.ForEach(Equilibria, equilibrium => equilibrium.Load());
    }
}

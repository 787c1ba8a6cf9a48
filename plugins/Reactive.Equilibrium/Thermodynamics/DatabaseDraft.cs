namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>The definitions of a database as they are read, in any format. A later one replaces an earlier one of its name.</summary>
internal sealed class DatabaseDraft
{
    public Dictionary<string, MasterEntry> Masters { get; private init; } = [];

    /// <summary>The mass of each element in g/mol, as the coefficient.</summary>
    public Dictionary<string, Term> Weights { get; private init; } = [];

    public Dictionary<string, Definition> Species { get; private init; } = [];

    public Dictionary<string, Definition> Phases { get; private init; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, EquilibriumConstant> Expressions { get; private init; } =
        new(StringComparer.OrdinalIgnoreCase);

    public List<string> Skipped { get; private init; } = [];

    public BDotTable? BDot { get; set; }

    public EquationReader Equations { get; } = new();

    public DatabaseDraft Copy() =>
        new()
        {
            Masters = new(Masters),
            Weights = new(Weights),
            Species = new(Species),
            Phases = new(Phases, Phases.Comparer),
            Expressions = Expressions,
            Skipped = [.. Skipped],
            BDot = BDot,
        };

    public void Skip(string what)
    {
        if (!Skipped.Contains(what))
        {
            Skipped.Add(what);
        }
    }

    public void Add(MasterEntry entry, int line)
    {
        string name = MasterTable.Canonical(entry.Name);
        if (SpeciesFormula.TryParse(name) is not { Elements: [{ } element] } || element.Name != name)
        {
            throw new DatabaseException(
                line,
                $"\"{entry.Name}\" cannot name an element: that is one capital and any small letters, or a name in [brackets], and then any valence in (parentheses)."
            );
        }

        Masters[name] = entry with { Name = name, Species = Equations.Formula(entry.Species, line).Name };
    }

    public Definition Add(string equation, string? phase, int line)
    {
        Definition definition = Equations.Read(equation, phase, line);
        return (phase is null ? Species : Phases)[definition.Name] = definition;
    }

    public Definition Add(ReactionEntry entry)
    {
        if (entry.Analytic?.Count > EquilibriumConstant.AnalyticTerms || entry.Gamma?.Count is not (null or 2))
        {
            throw new DatabaseException(
                0,
                $"\"{entry.Equation}\" may have up to six analytic terms, and two parameters for gamma."
            );
        }

        Definition definition = Add(entry.Equation, entry.Phase, 0);
        Equations.Check(definition, this);
        definition.Constant.LogK = entry.LogK;
        definition.Constant.DeltaH = entry.DeltaH;
        definition.Constant.Analytic = new double[entry.Analytic?.Count ?? 0];
        for (int i = 0; i < definition.Constant.Analytic.Length; i++)
        {
            definition.Constant.Analytic[i] = entry.Analytic![i];
        }

        if (entry.Gamma is { } gamma)
        {
            definition.Rule = ActivityRule.DebyeHuckel;
            definition.IonSize = gamma[0];
            definition.Linear = gamma[1];
        }

        return definition;
    }

    /// <summary>What a term of a reaction names. That of a phase may be another phase, written with "(g)" or "(s)".</summary>
    public Definition? Find(string name, Definition within)
    {
        bool isPhase =
            within.IsPhase
            && (name.EndsWith("(g)", StringComparison.Ordinal) || name.EndsWith("(s)", StringComparison.Ordinal));
        return isPhase
            ? Phases.GetValueOrDefault(name) ?? Phases.GetValueOrDefault(name[..^3])
            : Species.GetValueOrDefault(name);
    }
}

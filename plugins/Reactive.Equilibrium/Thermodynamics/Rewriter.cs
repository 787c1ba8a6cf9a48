namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>ln activity = LnK + Σ coefficient × ln activity of the master species. A phase's activity is its saturation ratio.</summary>
internal sealed record MassAction(double LnK, List<Term> Terms);

/// <summary>Rewrites reactions into master species at one temperature, in K, as they are asked for.</summary>
internal sealed class Rewriter(DatabaseDraft draft, MasterTable masters, double temperature)
{
    private readonly Dictionary<Definition, MassAction> inStates = [];
    private readonly Dictionary<Definition, MassAction> inElements = [];

    /// <summary>In the master species of valence states.</summary>
    public MassAction InStates(Definition definition) => Rewrite(definition, keepsStates: true);

    /// <summary>In the master species of elements, and the electron.</summary>
    public MassAction InElements(Definition definition) => Rewrite(definition, keepsStates: false);

    /// <summary>Moles of each valence state, or element that has none, in one mole.</summary>
    public List<Term> Content(Definition definition)
    {
        List<Term> content = [];
        foreach (Term term in definition.MoleBalance ?? InStates(definition).Terms)
        {
            bool isStated = definition.MoleBalance is not null;
            MasterSpecies master = masters.Secondary(isStated ? masters.Find(term.Name)!.Species : term.Name)!;
            Term.Add(content, master.Name, term.Coefficient * (isStated ? 1 : master.Atoms));
        }

        return content;
    }

    /// <summary>In eq/mol: that of the master species from which it forms.</summary>
    public double Alkalinity(Definition definition)
    {
        double sum = 0;
        foreach (Term term in InStates(definition).Terms)
        {
            sum += term.Coefficient * masters.Secondary(term.Name)!.Alkalinity;
        }

        return sum;
    }

    private MassAction Rewrite(Definition definition, bool keepsStates)
    {
        Dictionary<Definition, MassAction> known = keepsStates ? inStates : inElements;
        if (known.TryGetValue(definition, out MassAction? result))
        {
            return result;
        }

        if (
            !definition.IsPhase
            && (keepsStates ? masters.Secondary(definition.Name) : masters.Primary(definition.Name)) is not null
        )
        {
            return known[definition] = new(0, [new(definition.Name, 1)]);
        }

        double lnK =
            (definition.IsPhase ? -1 : 1)
            * PhreeqcConstants.Ln10
            * definition.Constant.At(temperature, draft.Expressions);
        List<Term> terms = [];
        foreach (Term term in definition.Terms)
        {
            MassAction part = Rewrite(draft.Find(term.Name, definition)!, keepsStates);
            lnK += term.Coefficient * part.LnK;
            Term.Add(terms, part.Terms, term.Coefficient / definition.Count);
        }

        return known[definition] = new(lnK / definition.Count, terms);
    }
}

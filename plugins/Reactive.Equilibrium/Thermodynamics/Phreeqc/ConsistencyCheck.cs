namespace Reactive.Equilibrium.Thermodynamics.Phreeqc;

/// <summary>What can be judged of a PHREEQC database only once all of it is read.</summary>
internal sealed class ConsistencyCheck(DatabaseDraft draft)
{
    /// <summary>As deep as PHREEQC lets named expressions refer to each other.</summary>
    private const int MaxNesting = 16;

    public void Check()
    {
        if (draft.Masters.Count == 0)
        {
            throw new DatabaseException(0, "This is no complete PHREEQC database: it has no SOLUTION_MASTER_SPECIES.");
        }

        if (draft.Masters.GetValueOrDefault("H") is { Species: not SpeciesFormula.Proton } hydrogen)
        {
            throw new DatabaseException(
                0,
                $"The master species of H must be H+, not {hydrogen.Species}. Databases for isotopes, such as iso.dat, are not supported."
            );
        }

        foreach (Definition definition in draft.Species.Values.Concat(draft.Phases.Values))
        {
            if (definition.IsChecked)
            {
                draft.Equations.Check(definition, draft);
            }

            if (definition.Rule is ActivityRule.BDot or ActivityRule.Drummond && draft.BDot is null)
            {
                throw new DatabaseException(
                    definition.Line,
                    $"The activity coefficient of {definition.Name} needs LLNL_AQUEOUS_MODEL_PARAMETERS."
                );
            }

            CheckAdditions(definition.Constant, definition.Line, 0);
        }
    }

    private void CheckAdditions(EquilibriumConstant constant, int line, int depth)
    {
        foreach (Term term in constant.Added)
        {
            if (!draft.Expressions.TryGetValue(term.Name, out EquilibriumConstant? named) || depth > MaxNesting)
            {
                throw new DatabaseException(
                    line,
                    $"The named expression {term.Name} {(named is null ? "is not defined" : "refers to itself")}."
                );
            }

            CheckAdditions(named, line, depth + 1);
        }
    }
}

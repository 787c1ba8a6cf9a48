namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>Finds the species and phases that cannot be traced back to master species.</summary>
internal sealed class ReferenceCheck(DatabaseDraft draft, MasterTable masters)
{
    /// <summary>Far beyond any real chain of definitions, and well within the stack.</summary>
    private const int MaxDepth = 100;

    private readonly Dictionary<Definition, string?> faults = [];

    /// <summary>Why it cannot be used; null if it can.</summary>
    public string? Fault(Definition definition, int depth = 0)
    {
        if (!definition.IsPhase && masters.Primary(definition.Name) is not null)
        {
            return null;
        }

        if (!faults.TryGetValue(definition, out string? fault))
        {
            faults[definition] = $"{definition.Name} is no master species and is defined by itself";
            faults[definition] = fault =
                depth > MaxDepth ? "its chain of definitions is too long" : Trace(definition, depth);
        }

        return fault;
    }

    /// <summary>Takes them out of the draft, and lists them as skipped.</summary>
    public void DropFaulty()
    {
        List<Definition> all = [.. draft.Species.Values, .. draft.Phases.Values];
        foreach (Definition definition in all.FindAll(definition => Fault(definition) is not null))
        {
            (definition.IsPhase ? draft.Phases : draft.Species).Remove(definition.Name);
            draft.Skip($"{definition.Name} ({Fault(definition)})");
        }
    }

    private string? Trace(Definition definition, int depth)
    {
        foreach (Term term in definition.Terms)
        {
            if (
                (
                    draft.Find(term.Name, definition) is { } part
                        ? Fault(part, depth + 1)
                        : $"the species {term.Name} is not defined"
                ) is
                { } fault
            )
            {
                return fault;
            }
        }

        return definition.MoleBalance?.Find(element => masters.Find(element.Name) is null) is { } unknown
            ? $"{unknown.Name} has no master species"
            : null;
    }
}

using Reactive.Models.Description;

namespace Reactive.Engine.Planning;

/// <summary>
/// Chooses how transport and reactions share a step. A coupled step costs the cube of the number of moving species
/// that act on each other, and a pass of the iterated one only that number. The other splits cost more than either.
/// </summary>
internal static class CouplingChoice
{
    /// <summary>From so many species on, iterating was measured to be cheaper, unless the rates are stiff.</summary>
    private const int FewestIterated = 3;

    public static CouplingMethod For(Model model)
    {
        if (model.Stages.All(stage => stage.IsSteady))
        {
            return CouplingMethod.Coupled;
        }

        return model.Numerics.Coupling ?? (IteratingPays(model) ? CouplingMethod.Iterated : CouplingMethod.Coupled);
    }

    private static bool IteratingPays(Model model)
    {
        ReactionSystem chemistry = model.Stages[0].Chemistry;
        bool isPlainColumn = model.Domain is { Kind: Results.GeometryKind.Column, Stagnant: null };
        return isPlainColumn
            && chemistry.Equilibrium is null
            && LargestGroup(model.Variables, chemistry) >= FewestIterated;
    }

    /// <summary>The most dissolved species that all act on each other by reactions, directly or not.</summary>
    private static int LargestGroup(IReadOnlyList<Species> variables, ReactionSystem chemistry)
    {
        Dictionary<Symbol, Species> owners = [];
        foreach (Species species in variables)
        {
            owners[species.Total] = species;
            owners[species.Dissolved ?? species.Total] = species;
        }

        HashSet<int>[] causes = [.. variables.Select(species => new HashSet<int> { species.Index })];
        foreach (Process reaction in chemistry.Reactions)
        {
            int[] read = [.. reaction.Rate.Symbols().Where(owners.ContainsKey).Select(symbol => owners[symbol].Index)];
            foreach (ReactionTerm term in reaction.Terms)
            {
                causes[term.Species.Index].UnionWith(read);
            }
        }

        // Warshall's transitive closure.
        for (int via = 0; via < causes.Length; via++)
        {
            foreach (HashSet<int> ofOne in causes.Where(ofOne => ofOne != causes[via] && ofOne.Contains(via)))
            {
                ofOne.UnionWith(causes[via]);
            }
        }

        int GroupOf(int k) => causes[k].Count(cause => variables[cause].MovesWithWater && causes[cause].Contains(k));
        return Enumerable.Range(0, causes.Length).Select(GroupOf).DefaultIfEmpty().Max();
    }
}

using Reactive.Models.Cotam.Files;

namespace Reactive.Models.Cotam.Conversion;

/// <summary>Gives each active solute a name that a model can hold.</summary>
internal static class SoluteNames
{
    private const int Longest = 60;

    public static void Assign(Draft draft, bool hasHalfReactions)
    {
        string[] byPosition = hasHalfReactions ? HalfReactions.Solutes : [];
        HashSet<string> taken = [.. byPosition, "H2O", HalfReactions.Electron];
        List<string> changes = [];
        foreach (Solute solute in draft.Dat.Active)
        {
            string name =
                solute.Number <= byPosition.Length
                    ? byPosition[solute.Number - 1]
                    : Clean(solute, isInEquations: hasHalfReactions);
            while (solute.Number > byPosition.Length && !taken.Add(name))
            {
                name = $"{name}_{solute.Number}";
            }

            draft.Names[solute.Number] = name;
            changes.AddRange(name == solute.Name ? [] : [$"\"{solute.Name}\" is {name}"]);
            if (
                solute.Number <= byPosition.Length
                && Array.Find(byPosition, other => other != name && Bare(other) == Bare(solute.Name)) is { } likely
            )
            {
                draft.Doubt(
                    Topic.Solutes,
                    $"Solute {solute.Number} is called \"{solute.Name}\", but the half-reactions take it for {name}. They have {likely} at number {Array.IndexOf(byPosition, likely) + 1}."
                );
            }
        }

        if (changes.Count > 0)
        {
            draft.Assume(
                Topic.Solutes,
                $"{(hasHalfReactions ? "Half-reactions know solutes 1 to 11 by their number, so" : "To make names distinct and plain,")} {string.Join(", ", changes)}."
            );
        }
    }

    /// <summary>A formula without its charge.</summary>
    private static string Bare(string name) => name.Split('+', '-', ' ')[0].ToUpperInvariant();

    private static string Clean(Solute solute, bool isInEquations)
    {
        string name = string.Concat(
                solute
                    .Name.Take(Longest)
                    .Select(letter =>
                        letter switch
                        {
                            '[' => '(',
                            ']' => ')',
                            _ when char.IsSurrogate(letter)
                                    || (
                                        isInEquations
                                        && !char.IsLetterOrDigit(letter)
                                        && letter is not ('+' or '-' or '(' or ')')
                                    ) => '_',
                            _ => letter,
                        }
                    )
            )
            .Trim();
        return name.Any(char.IsLetterOrDigit) ? name : $"solute{solute.Number}";
    }
}

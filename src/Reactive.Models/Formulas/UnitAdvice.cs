namespace Reactive.Models.Formulas;

/// <summary>Explains a wrong unit in a formula. Most often it has run on into the arithmetic that follows it.</summary>
internal static class UnitAdvice
{
    private const string Rule = "A unit runs to the next space, comma or bracket.";
    private const int LongestUnit = 40;

    public static string? On(string unit, WrongTextException fault, IVocabulary vocabulary)
    {
        if (fault.Word is { } word && vocabulary.Names.Contains(word))
        {
            return $"{Rule} To use the parameter, put an operator with spaces before it: \"* {word}\".";
        }

        bool isArithmetic =
            fault.Word is null or "x" or "y" or "z" or "t" or "pi" || FormulaFunctions.Names.Contains(fault.Word);
        for (int end = Math.Min(unit.Length - 1, LongestUnit); isArithmetic && end > 0; end--)
        {
            if (
                unit[end] is '+' or '-' or '*' or '/' or '<' or '>' or '=' or '!'
                && Unit.TryParse(unit[..end]) is not null
            )
            {
                return $"{Rule} If it ends at \"{unit[..end]}\", put a space before the \"{unit[end]}\".";
            }
        }

        return fault.Hint;
    }
}

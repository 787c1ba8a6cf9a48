using System.Runtime.CompilerServices;
using Reactive.Formats;

namespace Reactive.Models.Formulas;

/// <summary>Reads a formula with units by recursive descent, with the precedence of mathematics.</summary>
internal sealed class FormulaParser
{
    private readonly FormulaScanner scanner;
    private readonly IVocabulary vocabulary;
    private int depth;

    private FormulaParser(string text, IVocabulary vocabulary)
    {
        scanner = new(text);
        this.vocabulary = vocabulary;
    }

    /// <exception cref="FormatException">The text is no formula, or its dimensions clash.</exception>
    public static Formula Parse(string text, IVocabulary vocabulary)
    {
        FormulaParser parser = new(text, vocabulary);
        try
        {
            Formula formula = parser.Disjunction();
            return parser.scanner.IsAtEnd ? formula : throw parser.scanner.Unexpected();
        }
        catch (FormatException)
        {
            if (new FormulaParser(text, vocabulary).LoneQuantity() is { } quantity)
            {
                return quantity;
            }

            throw;
        }
    }

    /// <summary>A quantity as papers spell it, with spaces in its unit: "5 cm d-1".</summary>
    private Formula? LoneQuantity()
    {
        try
        {
            int sign = scanner.Take("-") ? -1 : 1;
            return scanner.StartsNumber() ? Formula.Of(sign * scanner.Number(), Unit.Parse(scanner.Rest)) : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private Formula Disjunction() => Chain(Conjunction, ["or"]);

    private Formula Conjunction() => Chain(Comparison, ["and"]);

    private Formula Comparison()
    {
        // a < x < b reads as in mathematics.
        Formula left = Sum();
        Formula? all = null;
        while (scanner.TakeAny(["<=", ">=", "==", "!=", "<", ">"]) is { } test)
        {
            int at = scanner.Position - test.Length;
            Formula right = Sum();
            Formula holds = Located(at, test, [left, right]);
            all = all is null ? holds : Located(at, "and", [all, holds]);
            left = right;
        }

        return all ?? left;
    }

    private Formula Sum() => Chain(Product, ["+", "-"]);

    private Formula Product() => Chain(Signed, ["*", "/"]);

    private Formula Chain(Func<Formula> operand, string[] operators)
    {
        Formula left = operand();
        while (scanner.TakeAny(operators) is { } symbol)
        {
            left = Located(scanner.Position - symbol.Length, symbol, [left, operand()]);
        }

        return left;
    }

    private Formula Signed()
    {
        // Parameters are read within each other, so their depths add up on the stack.
        if (++depth > Limits.FormulaDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw scanner.Wrong($"The formula is nested more than {Limits.FormulaDepth} deep, which is the limit.");
        }

        Formula value = scanner.TakeAny(["+", "-"]) switch
        {
            "+" => Signed(),
            "-" => Negated(Signed()),
            _ => Power(),
        };
        depth--;
        return value;
    }

    /// <summary>-5 degC is 5 below the zero of its scale.</summary>
    private static Formula Negated(Formula value) =>
        value is { SpeltIn: { Offset: not 0 } scale, Constant: { } kelvin }
            ? Formula.Of(-scale.FromSI(kelvin), scale)
            : -value;

    private Formula Power()
    {
        Formula value = Primary();
        return scanner.Take("^") ? Located(scanner.Position - 1, "^", [value, Signed()]) : value;
    }

    private Formula Primary()
    {
        if (scanner.StartsNumber())
        {
            return Quantity();
        }

        int start = scanner.Position;
        if (scanner.Take("("))
        {
            Formula inner = Disjunction();
            return scanner.Take(")") ? inner : throw scanner.Unexpected("\")\"");
        }

        if (scanner.Take("["))
        {
            string species = scanner.UpTo(']');
            return Locating(start + 1, () => vocabulary.Concentration(species));
        }

        if (scanner.Take("{"))
        {
            string species = scanner.UpTo('}');
            return Locating(start + 1, () => vocabulary.Derived("activity", species));
        }

        string name = scanner.Word();
        if (name == "si" && scanner.Take("("))
        {
            int phase = scanner.Position;
            return Locating(phase, () => vocabulary.Derived("si", scanner.Enclosed()));
        }

        if (name.Length == 0)
        {
            throw scanner.Unexpected("a value");
        }

        return scanner.Take("(")
            ? Located(start, name, Arguments())
            : Locating(start, () =>
                vocabulary.Find(name) ?? throw new WrongTextException($"\"{name}\" is not a parameter.", AdviceOn(name))
            );
    }

    private string? AdviceOn(string name) =>
        Spelling.Suggest(name, vocabulary.Names)
        ?? (
            UnitSymbols.Find(name) is null
                ? "Parameters stand under \"parameters\", and a concentration in [ ]."
                : $"A unit follows a number, as in (1 {name})."
        );

    private Formula[] Arguments()
    {
        List<Formula> arguments = [];
        do
        {
            arguments.Add(Disjunction());
        } while (scanner.Take(","));
        return scanner.Take(")") ? [.. arguments] : throw scanner.Unexpected("\")\"");
    }

    /// <summary>A number, with its unit if it has one.</summary>
    private Formula Quantity()
    {
        double number = scanner.Number();
        if (!scanner.StartsUnit())
        {
            return number;
        }

        int start = scanner.Position;
        string unit = scanner.UnitText();
        try
        {
            return Formula.Of(number, Unit.Parse(unit));
        }
        catch (WrongTextException fault)
        {
            throw scanner.Wrong(fault.Message, UnitAdvice.On(unit, fault, vocabulary), start);
        }
    }

    private Formula Located(int at, string function, Formula[] operands) =>
        Locating(at, () => FormulaFunctions.Apply(function, operands)) is { Size: <= Limits.FormulaParts } formula
            ? formula
            : throw scanner.Wrong(
                $"The formula has more than the limit of {Limits.FormulaParts} parts, counting those of its parameters.",
                at: at
            );

    private Formula Locating(int at, Func<Formula> build)
    {
        try
        {
            return build();
        }
        catch (FormatException fault)
        {
            throw scanner.Wrong(fault.Message, (fault as WrongTextException)?.Hint, at);
        }
    }
}

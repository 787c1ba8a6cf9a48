namespace Reactive.Models.Formulas;

/// <summary>What the operators and functions of the formula language mean.</summary>
internal static class FormulaFunctions
{
    public static string[] Names => ["if", "min", "max", "abs", "exp", "ln", "log10", "sqrt", "sin", "cos", "tanh"];

    public static Formula Apply(string name, Formula[] operands) =>
        (name, operands) switch
        {
            ("+", [{ IsCelsius: true }, { IsCelsius: true }]) => throw new WrongTextException(
                "Cannot add two temperatures, since each counts from absolute zero.",
                "Write a difference in K, like \"20 degC + 5 K\", and a mean like \"a / 2 + b / 2\"."
            ),
            ("+", [var a, var b]) => a + b,
            ("-", [var a, var b]) => a - b,
            ("*", [var a, var b]) => a * b,
            ("/", [var a, var b]) => a / b,
            ("^", [var a, var b]) => Formula.Power(a, b),
            ("<", [var a, var b]) => a < b,
            (">", [var a, var b]) => a > b,
            ("<=", [var a, var b]) => Formula.Test(Operation.LessOrEqual, a, b),
            (">=", [var a, var b]) => Formula.Test(Operation.LessOrEqual, b, a),
            ("==", [var a, var b]) => Formula.Test(Operation.Equal, a, b),
            ("!=", [var a, var b]) => 1 - Formula.Test(Operation.Equal, a, b),
            ("and", [var a, var b]) => Formula.If(a, Formula.If(b, 1, 0), 0),
            ("or", [var a, var b]) => Formula.If(a, 1, Formula.If(b, 1, 0)),
            ("if", [var test, var then, var otherwise]) => Formula.If(test, then, otherwise),
            ("min", [_, _, ..]) => operands.Aggregate(Formula.Min),
            ("max", [_, _, ..]) => operands.Aggregate(Formula.Max),
            ("abs", [var a]) => Formula.Max(a, -a),
            ("exp", [var a]) => Formula.Exp(a),
            ("ln", [var a]) => Formula.Ln(a),
            ("log10", [var a]) => Formula.Ln(a) / Math.Log(10),
            ("sqrt", [var a]) => Formula.Power(a, 0.5),
            ("sin", [var a]) => Formula.Function(Operation.Sin, a),
            ("cos", [var a]) => Formula.Function(Operation.Cos, a),
            ("tanh", [var a]) => Formula.Function(Operation.Tanh, a),
            ("if", _) => throw new WrongTextException("if takes a test and two values."),
            ("min" or "max", _) => throw new WrongTextException($"{name} takes two values or more."),
            ("log", _) => throw new WrongTextException("\"log\" is ambiguous.", "Write ln or log10."),
            _ when Names.Contains(name) => throw new WrongTextException($"{name} takes one value."),
            _ => throw new WrongTextException($"\"{name}\" is not a function.", Spelling.SuggestOrList(name, Names)),
        };
}

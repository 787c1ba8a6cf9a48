namespace Reactive;

public sealed partial class Formula
{
    /// <summary>The sum of two values of the same dimension.</summary>
    public static Formula operator +(Formula a, Formula b) => Node(Operation.Add, Common(a, b, "add"), [a, b]);

    /// <summary>The difference of two values of the same dimension.</summary>
    public static Formula operator -(Formula a, Formula b) =>
        Node(Operation.Subtract, Common(a, b, "subtract"), [a, b]);

    /// <summary>The opposite.</summary>
    public static Formula operator -(Formula a) => 0 - a;

    /// <summary>The product.</summary>
    public static Formula operator *(Formula a, Formula b) =>
        a.IsValid && b.IsValid && (a.IsBareZero || b.IsBareZero)
            ? 0
            : Node(Operation.Multiply, a.Dimension * b.Dimension, [a, b]);

    /// <summary>The quotient.</summary>
    public static Formula operator /(Formula a, Formula b) =>
        a.IsBareZero && b.IsValid && b.Constant != 0 ? 0 : Node(Operation.Divide, a.Dimension / b.Dimension, [a, b]);

    /// <summary>A test: 1 where it holds, and 0 elsewhere.</summary>
    public static Formula operator <(Formula a, Formula b) => Test(Operation.Less, a, b);

    /// <summary>A test: 1 where it holds, and 0 elsewhere.</summary>
    public static Formula operator >(Formula a, Formula b) => b < a;

    /// <summary>One of two values of the same dimension.</summary>
    public static Formula If(Formula test, Formula then, Formula otherwise) =>
        Node(Operation.If, Common(then, otherwise, "choose between"), [Pure(test, "A test"), then, otherwise]);

    /// <summary>The lesser of two values.</summary>
    public static Formula Min(Formula a, Formula b) => Node(Operation.Min, Common(a, b, "compare"), [a, b]);

    /// <summary>The greater of two values.</summary>
    public static Formula Max(Formula a, Formula b) => Node(Operation.Max, Common(a, b, "compare"), [a, b]);

    /// <summary>The exponential of a pure number.</summary>
    public static Formula Exp(Formula a) => Function(Operation.Exp, a);

    /// <summary>The natural logarithm of a pure number.</summary>
    public static Formula Ln(Formula a) => Function(Operation.Ln, a);

    /// <summary>A power. Only a pure number may have an exponent that varies.</summary>
    public static Formula Power(Formula a, Formula exponent) =>
        Pure(exponent, "An exponent").Constant switch
        {
            _ when !exponent.IsValid => Invalid,
            2 => a * a,
            0.5 => Node(Operation.Sqrt, a.Dimension.Power(0.5), [a]),
            { } power => Node(Operation.Power, a.Dimension.Power(power), [a, exponent]),
            null => Node(Operation.Power, Dimension.None, [Pure(a, "The base of a varying exponent"), exponent]),
        };

    internal static Formula Function(Operation function, Formula a) =>
        Node(function, Dimension.None, [Pure(a, $"The argument of {function.ToString().ToLowerInvariant()}")]);

    internal static Formula Test(Operation test, Formula a, Formula b)
    {
        _ = Common(a, b, "compare");
        return Node(test, Dimension.None, [a, b]);
    }

    private static Formula Pure(Formula a, string role) =>
        a.Dimension == Dimension.None
            ? a
            : throw new WrongTextException(
                $"{role} must be a pure number, but this is {a.Dimension.InWords()}.",
                role == "An exponent" && a.Constant is not null
                    ? "Write a power of ten like 1e-9."
                    : "Divide it by a quantity in the same unit."
            );

    private static Dimension Common(Formula a, Formula b, string verb) =>
        a.IsBareZero || !a.IsValid ? b.Dimension
        : b.IsBareZero || !b.IsValid || a.Dimension == b.Dimension ? a.Dimension
        : throw new WrongTextException($"Cannot {verb} {a.Dimension.InWords()} and {b.Dimension.InWords()}.");
}

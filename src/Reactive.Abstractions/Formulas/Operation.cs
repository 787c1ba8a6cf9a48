namespace Reactive;

/// <summary>What a node of a formula does with its operands. A test gives 1 or 0.</summary>
internal enum Operation
{
    Number,
    Symbol,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Less,
    LessOrEqual,
    Equal,
    If,
    Exp,
    Ln,
    Sqrt,
    Sin,
    Cos,
    Tanh,

    /// <summary>Its operand, or 0 where that is infinite or NaN.</summary>
    Finite,

    /// <summary>A <see cref="Curve"/> at its one operand.</summary>
    Curve,

    /// <summary>A plugin's <see cref="Reactive.Kernel"/>.</summary>
    Kernel,

    /// <summary>The derivative of a kernel's node (the one operand) by the argument whose index is the node's number.</summary>
    KernelSlope,
}

internal static class Operations
{
    public static double Apply(this Operation operation, double a, double b) =>
        operation switch
        {
            Operation.Add => a + b,
            Operation.Subtract => a - b,
            Operation.Multiply => a * b,
            Operation.Divide => a / b,
            Operation.Power => Math.Pow(a, b),
            Operation.Min => Math.Min(a, b),
            Operation.Max => Math.Max(a, b),
            Operation.Less => a < b ? 1 : 0,
            Operation.LessOrEqual => a <= b ? 1 : 0,
            Operation.Equal => a == b ? 1 : 0,
            Operation.Exp => Math.Exp(a),
            Operation.Ln => Math.Log(a),
            Operation.Sqrt => Math.Sqrt(a),
            Operation.Sin => Math.Sin(a),
            Operation.Cos => Math.Cos(a),
            Operation.Tanh => Math.Tanh(a),
            Operation.Finite => double.IsFinite(a) ? a : 0,
            _ => throw new ArgumentOutOfRangeException(nameof(operation)),
        };

    public static bool IsTest(this Operation operation) =>
        operation is Operation.Less or Operation.LessOrEqual or Operation.Equal;
}

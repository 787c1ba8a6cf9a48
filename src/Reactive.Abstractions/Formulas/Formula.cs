namespace Reactive;

/// <summary>
/// A value with a dimension: a constant, or a function of place, time and concentrations. Numbers are in SI units.
/// The host compiles it once and differentiates it exactly. Operators check dimensions and throw
/// <see cref="FormatException"/> where they clash.
/// </summary>
public sealed partial class Formula
{
    private Formula(
        Operation operation,
        Dimension dimension,
        Formula[] operands,
        double number = 0,
        object? payload = null
    )
    {
        Operation = operation;
        Dimension = dimension;
        Operands = operands;
        Number = number;
        Payload = payload;
        Varies = payload is Symbol symbol ? symbol.Varies : Variation.None;
        Size = 1;
        foreach (Formula operand in operands)
        {
            Varies |= operand.Varies;
            NamesMass |= operand.NamesMass;
            Size += operand.Size;
            Depth = Math.Max(Depth, operand.Depth + 1);
            SpeltIn ??= operand.SpeltIn?.Dimension == dimension ? operand.SpeltIn : null;
            IsCelsius |= operation == Operation.Add && operand.IsCelsius;
        }
    }

    /// <summary>Stands for a value whose fault has been reported. Whatever is computed from it is invalid too.</summary>
    public static Formula Invalid { get; } = new(Operation.Number, Dimension.None, [], double.NaN);

    /// <summary>The mass of dry solid per volume of pore water. It turns an amount per solid into one per water.</summary>
    public static Formula SolidToWater => Symbol.SolidToWater.Formula;

    /// <summary>Its dimension.</summary>
    public Dimension Dimension { get; }

    /// <summary>What it is a function of.</summary>
    public Variation Varies { get; }

    /// <summary>False for <see cref="Invalid"/>.</summary>
    public bool IsValid => !ReferenceEquals(this, Invalid);

    /// <summary>Its value in SI units, or null if it varies or is invalid.</summary>
    public double? Constant => Operation == Operation.Number && IsValid ? Number : null;

    /// <summary>The unit in which the user gave it, if one stands out.</summary>
    public string? UnitName => SpeltIn?.Text;

    internal Operation Operation { get; }

    internal Formula[] Operands { get; }

    internal double Number { get; }

    /// <summary>The node's <see cref="Symbol"/>, <see cref="Curve"/> or <see cref="BoundKernel"/>.</summary>
    internal object? Payload { get; }

    /// <summary>The number of nodes, counting shared ones each time.</summary>
    internal double Size { get; }

    /// <summary>The operations on the longest way to a leaf, which is how deep a walk through it recurses.</summary>
    internal int Depth { get; }

    /// <summary>Whether a mass went into it, which tells 5 mg/kg from a forgotten unit.</summary>
    internal bool NamesMass { get; private init; }

    internal Unit? SpeltIn { get; private init; }

    /// <summary>Whether it is surely a temperature and no difference of two: one given in degC, or a sum with such a one.</summary>
    internal bool IsCelsius { get; private init; }

    /// <summary>Zero without a unit fits any dimension.</summary>
    internal bool IsBareZero => Constant == 0 && Dimension == Dimension.None && !NamesMass;

    /// <summary>A pure number.</summary>
    public static implicit operator Formula(double number) => Of(number, Dimension.None);

    /// <summary>A constant in SI units.</summary>
    public static Formula Of(double number, Dimension dimension) => new(Operation.Number, dimension, [], number);

    /// <summary>A constant with its unit, such as <c>"8.314 J/mol/K"</c>.</summary>
    /// <exception cref="FormatException">The text is not a number, a space and a unit.</exception>
    public static Formula Of(string quantity) =>
        quantity.Trim().Split(' ', 2) is [var number, var unit]
            ? Of(
                double.Parse(
                    number,
                    System.Globalization.NumberStyles.Float,
                    System.Globalization.CultureInfo.InvariantCulture
                ),
                Unit.Parse(unit)
            )
            : throw new FormatException($"\"{quantity}\" is not a number with a unit.");

    /// <summary>What a kernel computes from these arguments.</summary>
    public static Formula Of(Kernel kernel, Dimension dimension, params Formula[] arguments) =>
        Array.TrueForAll(arguments, argument => argument.IsValid)
            ? new(Operation.Kernel, dimension, [.. arguments], payload: new BoundKernel(kernel))
            : Invalid;

    internal static Formula Of(double number, Unit unit) =>
        new(Operation.Number, unit.Dimension, [], number * unit.Factor + unit.Offset)
        {
            NamesMass = unit.NamesMass,
            SpeltIn = unit,
            IsCelsius = unit.Offset != 0,
        };

    internal static Formula Of(Symbol symbol, Dimension dimension) =>
        new(Operation.Symbol, dimension, [], payload: symbol) { NamesMass = symbol.Varies == Variation.State };

    internal static Formula Of(Symbol raster, Unit unit) =>
        new(Operation.Symbol, unit.Dimension, [], payload: raster)
        {
            NamesMass = unit.NamesMass,
            SpeltIn = unit,
            IsCelsius = unit.Offset != 0,
        };

    internal static Formula Of(Curve curve, Unit unit, Symbol against) =>
        new(Operation.Curve, unit.Dimension, [against.Formula], payload: curve)
        {
            NamesMass = unit.NamesMass,
            SpeltIn = unit,
            IsCelsius = unit.Offset != 0,
        };

    /// <summary>Builds a node without checking dimensions, and folds constants.</summary>
    internal static Formula Node(
        Operation operation,
        Dimension dimension,
        Formula[] operands,
        double number = 0,
        object? payload = null
    )
    {
        if (!Array.TrueForAll(operands, operand => operand.IsValid))
        {
            return Invalid;
        }

        Formula node = new(operation, dimension, operands, number, payload);
        Formula? same = node.Simplified();
        return same is null
            ? node
            : new(same.Operation, dimension, same.Operands, same.Number, same.Payload)
            {
                NamesMass = node.NamesMass,
                SpeltIn = node.SpeltIn,
                IsCelsius = node.IsCelsius,
            };
    }

    private Formula? Simplified()
    {
        if (Operation is Operation.Curve or Operation.Kernel or Operation.KernelSlope)
        {
            return null;
        }

        Formula a = Operands[0];
        Formula b = Operands[^1];
        return (Operation, a.Constant, b.Constant) switch
        {
            (Operation.If, { } test, _) => test != 0 ? Operands[1] : b,
            (Operation.If, _, { } otherwise) => Operands[1].Constant == otherwise ? b : null,
            (_, { } x, { } y) => (Formula)Operation.Apply(x, y),
            (Operation.Add, 0, _) or (Operation.Multiply, 1, _) or (Operation.Multiply, _, 0) => b,
            (Operation.Add or Operation.Subtract, _, 0) or (Operation.Multiply or Operation.Divide, 0, _) => a,
            (Operation.Multiply or Operation.Divide or Operation.Power, _, 1) => a,
            _ => null,
        };
    }
}

/// <summary>A kernel, and whom to name if it throws.</summary>
internal sealed class BoundKernel(Kernel kernel)
{
    public Kernel Kernel { get; } = kernel;

    public string Plugin { get; set; } = kernel.GetType().Name;
}

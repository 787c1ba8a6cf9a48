namespace Reactive.StrangerPlugin;

/// <summary>A Langmuir isotherm of 12 mg/kg and 2 mg/L as a plain loop without derivatives, which can be told to misbehave.</summary>
public sealed class PlainLoopPlugin : IPlugin
{
    private static readonly TextKey Fault = new("fault", "How to misbehave.", "bind", "throw", "nan", "dimension");

    public string Name => "plain-loop";

    public string Help => "An isotherm in code.";

    public IReadOnlyList<Key> Keys => [Fault];

    public void Bind(Setting entry, Chemistry chemistry)
    {
        string? fault = entry[Fault].Text;
        Species species =
            fault == "bind" ? throw new InvalidOperationException("Out of order.") : chemistry.FindSpecies("A", entry)!;
        chemistry.AddSorption([species], c =>
            Formula.Of(new Loop(fault), fault == "dimension" ? Dimension.Time : c.Dimension, c, Formula.SolidToWater)
        );
    }

    private sealed class Loop(string? fault) : Kernel
    {
        public override void Evaluate(KernelArguments arguments, Span<double> value)
        {
            ReadOnlySpan<double> c = arguments[0];
            ReadOnlySpan<double> solid = arguments[1];
            for (int i = 0; i < value.Length; i++)
            {
                value[i] =
                    c[i] < 5e-3 || fault is null ? solid[i] * 12e-6 * c[i] / (2e-3 + c[i])
                    : fault == "nan" ? double.NaN
                    : throw new ArithmeticException("Too concentrated.");
            }
        }
    }
}

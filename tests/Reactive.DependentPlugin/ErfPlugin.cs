using MathNet.Numerics;

namespace Reactive.DependentPlugin;

/// <summary>s = erf(c) for the species A in its own unit, from a NuGet package of the plugin's own.</summary>
public sealed class ErfPlugin : IPlugin
{
    public string Name => "erf";

    public string Help => "An isotherm that needs a library.";

    public IReadOnlyList<Key> Keys => [];

    public void Bind(Setting entry, Chemistry chemistry)
    {
        Species species = chemistry.FindSpecies("A", entry)!;
        entry.Warn($"uses {typeof(SpecialFunctions).Assembly.Location}");
        chemistry.AddSorption([species], c =>
            species.UnitConcentration * Formula.Of(new Erf(), Dimension.None, c / species.UnitConcentration)
        );
    }

    private sealed class Erf : Kernel
    {
        public override void Evaluate(KernelArguments arguments, Span<double> value)
        {
            for (int i = 0; i < value.Length; i++)
            {
                value[i] = SpecialFunctions.Erf(arguments[0][i]);
            }
        }
    }
}

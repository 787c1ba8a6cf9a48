using Reactive.Testing;

namespace Reactive.Plugins.Tests;

/// <summary>A plugin without keys, whose binding is given the species A and B.</summary>
internal sealed class Sketch(Action<Chemistry, Species, Species, Setting> bind) : IPlugin
{
    public const string Model = """
        {
          "species": { "A": { "unit": "mmol/L", "formula": "NO3-" }, "B": { "unit": "mmol/L", "formula": "NO2-" } },
          "waters": { "feed": { "A": "2 mmol/L" } },
          "chemistry": { "plugin": "sketch" }
        }
        """;

    public static Formula PerHour { get; } = Formula.Of(1.0 / 3600, Dimension.None / Dimension.Time);

    public string Name => "sketch";

    public string Help => "Whatever a test needs.";

    public IReadOnlyList<Key> Keys => [];

    public static PluginTrial Of(Action<Chemistry, Species, Species, Setting> bind) => new(new Sketch(bind), Model);

    /// <summary>An isotherm of A, from and to mmol/L.</summary>
    public static PluginTrial OfIsotherm(Func<Formula, Formula> isotherm) =>
        Of(
            (chemistry, a, _, _) =>
                chemistry.AddSorption([a], c => a.UnitConcentration * isotherm(c / a.UnitConcentration))
        );

    public static PluginTrial OfKernel(Kernel kernel) => OfIsotherm(c => Formula.Of(kernel, Dimension.None, c));

    public void Bind(Setting entry, Chemistry chemistry) =>
        bind(chemistry, chemistry.FindSpecies("A", entry)!, chemistry.FindSpecies("B", entry)!, entry);
}

/// <summary>A kernel of one argument, as a plain loop.</summary>
internal sealed class Loop(Func<double, double> function, Func<double, double>? derivative = null) : Kernel
{
    public override void Evaluate(KernelArguments arguments, Span<double> value)
    {
        for (int i = 0; i < value.Length; i++)
        {
            value[i] = function(arguments[0][i]);
        }
    }

    public override bool TryDifferentiate(
        KernelArguments arguments,
        int argument,
        Span<double> value,
        Span<double> slope
    )
    {
        for (int i = 0; i < value.Length && derivative is not null; i++)
        {
            value[i] = function(arguments[0][i]);
            slope[i] = derivative(arguments[0][i]);
        }

        return derivative is not null;
    }
}

internal static class Breach
{
    public static void Says(string pattern, Action check) =>
        Assert.Matches(pattern, Assert.Throws<BrokenLawException>(check).Message);
}

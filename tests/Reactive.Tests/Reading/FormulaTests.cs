using Reactive.Engine.Algebra;
using Reactive.Engine.Formulas;
using Reactive.Engine.Grids;
using Reactive.Models.Formulas;

namespace Reactive.Tests;

public class FormulaTests
{
    [Theory]
    [InlineData("64.5 cm/d", 0.645 / 86400, "m/s")]
    [InlineData("0.4 1/d", 0.4 / 86400, "1/s")]
    [InlineData("0.4 /d", 0.4 / 86400, "1/s")]
    [InlineData("10 L/umol/yr", 1e4 / 31557600, "m3/mol/s")]
    [InlineData("5 cm d-1", 0.05 / 86400, "m/s")]
    [InlineData("3 µmol L⁻¹", 3e-3, "mol/m3")]
    [InlineData("3 μM", 3e-3, "mol/m3")]
    [InlineData("2 L/(mol s)", 2e-3, "m3/mol/s")]
    [InlineData("1.5cm^2", 1.5e-4, "m2")]
    [InlineData("12 in", 0.3048, "m")]
    [InlineData("2 ka", 2000 * 31557600.0, "s")]
    [InlineData("1 atm", 101325, "kg/m/s2")]
    [InlineData("25 degC", 298.15, "K")]
    [InlineData("-5 °C", 268.15, "K")]
    [InlineData("20 degC + 5 K", 298.15, "K")]
    [InlineData("25 degC - 20 degC", 5, "K")]
    [InlineData("10 degC + (25 degC - 20 degC)", 288.15, "K")]
    [InlineData("10 degC / 2 + 20 degC / 2", 288.15, "K")]
    [InlineData("31 %", 0.31, "1")]
    [InlineData("1 mmol/kgw", 1, "mol/m3")]
    [InlineData("-2^2", -4, "1")]
    [InlineData("2^3^2", 512, "1")]
    [InlineData("2^-1", 0.5, "1")]
    [InlineData("8 / 4 / 2 - 1 - 1", -1, "1")]
    [InlineData("2 cm / R", 0.005, "m")]
    [InlineData("R * 0.5 1/d", 2.0 / 86400, "1/s")]
    [InlineData("sqrt(4 cm2)", 0.02, "m")]
    [InlineData("(8 L)^(1 / 3)", 0.2, "m")]
    [InlineData("if(1 < R < 3 or R >= 5, 1 m, 0)", 0, "m")]
    [InlineData("if(R == 4 and 1 h != 1 d, 1 m, 0)", 1, "m")]
    [InlineData("max(1 m, 20 cm, 3 ft) + abs(-1 m) - min(1 m, 2 m)", 1, "m")]
    [InlineData("log10(1000) + ln(exp(2)) + sin(pi / 2) + cos(0) + tanh(0)", 7, "1")]
    public void A_formula_has_its_value_in_SI(string text, double value, string unit)
    {
        Formula formula = FormulaParser.Parse(text, new Words());

        Assert.Equal(value, formula.Constant!.Value, 1e-14 * Math.Abs(value));
        Assert.Equal(unit, formula.Dimension.ToString());
    }

    [Theory]
    [InlineData("2 cm/R", "\"R\" is an unknown unit", 2)]
    [InlineData("1 m + 1 s", "Cannot add a length and a time", 4)]
    [InlineData("20 degC + 5 degC", "Cannot add two temperatures", 8)]
    [InlineData("20 degC + 1 K + -5 degC", "Cannot add two temperatures", 14)]
    [InlineData("exp(x)", "must be a pure number", 0)]
    [InlineData("0,5 cm", "comma", 1)]
    [InlineData("(1 + 2", "ends where", 6)]
    [InlineData("2 ** 3", "where a value should", 3)]
    [InlineData("log(2)", "ambiguous", 0)]
    [InlineData("1 + r", "\"r\" is not a parameter", 4)]
    [InlineData("1.2.3", "not a number", 0)]
    [InlineData("", "ends where", 0)]
    public void A_fault_is_named_at_its_character(string text, string cause, int offset)
    {
        var fault = Assert.Throws<WrongTextException>(() => FormulaParser.Parse(text, new Words()));

        Assert.Contains(cause, fault.Message);
        Assert.Equal(offset, fault.Offset);
    }

    [Theory]
    [InlineData("")]
    [InlineData("'temperature': '10 degC'")]
    public void The_temperature_of_the_geometry_takes_a_difference_only_in_kelvins(string geometry)
    {
        string Errors(string formula) => Lab.Errors(Lab.Column($"'parameters': {{ 'warmer': '{formula}' }}", geometry));

        Assert.Contains("Write a difference in K", Errors("temperature + 5 degC"));
        Assert.Equal("", Errors("temperature + 5 K - 20 degC"));
    }

    [Fact]
    public void Endless_nesting_is_refused_before_the_stack_ends()
    {
        Assert.Throws<WrongTextException>(() => FormulaParser.Parse(new string('(', 100_000), new Words()));
        Assert.Throws<WrongTextException>(() =>
            FormulaParser.Parse(string.Join(" + ", Enumerable.Repeat("x", 100_000)), new Words())
        );
    }

    [Theory]
    [InlineData("y^3 / (1 + y) - 2 * y")]
    [InlineData("exp(-y) * ln(y) + sqrt(y)")]
    [InlineData("y^y + 2^y")]
    [InlineData("sin(y) * cos(y) / tanh(y)")]
    [InlineData("min(y, 1) * max(y^2, 0.3) + abs(0.5 - y) + if(y < 1, y, 3 * y)")]
    public void The_tape_gives_values_and_exact_derivatives(string text)
    {
        Formula formula = FormulaParser.Parse(text.Replace("y", "(x / (5 cm))"), new Words());
        Grid grid = new(
            Lab.Model(Lab.Column()).Domain,
            [.. Enumerable.Range(0, 302).Select(i => 0.1 * i / 301.001)],
            []
        );
        Tape tape = new(grid, grid.Medium);
        Field values = tape.Add(formula);
        Field slopes = tape.Add(formula.Derivative(Symbol.X));
        tape.SetTime(0);

        Assert.InRange(Lab.Error(values.Span.ToArray(), grid.Centres.Select(x => formula.At(x, 0))), 0, 1e-14);
        Assert.InRange(
            Lab.Error(
                slopes.Span.ToArray(),
                grid.Centres.Select(x => (formula.At(x * (1 + 1e-6), 0) - formula.At(x * (1 - 1e-6), 0)) / (2e-6 * x))
            ),
            0,
            1e-6
        );
    }

    [Theory]
    [InlineData("SO4-2", "O4 S1", -2)]
    [InlineData("Fe(OH)3", "Fe1 H3 O3", 0)]
    [InlineData("CaSO4:2H2O", "Ca1 H4 O6 S1", 0)]
    [InlineData("Ca0.5(CO3)0.5(s)", "C0.5 Ca0.5 O1.5", 0)]
    [InlineData("Fe+++", "Fe1", 3)]
    [InlineData("e-", "", -1)]
    public void A_chemical_formula_has_elements_and_charge(string text, string elements, double charge)
    {
        ChemicalFormula formula = ChemicalFormula.TryParse(text)!;

        Assert.Equal(
            (elements, charge),
            (string.Join(' ', formula.Elements.Select(element => $"{element.Key}{element.Value}")), formula.Charge)
        );
    }

    private sealed class Words : IVocabulary
    {
        public IEnumerable<string> Names => ["R"];

        public Formula? Find(string name) =>
            name switch
            {
                "R" => 4,
                "pi" => Math.PI,
                "x" => Symbol.X.Formula,
                _ => (Formula?)null,
            };

        public Formula Concentration(string name) => throw new WrongTextException("No species.");
    }
}

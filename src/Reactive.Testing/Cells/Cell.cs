using Reactive.Models.Description;

namespace Reactive.Testing.Cells;

/// <summary>A place, a time and the concentrations there, at which formulas are tried.</summary>
/// <param name="Model">Whose medium it lies in.</param>
/// <param name="X">In m.</param>
/// <param name="Time">In s.</param>
/// <param name="State">In SI units.</param>
internal sealed record Cell(Model Model, double X, double Time, IReadOnlyDictionary<Symbol, double> State)
{
    public double this[Formula formula] =>
        formula.At(X, Time, symbol =>
            State.TryGetValue(symbol, out double value) ? value : Model.Domain.Medium(symbol, X)
        );

    public Cell With(Symbol symbol, double value) =>
        this with
        {
            State = new Dictionary<Symbol, double>(State) { [symbol] = value },
        };

    /// <summary>With none of a species, or nothing in a pool.</summary>
    public Cell Without(Species variable) => With(variable.Total, 0).With(variable.Dissolved ?? variable.Total, 0);

    /// <summary>What these formulas read here, such as "at [A] = 2 mg/L".</summary>
    public string Describe(params IEnumerable<Formula> formulas)
    {
        string[] read =
        [
            .. formulas.SelectMany(formula => formula.Symbols()).Distinct().Where(State.ContainsKey).Select(Describe),
        ];
        return read.Length > 0 ? $"at {string.Join(", ", read)}" : $"at x = {Show(X)} m, t = {Show(Time)} s";
    }

    private string Describe(Symbol symbol)
    {
        Species? species = Model.Variables.FirstOrDefault(one => one.Total == symbol || one.Dissolved == symbol)
            ?? Model
                .Stages.SelectMany(stage => stage.Chemistry.Isotherms)
                .FirstOrDefault(isotherm => isotherm.Sum == symbol)
                ?.Members[0];
        return $"{symbol} = {(species is null ? Show(State[symbol]) : Show(State[symbol], species))}";
    }
}

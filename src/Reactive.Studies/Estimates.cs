using Reactive.Results;

namespace Reactive.Studies;

/// <summary>What a fit found. A figure that the data do not give is NaN, and a warning says why.</summary>
public sealed class Estimates
{
    private readonly FitResult fit;

    internal Estimates(FitResult fit)
    {
        this.fit = fit;
        Parameters = [.. fit.Parameters.Select(parameter => new Estimate(parameter))];
    }

    /// <summary>In the order of the model files.</summary>
    public IReadOnlyList<Estimate> Parameters { get; }

    /// <summary>The root mean square of the weighted residuals.</summary>
    public double Rmse => fit.Rmse;

    /// <summary>The share of the measurements' variance that the model explains.</summary>
    public double RSquared => fit.RSquared;

    /// <summary>Akaike's criterion. Of two models for the same data and weights, the one with the lower is the better.</summary>
    public double Aic => fit.Aic;

    /// <summary>Such as a parameter at a bound, or parameters that the data cannot separate.</summary>
    public IReadOnlyList<string> Warnings => fit.Warnings;

    /// <summary>A parameter by its name.</summary>
    /// <exception cref="KeyNotFoundException">It was not fitted.</exception>
    public Estimate this[string parameter] => Parameters[IndexOf(parameter)];

    /// <summary>Between the estimates of two parameters, from −1 to 1.</summary>
    /// <exception cref="KeyNotFoundException">One was not fitted.</exception>
    public double Correlation(string first, string second) => fit.Correlations[IndexOf(first)][IndexOf(second)];

    private int IndexOf(string parameter) =>
        Parameters.ToList().FindIndex(one => one.Name == parameter) is >= 0 and var index
            ? index
            : throw new KeyNotFoundException($"\"{parameter}\" was not fitted.");
}

/// <summary>A fitted parameter, as a row of <c>fit.csv</c>.</summary>
public sealed class Estimate
{
    private readonly FittedParameter fitted;

    internal Estimate(FittedParameter fitted) => this.fitted = fitted;

    /// <summary>As in the model file.</summary>
    public string Name => fitted.Name;

    /// <summary>That of the first guess, which all numbers here are in; <c>1</c> for none.</summary>
    public string Unit => fitted.Unit;

    /// <summary>The value that fits best.</summary>
    public double Value => fitted.Value;

    /// <summary>From s²(JᵀJ)⁻¹.</summary>
    public double StandardError => fitted.StandardError;

    /// <summary>The lower limit of 95 % confidence.</summary>
    public double Lower95 => fitted.Lower;

    /// <summary>The upper limit of 95 % confidence.</summary>
    public double Upper95 => fitted.Upper;
}

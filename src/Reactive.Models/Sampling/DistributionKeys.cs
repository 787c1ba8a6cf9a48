namespace Reactive.Models.Sampling;

/// <summary>The keys of a parameter's distribution, and which of them each type takes.</summary>
internal static class DistributionKeys
{
    public static readonly ValueKey Min = Like("min", "The least value.");
    public static readonly ValueKey Max = Like("max", "The greatest value.");
    public static readonly ValueKey Mean = Like("mean", "Normal and exponential: the mean, before any truncation.");
    public static readonly ValueKey Sd = Like("sd", "Normal: the standard deviation, before any truncation.");
    public static readonly ValueKey Median = Like("median", "Lognormal: the median, before any truncation.");
    public static readonly ValueKey Mode = Like("mode", "Triangular: the most likely value.");
    public static readonly ValueKey Scale = Like("scale", "Gamma and Weibull: the scale.");
    public static readonly ValueKey GeometricSd = new(
        "geometricSd",
        "1",
        "Lognormal: the factor that one standard deviation spans."
    )
    {
        Bounds = new(1, double.PositiveInfinity) { ExcludesMin = true },
    };

    public static readonly ValueKey Shape = Exponent("shape", "Gamma and Weibull: the shape.");
    public static readonly ValueKey Alpha = Exponent("alpha", "Beta: the first shape.");
    public static readonly ValueKey Beta = Exponent("beta", "Beta: the second shape.");
    public static readonly ListKey Values = new(
        "values",
        "Discrete: the possible values.",
        Like("value", "One value.")
    );
    public static readonly ListKey Edges = new(
        "edges",
        "Piecewise: the ends of the pieces, ascending.",
        Like("edge", "One end.")
    );
    public static readonly ListKey Weights = new(
        "weights",
        "The relative probability of each value or piece; by default equal.",
        new ValueKey("weight", "1", "One weight.")
    );

    public static readonly IReadOnlyDictionary<string, Key[]> OfType = new Dictionary<string, Key[]>
    {
        ["uniform"] = [Min, Max],
        ["loguniform"] = [Min, Max],
        ["piecewise-uniform"] = [Edges, Weights],
        ["piecewise-loguniform"] = [Edges, Weights],
        ["normal"] = [Mean, Sd, Min, Max],
        ["lognormal"] = [Median, GeometricSd, Min, Max],
        ["triangular"] = [Min, Mode, Max],
        ["exponential"] = [Mean],
        ["beta"] = [Alpha, Beta, Min, Max],
        ["gamma"] = [Shape, Scale],
        ["weibull"] = [Shape, Scale],
        ["discrete"] = [Values, Weights],
    };

    public static readonly TextKey Type = new("type", "The kind of distribution.", [.. OfType.Keys])
    {
        Required = true,
    };
    public static readonly SectionKey Distribution = new(
        "distribution",
        "What `reactive sample` draws the parameter from.",
        [Type, .. OfType.Values.SelectMany(keys => keys).Distinct()]
    );

    /// <summary>It has the parameter's dimension.</summary>
    private static ValueKey Like(string name, string help) => new(name, null, help) { Bounds = Bounds.Any };

    private static ValueKey Exponent(string name, string help) => new(name, "1", help) { Bounds = new(0.01, 1e4) };
}

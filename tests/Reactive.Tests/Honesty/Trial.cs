namespace Reactive.Tests.Honesty;

/// <summary>A random model, and what theory knows of its results.</summary>
/// <param name="Keys">The model's top-level keys but for <c>numerics</c>. Single quotes stand for double ones.</param>
internal sealed record Trial(string Keys)
{
    public double Tolerance { get; init; } = 1e-3;

    /// <summary>In nominal seconds.</summary>
    public double WorkLimit { get; init; } = 1;

    /// <summary>Null where theory has no value, and a far finer solution must serve.</summary>
    public Func<Entry, double?> Exact { get; init; } = _ => null;

    /// <summary>The places of the true steps in this entry's profile, or their times in its series.</summary>
    public Func<Entry, double[]> Steps { get; init; } = _ => [];

    public string Json =>
        $$"""
            {
            'format': 1,
            'numerics': { 'tolerance': {{Tolerance}}, 'workLimit': '{{WorkLimit}} s' },
            {{Keys}}
            }
            """.Replace('\'', '"');
}

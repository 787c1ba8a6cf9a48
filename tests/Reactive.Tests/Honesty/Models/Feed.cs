namespace Reactive.Tests.Honesty;

/// <summary>An input that lasts for <paramref name="Pulse"/> from time zero, in a run that may be longer.</summary>
internal sealed record Feed(double Level, double Pulse, double Duration, string TimeUnit)
{
    /// <summary>The species A in mg/m3, so that amounts in mg need no factor, with its waters and stages.</summary>
    public string Solute =>
        $$"""
            'species': { 'A': { 'unit': 'mg/m3' } },
            'waters': { 'feed': { 'A': '{{Level}} mg/m3' }, 'clean': {} },
            {{Stages("'water': 'feed'", "'water': 'clean'")}}
            """;

    /// <summary>The solid A in mg/kg, which settles at the level in mg/m2 per time.</summary>
    public string Solid =>
        $$"""
            'species': { 'A': { 'unit': 'mg/kg', 'phase': 'solid' } },
            {{Stages($"'deposition': {{ 'A': '{Level} mg/m2/{TimeUnit}' }}", "'deposition': {}")}}
            """;

    public string Stages(string during, string after)
    {
        string first = $"{{ 'duration': '{Math.Min(Pulse, Duration)} {TimeUnit}', {during} }}";
        string second = $"{{ 'duration': '{Duration - Pulse} {TimeUnit}', {after} }}";
        return Pulse < Duration ? $"'stages': [{first}, {second}]" : $"'stages': [{first}]";
    }

    /// <summary>The input at a time. A result at a jump is the one before it.</summary>
    public double At(double time) => time > 0 && time <= Pulse * (1 + 1e-12) ? Level : 0;

    /// <summary>First-order decay of A in every phase, as an entry of the chemistry.</summary>
    public string Decay(double rate) =>
        rate == 0
            ? ""
            : $$"""
                { 'plugin': 'decay', 'chain': { 'species': 'A', 'halfLife': '{{Math.Log(2) / rate}} {{TimeUnit}}' } },
                """;

    /// <summary>First-order loss of A, as an entry of the chemistry.</summary>
    public string Loss(double rate) =>
        rate == 0
            ? ""
            : $$"""
                { 'plugin': 'kinetics',
                  'reactions': { 'name': 'loss', 'equation': 'A ->', 'rate': '{{rate}} 1/{{TimeUnit}} * [A]' } },
                """;
}

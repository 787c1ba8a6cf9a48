namespace Reactive.Tests.Honesty;

/// <summary>Draws what a user asks for, or leaves to the defaults. Lengths are in m.</summary>
internal sealed record OutputKeys(double Length, double Duration, string TimeUnit)
{
    /// <summary>No output time that is asked for lies before it.</summary>
    public double FirstTime { get; init; }

    /// <summary>The earliest profile, as a share of the duration.</summary>
    public double FirstProfile { get; init; } = 0.05;

    /// <summary>The nearest probe, as a share of the length.</summary>
    public double FirstProbe { get; init; } = 0.05;

    public string Draw(Dice dice, params string[] more)
    {
        string[] keys = ["'lengthUnit': 'm'", Times(dice), Probe(dice), Profiles(dice), .. more];
        return $"'output': {{ 'timeUnit': '{TimeUnit}', {string.Join(", ", keys.Where(key => key != ""))} }}";
    }

    public string Times(Dice dice)
    {
        double every = (Duration - FirstTime) / dice.OneOf(4, 10, 25, 60);
        string even = $"'times': {{ 'from': '{FirstTime} {TimeUnit}', 'every': '{every} {TimeUnit}' }}";
        return FirstTime > 0 || dice.Chance(0.6) ? even : "";
    }

    private string Probe(Dice dice) =>
        dice.Chance(0.5) ? $"'probes': {{ 'inside': '{Dice.Round(dice.Between(FirstProbe, 0.98) * Length)} m' }}" : "";

    private string Profiles(Dice dice)
    {
        double earlier = Dice.Round(dice.Between(FirstProfile, 0.95) * Duration);
        string times = $"'times': ['{earlier} {TimeUnit}', '{Duration} {TimeUnit}']";
        string positions = $"'positions': {{ 'every': '{Length / dice.OneOf(10, 23, 60)} m' }}";
        string asked = dice.OneOf("", "", times, positions, $"{times}, {positions}");
        return asked == "" ? "" : $"'profiles': {{ {asked} }}";
    }
}

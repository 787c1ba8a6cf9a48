using System.Globalization;
using MathNet.Numerics.Random;

namespace Reactive.Tests.Honesty;

/// <summary>Seeded draws, rounded to four digits so that a printed model can be read.</summary>
internal sealed class Dice(int seed)
{
    private readonly Xoshiro256StarStar random = new(seed, threadSafe: false);

    public static double Round(double value) =>
        double.Parse(value.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public double Between(double low, double high) => Round(low + (high - low) * random.NextDouble());

    /// <summary>Evenly spread in the logarithm.</summary>
    public double Decades(double low, double high) => Round(low * Math.Pow(high / low, random.NextDouble()));

    public bool Chance(double probability) => random.NextDouble() < probability;

    public T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];
}

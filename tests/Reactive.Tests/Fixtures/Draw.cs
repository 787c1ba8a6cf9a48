using FsCheck;
using FsCheck.Fluent;

namespace Reactive.Tests;

/// <summary>Generators of physical values.</summary>
internal static class Draw
{
    public static int Thoroughness =>
        int.TryParse(Environment.GetEnvironmentVariable("REACTIVE_THOROUGH"), out int times) ? times : 1;

    public static Gen<double> Between(double low, double high) =>
        Gen.Choose(0, 1_000_000).Select(step => low + (high - low) * step / 1e6);

    public static Gen<double> Decades(double low, double high) =>
        Between(Math.Log(low), Math.Log(high)).Select(Math.Exp);

    public static Gen<T[]> Some<T>(this Gen<T> item, int fewest, int most) =>
        Gen.Choose(fewest, most).SelectMany(count => item.ArrayOf(count));

    /// <summary>Checks a property on seeded cases. REACTIVE_THOROUGH multiplies their number.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> property) =>
        Prop.ForAll(cases.ToArbitrary(), property)
            .Check(Config.QuickThrowOnFailure.WithMaxTest(count * Thoroughness).WithReplay(20261220, 7919));
}

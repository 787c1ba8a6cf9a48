namespace Reactive.Tests.Honesty;

/// <summary>Constants of the exact solutions that only the database can give. No grid or step enters them.</summary>
internal static class Speciation
{
    /// <summary>The balance counts a total in mmol and an element in mol, and 1 mmol/kgw is 1 mol/m3.</summary>
    public const double MillimolesPerMole = 1000;

    /// <summary>Of a water given by its keys, in mmol/kgw.</summary>
    public static double Total(string water, string name) =>
        Bench
            .Solve(
                new Trial(
                    $$"""
                    'geometry': { 'type': 'batch' },
                    'waters': { 'one': { {{water}} } },
                    'initial': { 'water': 'one' },
                    'chemistry': { 'plugin': 'equilibrium', 'minerals': { 'Gypsum': 0 } },
                    'stages': { 'duration': '1 s' }
                    """
                ).Json,
                new()
            )
            .Result.Balance.Rows.First(row => row.Quantity == name)
            .Initial;
}

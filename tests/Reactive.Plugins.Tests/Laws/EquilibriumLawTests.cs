using Reactive.Testing;

namespace Reactive.Plugins.Tests;

public class EquilibriumLawTests
{
    [Fact]
    public void A_strangers_equilibrium_keeps_every_law() => Trial("").CheckAll();

    [Theory]
    [InlineData("changes totals", @"Solve changed the total of M to .* \(off by 0\.1 %\) at the totals M = ")]
    [InlineData("makes matter", "more M in water and gas than there is")]
    [InlineData("fills otherwise", @"turn the initial water's 1 mol/m3 of M into 1\.302776 ")]
    public void Lost_or_made_matter_is_found(string fault, string message) =>
        Breach.Says($"conservation.*{message}", Trial(fault, fault == "fills otherwise" ? 1 : 0).CheckConservation);

    [Theory]
    [InlineData("goes negative", @"non-negativity\. Solve gives -\S+ mol/m3 for dissolved M")]
    [InlineData("has a wrong slope", @"derivatives.*slope of dissolved M by the total of M.*off by 0\.99 %")]
    [InlineData("reads the first cell", "block size.* in a row of 257 cells, but .* in a row of 1 ")]
    [InlineData("never solves again", "earlier calls.* after it has solved other totals")]
    public void A_faulty_solver_is_found(string fault, string message) => Breach.Says(message, Trial(fault).CheckAll);

    [Fact]
    public void Solvers_that_share_a_buffer_are_found() =>
        Breach.Says("threads. Solve gives .* while other threads use it", Trial("shares a buffer").CheckThreads);

    private static PluginTrial Trial(string fault, int initial = 0) =>
        new(
            new ToyEquilibrium(fault),
            $$"""
            { "waters": { "feed": { "M": "2 mmol/L" }, "pore": { "M": "{{initial}} mmol/L" } }, "chemistry": { "plugin": "toy" } }
            """
        );
}

using System.Globalization;
using Reactive.Engine;
using Reactive.Models.Description;

namespace Reactive.Tests;

public class HardwareTests
{
    private const string Exchange = """
        'species': null, 'initial': { 'water': 'start' },
        'waters': { 'start': { 'Na': '1 mmol/kgw', 'K': '0.2 mmol/kgw', 'Cl': '1.2 mmol/kgw' }, 'feed': { 'Ca': '0.6 mmol/kgw', 'S(6)': '0.6 mmol/kgw' } },
        'chemistry': [{ 'plugin': 'equilibrium', 'exchangers': { 'X': '1.1 meq/kgw' } }],
        'stages': [{ 'duration': '2 min', 'water': 'feed' }],
        'output': { 'times': ['1 min', '2 min'], 'quantities': ['Na', 'K', 'Ca', 'si(Gypsum)'] },
        """;

    [Fact]
    public void Threads_change_no_bit()
    {
        Model model = Lab.Model(Lab.Column($"{Exchange} 'numerics': {{ 'cells': 2100, 'timeStep': '1 h' }}"));
        double[] Totals(int threads) =>
            [.. Simulation.Run(model, new() { Threads = threads }).State!.Totals.SelectMany(total => total)];

        double[] alone = Totals(1);

        Assert.All(alone, value => Assert.True(double.IsFinite(value)));
        Assert.Equal(alone, Totals(3));
    }

    [Theory]
    [InlineData(Exchange + "'numerics': { 'cells': 21, 'timeStep': '5 min' }")]
    [InlineData(
        "'chemistry': [{ 'plugin': 'sorption', 'species': 'A', 'sites': [{ 'isotherm': 'two-site', 'kf': '1 mg/kg', 'exponent': 0.6, 'equilibriumFraction': 0.5, 'rate': '1 1/h' }] }], "
            + "'numerics': { 'cells': 21, 'timeStep': '10 min', 'splitting': 'strang' }"
    )]
    public void Narrower_vectors_or_none_give_the_same_answer(string changes)
    {
        using Folder folder = new();
        folder.Write("model.json", Lab.Column(changes));
        double[][] Profiles(string off)
        {
            Exit exit = Folder.Finish(
                folder.Start(["run", "model.json", "--out", off, "--no-report"], ($"DOTNET_{off}", "0"))
            );
            Assert.True(exit.Code == 0, exit.Errors);
            string[][] rows =
            [
                .. File.ReadLines(folder[$"{off}/profiles.csv"]).Skip(1).Select(line => line.Split(',')),
            ];
            return
            [
                .. Enumerable
                    .Range(2, Math.Min(3, rows[0].Length - 2))
                    .Select(column =>
                        rows.Select(row => double.Parse(row[column], CultureInfo.InvariantCulture)).ToArray()
                    ),
            ];
        }

        double[][] widest = Profiles("Nothing");

        foreach (string off in (string[])["EnableAVX512", "EnableHWIntrinsic"])
        {
            Assert.All(Profiles(off).Zip(widest), pair => Assert.InRange(Lab.Error(pair.First, pair.Second), 0, 1e-9));
        }
    }
}

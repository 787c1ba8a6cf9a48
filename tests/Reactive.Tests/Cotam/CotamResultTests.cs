using Reactive.Results;

namespace Reactive.Tests;

/// <summary>Imported models against CoTAM's printed results and closed forms.</summary>
public sealed class CotamResultTests : IDisposable
{
    private const double Tolerance = 2e-3;
    private readonly Deck deck = new();

    public void Dispose() => deck.Dispose();

    /// <summary>Input and results are those of Sieger (1993), sections 5.6 and 5.7.</summary>
    [Fact]
    public void Arsenate_gives_the_published_curve_and_profile()
    {
        Stoff arsenic = new("As", 15, 3, 0.4, 2.958, 0.091, 100, 9.99, 6.116) { Factor = 15 };
        RunResult result = deck.With(
                "a.DAT",
                Deck.Dat([arsenic], 24, 64.5, 1.4, end: 2.972, cell: 0.2, density: 1.96, porosity: 0.31, every: 0.1)
            )
            .Run();

        Assert.InRange(Lab.Error(Curve(result, "As")[^5..], [13.418, 13.487, 13.551, 13.61, 13.65]), 0, Tolerance);
        double[] sorbed = result.Profiles[^1].Series.Of("sorbed(As)");
        Assert.InRange(Lab.Error([sorbed[0], sorbed[^1]], [9.1318, 8.3410]), 0, Tolerance);
    }

    [Theory]
    [InlineData(null, null, null, null, 1.6)]
    [InlineData("m", "yr", "mol/cm3", null, 1.6)]
    [InlineData("mm", "h", "ug/L", "kg/m3", 1600)]
    public void Linear_sites_match_the_exact_solution_in_any_consistent_units(
        string? length,
        string? time,
        string? concentration,
        string? densityUnit,
        double density
    )
    {
        // Density/porosity × P is 1 for Henry, and 0.8 and 2 for the two slow sites.
        double p = 0.4 / density;
        deck.With(
            "a.DAT",
            Deck.Dat(
                [new("H", 2, 1, 7, p), new("F", 3, 2, 5, 0.8 * p, 1, 0.3, 2 * p, 1)],
                diffusion: 0.2,
                end: 8,
                density: density
            )
        );
        RunResult result = deck.Run(
            deck.Request with
            {
                LengthUnit = length,
                TimeUnit = time,
                ConcentrationUnit = concentration,
                DensityUnit = densityUnit,
            }
        );

        ExactColumn henry = new([new(10, 0.4, 2, 2.7, retardation: 2)], Outlet: "transmissive");
        ExactColumn slow = new(
            [new(10, 0.4, 2, 2.7, s => s * (1 + 0.8 * 5 / (s + 5) + 2 * 0.3 / (s + 0.3)))],
            Outlet: "transmissive"
        );
        Assert.InRange(Lab.Error(Curve(result, "H"), Times(8).Select(t => 2 * henry.Resident(10, t))), 0, Tolerance);
        Assert.InRange(Lab.Error(Curve(result, "F"), Times(8).Select(t => 3 * slow.Resident(10, t))), 0, Tolerance);
    }

    [Fact]
    public void A_saturated_column_holds_what_both_Freundlich_sites_give()
    {
        RunResult result = deck.With("a.DAT", Deck.Dat([new("F", 9, 2, 5, 0.3, 0.5, 2, 0.01, 1.5)], end: 40, every: 40))
            .Run();

        Assert.Equal(0.3 * 3 + 0.01 * 27, result.Profiles[^1].Series.Of("sorbed(F)")[^1], 1e-3);
    }

    [Fact]
    public void Properties_by_depth_match_the_exact_solution_for_layers()
    {
        deck.With(
            "a.DAT",
            Deck.Dat([new("A", 1, 1, 0, 0.25), new("off", 1) { IsActive = false }, new("B", 1)], end: 6)
        );
        RunResult result = deck.With(
                "A.par",
                Deck.Par(
                    Enumerable
                        .Range(0, 10)
                        .Select(i =>
                            i < 4 ? (double[])[99, 1, 1.6, 0.4, 5, 0.5, 0.1, 9, 2] : [99, 1, 2, 0.25, 8, 0.2, 0.3, 9, 1]
                        )
                )
            )
            .Run();

        ExactColumn a = new([new(4, 0.4, 2, 2.6, 2), new(6, 0.25, 2, 1.9, 3)], Outlet: "transmissive");
        ExactColumn b = new([new(4, 0.4, 2, 4.5), new(6, 0.25, 2, 2.6)], Outlet: "transmissive");
        Assert.InRange(Lab.Error(Curve(result, "A"), Times(6).Select(t => a.Resident(10, t))), 0, Tolerance);
        Assert.InRange(Lab.Error(Curve(result, "B"), Times(6).Select(t => b.Resident(10, t))), 0, Tolerance);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Oxygen_falls_in_a_parabola_until_none_is_left(int signOfTable)
    {
        deck.With("a.DAT", Deck.Dat(Deck.Redox((1, 0.5)), velocity: 0, diffusion: 200, end: 3, every: 3));
        RunResult result = deck.With("a.ums", Deck.Ums(Cells(x => [x, 6.6, -5.5]), signOfTable)).Run();

        double depth = Math.Sqrt(2 * 200 * 0.5 / 5.5);
        Assert.InRange(
            Lab.Error(
                result.Profiles[^1].Series.Of("O2"),
                Cells(x => [x]).Select(x => 0.5 * Math.Pow(Math.Max(0, 1 - x[0] / depth), 2))
            ),
            0,
            Tolerance
        );
    }

    /// <summary>Nothing moves, so each cell is a batch: sulfate is reduced, and reaction 11 takes solute 12, Fe+3, to Fe+2.</summary>
    [Theory]
    [InlineData(6.6, 6.6)]
    [InlineData(4, 12)]
    public void Organic_matter_closes_usual_and_own_half_reactions_at_each_depth(double upperRatio, double lowerRatio)
    {
        double Ratio(double x) => x < 5 ? upperRatio : lowerRatio;
        static double Sulfate(double x) => x < 3 ? 0.1 : 0.2;
        deck.With(
            "a.DAT",
            Deck.Dat(
                [.. Deck.Redox((5, 0), (6, 0), (7, 0), (9, 0), (10, 0), (11, 0)), new("Fe+3", 0)],
                velocity: 0,
                end: 2,
                loads: true
            )
        );
        deck.With(
            "a.UMS",
            Deck.Ums(
                Cells(x => [x, Ratio(x), 0, 0, 0, 0, 0, 0, 0, 0, -Sulfate(x), 0, -0.3]),
                own: [(12, 11, 1), (5, 11, -1)]
            )
        );
        deck.With("a.PRX", Deck.Prx(("Stoff 6", Cells(x => [x, 5, 0, 0])), ("Fe+3", Cells(x => [x, 1, 0, 0]))));
        IReadOnlyList<Series> end = deck.Run().Profiles[^1].Series;

        void Expect(string name, Func<double, double> at) =>
            Assert.InRange(Lab.Error(end.Of(name), Cells(x => [x]).Select(x => at(x[0]))), 0, Tolerance);
        double Organic(double x) => 2 * (8 * Sulfate(x) + 0.3) / (4 * Ratio(x) + 8);
        Expect("SO4-2", x => 5 - 2 * Sulfate(x));
        Expect("HS-", x => 2 * Sulfate(x));
        Expect("Fe+2", _ => 0.6);
        Expect("Fe+3", _ => 0.4);
        Expect("NO3-", Organic);
        Expect("HCO3-", x => Ratio(x) * Organic(x));
        Expect("H+", x => (5 * Ratio(x) + 9) * Organic(x) - 9 * 2 * Sulfate(x));
    }

    /// <summary>With f = K c, S − K c decays at rate × (1 + K), and c + S stays.</summary>
    [Fact]
    public void A_start_keeps_c_and_each_site_of_each_cell()
    {
        deck.With(
            "a.DAT",
            Deck.Dat(
                [
                    new("H", 0, 1, 0, 0.5),
                    new("F", 0, 2, 0, 0, 0, 0.2, 0.25, 1),
                    new("both", 0, 2, 0.5, 0, 0, 0.1, 0, 0),
                ],
                velocity: 0,
                end: 2,
                loads: true
            )
        );
        deck.With(
            "a.Prx",
            Deck.Prx(
                ("F", Cells(x => [x, x < 5 ? 1 : 2, 0, 6])),
                ("h", Cells(x => [x, x < 5 ? 3 : 4, 7, 0])),
                ("both", Cells(x => [x, 0, 1, 2]))
            )
        );
        IReadOnlyList<Series> end = deck.Run().Profiles[^1].Series;

        static double Relaxed(double c) => (c + 6 - (6 - c) * Math.Exp(-0.2 * 2 * 2)) / 2;
        Assert.InRange(Lab.Error([end.Of("F")[2], end.Of("F")[7]], [Relaxed(1), Relaxed(2)]), 0, Tolerance);
        Assert.InRange(Lab.Error([end.Of("H")[2], end.Of("H")[7], end.Of("sorbed(H)")[7]], [3, 4, 2]), 0, Tolerance);
        Assert.Equal(1 - Math.Exp(-1) + 2 * (1 - Math.Exp(-0.2)), end.Of("both")[5], Tolerance);
    }

    [Fact]
    public void Measurements_on_the_exact_curve_leave_no_residual()
    {
        ExactColumn exact = new([new(10, 0.4, 2, 2.5)], Outlet: "transmissive");
        deck.With("a.DAT", Deck.Dat([new("A", 1), new("Br, \"neu\"", 20) { Factor = 20 }], end: 2));
        string model = deck.With(
                "a.EXP",
                [
                    "Messwerte",
                    "",
                    "",
                    "3 1.0",
                    "2 20.0",
                    Deck.Row(1, exact.Resident(10, 1), 4, 20 * exact.Resident(4, 2)),
                    Deck.Row(1.5, -1e5, 8, 20 * exact.Resident(8, 2)),
                    Deck.Row(1.8, exact.Resident(10, 1.8), -1e5, -1e5),
                ]
            )
            .Model(deck.Request with { Measured = "Br, \"neu\"" });
        IReadOnlyList<Comparison> comparisons = Studies.Fitting.Curves.Compare(
            "a.json",
            Lab.Model(model, deck.Folder.Path),
            new()
        );

        Assert.Equal([2, 2], comparisons.Select(comparison => comparison.Values.Count));
        Assert.All(comparisons, comparison => Assert.InRange(comparison.Rmse, 0, 20 * Tolerance));
    }

    private static double[] Curve(RunResult result, string name) => result.Probes[0].Table.Series.Of(name);

    private static IEnumerable<double> Times(double end) =>
        Enumerable.Range(0, (int)(2 * end) + 1).Select(i => i / 2.0);

    private static IEnumerable<double[]> Cells(Func<double, double[]> row) =>
        Enumerable.Range(0, 10).Select(i => row(i + 0.5));
}

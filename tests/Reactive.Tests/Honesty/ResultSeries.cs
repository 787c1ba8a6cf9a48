using Reactive.Results;

namespace Reactive.Tests.Honesty;

/// <summary>A series as the user gets it. It is read from the result, not from the engine's own list.</summary>
internal sealed record ResultSeries(string Table, string Heading, Entry[] Entries, double[] Values)
{
    /// <summary>A head's zero is arbitrary, so its peak is its range.</summary>
    public double Peak
    {
        get
        {
            double[] values = [.. Values.Where(double.IsFinite).DefaultIfEmpty()];
            return Entries[0].Name is "head" or "level" ? values.Max() - values.Min() : values.Max(Math.Abs);
        }
    }

    /// <summary>Of every table but the map, which is a picture.</summary>
    public static List<ResultSeries> AllOf(RunResult result)
    {
        IEnumerable<ResultSeries> all =
        [
            .. AgainstTime("breakthrough", result.Breakthrough),
            .. AgainstTime("batch", result.Batch),
            .. AgainstTime("fluxes", result.Fluxes),
            .. AgainstTime("rates", result.IntegratedRates),
            .. AgainstTime("outflow", result.Outflow),
            .. result.Probes.SelectMany(probe => AgainstTime($"probe {probe.Name}", probe.Table, probe.Position)),
            .. Joined("profiles", result.Profiles),
            .. result.Peaks.Select(OfPeak),
            .. result.Balance.Rows.SelectMany(OfBalance),
            .. result.Balance.Reactions.Select(OfReaction),
            .. result.Aquifer is { } aquifer ? OfAquifer(aquifer) : [],
        ];
        return [.. all.Where(series => series.Values.Length > 0)];
    }

    private static IEnumerable<ResultSeries> AgainstTime(string name, TimeTable? table, double x = double.NaN)
    {
        foreach (Series series in table?.Series ?? [])
        {
            double[] times = table!.Times;
            Entry Row(double time, int row) =>
                new(name, series.Name, time) { X = x, Until = times[Math.Min(row + 1, times.Length - 1)] };
            yield return new(name, series.Heading, [.. times.Select(Row)], series.Values);
        }
    }

    /// <summary>All profiles of a quantity make one series.</summary>
    private static IEnumerable<ResultSeries> Joined(string table, IReadOnlyList<Profile> profiles)
    {
        foreach (var (index, series) in profiles.Take(1).SelectMany(profile => profile.Series).Index())
        {
            IEnumerable<Entry> entries = profiles.SelectMany(
                profile => profile.Positions,
                (profile, x) => new Entry(table, series.Name, profile.Time) { X = x }
            );
            IEnumerable<double> values = profiles.SelectMany(profile => profile.Series[index].Values);
            yield return new(table, series.Heading, [.. entries], [.. values]);
        }
    }

    private static ResultSeries OfPeak(EffluentPeak peak) =>
        new("peaks", new Series(peak.Name, peak.Unit, []).Heading, [new("peaks", peak.Name, peak.Time)], [peak.Value]);

    /// <summary>The row as a whole, and each term by itself.</summary>
    private static IEnumerable<ResultSeries> OfBalance(BalanceRow row)
    {
        yield return OfTerms("balance", row.Quantity, row.Quantity, Enum.GetValues<Term>(), row.Terms);
        foreach (var (term, value) in Enum.GetValues<Term>().Zip(row.Terms))
        {
            string heading = $"{row.Quantity}: {term.ToString().ToLowerInvariant()}";
            yield return OfTerms("balance", heading, row.Quantity, [term], [value]);
        }
    }

    /// <summary>All run one way. Where theory knows an extent, it is what its first reactant loses.</summary>
    private static ResultSeries OfReaction(ReactionExtent extent) =>
        OfTerms("reactions", extent.Name, extent.Equation.Split(' ')[0], [Term.Consumed], [extent.Forward]);

    private static ResultSeries OfTerms(string table, string heading, string name, Term[] terms, double[] values) =>
        new(table, heading, Array.ConvertAll(terms, term => new Entry(table, name, 0) { Term = term }), values);

    private static IEnumerable<ResultSeries> OfAquifer(AquiferResult aquifer)
    {
        Profile[] Scattered(Func<Snapshot, IReadOnlyList<Series>> of) =>
            [
                .. from snapshot in aquifer.Snapshots
                where of(snapshot).Count > 0
                select new Profile(snapshot.Time, new double[of(snapshot)[0].Values.Length], of(snapshot)),
            ];

        return
        [
            .. Joined("maps", Scattered(snapshot => snapshot.Cells)),
            .. Joined("maps", Scattered(snapshot => snapshot.DarcyFlux)),
            .. Joined("profiles", Scattered(snapshot => snapshot.AtPlaces)),
            .. aquifer.Boundaries.SelectMany(boundary => AgainstTime(boundary.Name, boundary.Table)),
            .. aquifer.Boundaries.SelectMany(OfBudget),
        ];
    }

    private static IEnumerable<ResultSeries> OfBudget(BoundaryResult boundary) =>
        boundary.Budget.Select(
            (row, index) =>
                OfTerms(
                    "budget",
                    index == 0 ? boundary.Name : $"{boundary.Name}: {row.Quantity}",
                    row.Quantity,
                    [Term.In, Term.Out],
                    [row.In, row.Out]
                )
        );
}

using Reactive.Results;

namespace Reactive.Studies;

/// <summary>What a run found, in the units that the model asks for. A table that the geometry lacks is null.</summary>
public sealed class Prediction
{
    internal Prediction(RunResult result)
    {
        Series Time(double[] times) => new("time", result.TimeUnit, times);
        ResultTable? Over(TimeTable? table) =>
            table is null
                ? null
                : new([
                    Time(table.Times),
                    .. table.PoreVolumes is { } volumes ? [new("pore volumes", "", volumes)] : (Series[])[],
                    .. table.Series,
                ]);

        Breakthrough = Over(result.Breakthrough);
        Batch = Over(result.Batch);
        Fluxes = Over(result.Fluxes);
        Probes = result.Probes.ToDictionary(probe => probe.Name, probe => Over(probe.Table)!);
        Profiles = result.Aquifer is { } aquifer
            ? [.. aquifer.Snapshots.Select(snapshot => AquiferTables.Of(snapshot, result))]
            :
            [
                .. result.Profiles.Select(profile => new ResultTable([
                    Time([.. profile.Positions.Select(_ => profile.Time)]),
                    new("x", result.LengthUnit, profile.Positions),
                    .. profile.Series,
                ])),
            ];
        Boundaries = (result.Aquifer?.Boundaries ?? []).ToDictionary(
            boundary => boundary.Name,
            boundary => Over(boundary.Table)!
        );
        PathLines = [.. (result.Aquifer?.PathLines ?? []).Select(line => AquiferTables.Of(line, result))];
        Balance = result.Balance.Rows.ToDictionary(row => row.Quantity, row => new MassBalance(row));
        ErrorEstimate = result.Accuracy.Estimate;
        Warnings = result.Warnings;
    }

    /// <summary>A column's effluent, against time and pore volumes.</summary>
    public ResultTable? Breakthrough { get; }

    /// <summary>The content of a batch, against time.</summary>
    public ResultTable? Batch { get; }

    /// <summary>Across a sediment's surface, downward positive, against time.</summary>
    public ResultTable? Fluxes { get; }

    /// <summary>Resident quantities against time, by the probe's name.</summary>
    public IReadOnlyDictionary<string, ResultTable> Probes { get; }

    /// <summary>Resident quantities against x, and in an aquifer y and z, one table for each time.</summary>
    public IReadOnlyList<ResultTable> Profiles { get; }

    /// <summary>What passes each boundary of an aquifer, against time, by its name.</summary>
    public IReadOnlyDictionary<string, ResultTable> Boundaries { get; }

    /// <summary>An aquifer's path lines, in the order in which they are asked for.</summary>
    public IReadOnlyList<Trajectory> PathLines { get; }

    /// <summary>By the name of a species or an element.</summary>
    public IReadOnlyDictionary<string, MassBalance> Balance { get; }

    /// <summary>The numerical error of the worst series, relative to its peak; null if it is unknown.</summary>
    public double? ErrorEstimate { get; }

    /// <summary>What is doubtful in the solution, such as a tolerance that was not met.</summary>
    public IReadOnlyList<string> Warnings { get; }
}

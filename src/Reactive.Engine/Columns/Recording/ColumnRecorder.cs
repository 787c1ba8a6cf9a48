using Reactive.Engine.Algebra;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Engine.Columns.Recording;

/// <summary>Keeps what one solution shows at each landing.</summary>
internal sealed class ColumnRecorder
{
    private const int MapPlaces = 120;

    /// <summary>The values that shapes may hold beyond those that the profiles themselves do.</summary>
    private const double MostInShapes = 1e7;

    /// <summary>In nominal seconds.</summary>
    private const double PerSample = 1e-7;

    private readonly Model model;
    private double[]? centres;

    public ColumnRecorder(Model model, Grid grid)
    {
        this.model = model;
        IReadOnlyList<Quantity> quantities = model.Output.Quantities;
        Rows Table(string name, Func<Quantity, bool>? takes = null) =>
            new(
                name,
                Enumerable
                    .Range(0, quantities.Count)
                    .Where(q => takes?.Invoke(quantities[q]) ?? true)
                    .Select(q => (q, quantities[q].Name, quantities[q].Unit))
            );

        bool isBatch = model.Domain.Kind == GeometryKind.Batch;
        Main = isBatch
            ? Table("batch")
            : Table("breakthrough", quantity => quantity.IsInWater && model.Domain.Kind == GeometryKind.Column);
        IReadOnlyList<FluxScale> fluxes = model.Output.Fluxes;
        bool irrigates = model.Stages[0].Chemistry.Reactions.Exists(process => process.Kind == ProcessKind.Irrigation);
        Fluxes = new("fluxes", fluxes.Select((flux, k) => (k, flux.Species.Name, flux.Unit)));
        Irrigation = new(
            "fluxes",
            fluxes
                .Select((flux, k) => (k, $"irrigation({flux.Species})", flux.Unit))
                .Where(flux => irrigates && fluxes[flux.k].Species.Dissolved is not null)
        );
        IntegratedRates = new("rates", model.Output.IntegratedRates.Select((rate, r) => (r, rate.Name, rate.Unit)));
        Probes = [.. model.Output.Probes.Select(probe => Table($"probe {probe.Name}"))];
        Profiles = Table("profiles");
        Map = Table("map");
        Positions = model.Output.ProfilePositions ?? grid.Centres[..grid.Inside];
        MapPositions = isBatch
            ? []
            : [.. Enumerable.Range(0, MapPlaces + 1).Select(i => model.Domain.Length * i / MapPlaces)];
        Peaks = new double[quantities.Count];
        EffluentPeaks = isBatch || Main.Values.Length == 0 ? null : new(Main);
        Outflow = model.Output.Outflows.Count > 0 ? new(model.Output) : null;
        EffluentFlanks = new(Main, model.Domain.Length);
        ProbeFlanks = Array.ConvertAll(Probes, probe => new FlankWatch(probe, model.Domain.Length));
    }

    /// <summary>Whether it also keeps what only an estimate of the error needs: shapes and flanks.</summary>
    public required bool IsCompared { get; init; }

    /// <summary>The effluent of a column, or the content of a batch.</summary>
    public Rows Main { get; }

    public PeakWatch? EffluentPeaks { get; }

    public FlankWatch EffluentFlanks { get; }

    public FlankWatch[] ProbeFlanks { get; }

    public OutflowMeter? Outflow { get; }

    public Rows Fluxes { get; }

    public Rows Irrigation { get; }

    public Rows IntegratedRates { get; }

    public Rows[] Probes { get; }

    /// <summary>Each profile's positions in turn.</summary>
    public Rows Profiles { get; }

    /// <summary>For each profile and quantity. Where they would take too much memory, the later ones are missing.</summary>
    public List<ProfileShape[]> Shapes { get; } = [];

    public Rows Map { get; }

    public double[] Positions { get; }

    public double[] MapPositions { get; }

    public List<double> Times { get; } = [];

    public List<double> ProfileTimes { get; } = [];

    public List<double> MapTimes { get; } = [];

    /// <summary>The largest magnitude of each quantity at any place and landing.</summary>
    public double[] Peaks { get; }

    /// <summary>In nominal seconds. The map counts even if it is not drawn, so that it changes no result.</summary>
    public double WorkAt(Landing landing, int cells)
    {
        int samples =
            (landing.IsProfile ? Positions.Length + cells : 0)
            + (landing.IsMap ? MapPositions.Length : 0)
            + Probes.Length;
        return Peaks.Length * (WorkBudget.OfSweep(cells) + PerSample * samples);
    }

    public void Record(Landing landing, ColumnObserver observer, bool drawsMap)
    {
        ProfileSampler[] samplers = observer.Samplers;
        for (int q = 0; q < Peaks.Length; q++)
        {
            // A logarithm has no peak to speak of, so its bends count in tens.
            Peaks[q] =
                model.Output.Quantities[q].IsLogarithm ? 10
                : samplers[q].Cells.Peak() is >= 0 and var peak ? Math.Max(Peaks[q], peak)
                : Peaks[q];
        }

        if (landing.IsOutput)
        {
            Times.Add(landing.Time);
            Main.Add(model.Domain.Kind == GeometryKind.Batch ? q => samplers[q].Cells[0] : observer.InEffluent);
            EffluentPeaks?.Watch(landing.Time, observer.InEffluent);
            Fluxes.Add(k => observer.SurfaceFlux(model.Output.Fluxes[k]));
            Irrigation.Add(k => observer.Irrigation(model.Output.Fluxes[k]));
            IntegratedRates.Add(observer.IntegratedRate);
            for (int p = 0; p < Probes.Length; p++)
            {
                Sample(Probes[p], [model.Output.Probes[p].Position], samplers);
            }

            if (IsCompared)
            {
                WatchFlanks(observer);
            }
        }

        if (landing.IsProfile)
        {
            ProfileTimes.Add(landing.Time);
            Sample(Profiles, Positions, samplers);
            KeepShapes(observer);
        }

        if (landing.IsMap && drawsMap && MapPositions.Length > 0)
        {
            MapTimes.Add(landing.Time);
            Sample(Map, MapPositions, samplers);
        }
    }

    private static void Sample(Rows rows, double[] positions, ProfileSampler[] samplers)
    {
        for (int i = 0; i < rows.Values.Length; i++)
        {
            foreach (double x in positions)
            {
                rows.Values[i].Add(samplers[rows.IndexOf(i)].At(x));
            }
        }
    }

    private void WatchFlanks(ColumnObserver observer)
    {
        for (int p = 0; p < Probes.Length; p++)
        {
            ProbeFlanks[p].Watch(observer.Samplers, model.Output.Probes[p].Position);
        }

        if (EffluentPeaks is not null && observer.FreeOutlet is { } outlet)
        {
            EffluentFlanks.Watch(observer.Samplers, outlet);
        }
    }

    private void KeepShapes(ColumnObserver observer)
    {
        Grid grid = observer.Grid;
        bool hasRoom =
            model.Output.ProfilePositions is null
            || (double)ProfileTimes.Count * grid.Cells * Peaks.Length <= MostInShapes;
        if (IsCompared && hasRoom)
        {
            Unit length = model.Output.LengthUnit;
            double[] places = centres ??= Array.ConvertAll(grid.Centres[..grid.Inside], length.FromSI);
            Shapes.Add(
                Array.ConvertAll(observer.Samplers, sampler => new ProfileShape(sampler.Freeze(), places, length))
            );
        }
    }
}

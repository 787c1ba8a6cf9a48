using Reactive.Engine.Algebra;
using Reactive.Engine.Aquifers.Flow;
using Reactive.Engine.Formulas;
using Reactive.Engine.Planning;
using Reactive.Models.Aquifers;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;

namespace Reactive.Engine.Aquifers.Transport;

/// <summary>Advection and dispersion of the dissolved species in an aquifer during one stage, on whatever flow it is given.</summary>
internal sealed class AquiferTransport
{
    /// <summary>A held cell exchanges its water this many times faster than anything else moves it.</summary>
    private const double Holding = 1e5;

    private readonly AquiferVolumes volumes;
    private readonly IReadOnlyList<Boundary> boundaries;
    private readonly Tape properties;
    private readonly DispersionTensor dispersion;
    private readonly List<Stencil> stencils = [];
    private readonly bool[] holds;
    private readonly bool watersVary;
    private FlowField? flow;
    private bool isJoined;
    private double time = double.NaN;

    public AquiferTransport(AquiferVolumes volumes, Model model, Stage stage)
    {
        AquiferStage aquifer = stage.Aquifer!;
        this.volumes = volumes;
        boundaries = aquifer.Boundaries;
        properties = new(volumes, volumes.Medium);
        Formula[] dispersivities =
        [
            model.Domain.ByLayer(i => stage.Layers[i].Dispersivity),
            aquifer.TransverseDispersivity,
            aquifer.VerticalDispersivity,
        ];
        Links = new(volumes.Grid, boundaries, Array.Exists(dispersivities, one => one.Constant != 0));
        Sweep = new(Links, volumes.Cells);
        dispersion = new(
            volumes,
            Links,
            properties.Add(dispersivities[0]),
            properties.Add(dispersivities[1]),
            properties.Add(dispersivities[2])
        );
        Movers = [.. model.Variables.Where(species => species.MovesWithWater).Select(species => species.Index)];
        Fluxes = new LinkFlux?[model.Variables.Count];
        List<Formula> diffusions = [];
        foreach (int k in Movers)
        {
            Formula diffusion = model.Domain.ByLayer(i => stage.Layers[i].Diffusion[k]);
            int same = diffusions.FindIndex(other =>
                other.Constant is not null && other.Constant == diffusion.Constant
            );
            if (same < 0)
            {
                diffusions.Add(diffusion);
                stencils.Add(new(Links, Sweep, dispersion, properties.Add(diffusion)));
            }

            Fluxes[k] = new(Links, stencils[same < 0 ? ^1 : same], volumes.InverseWater);
        }

        holds = new bool[boundaries.Count];
        watersVary = aquifer.Formulas().Any(formula => formula.Varies.HasFlag(Variation.Time));
    }

    public Links Links { get; }

    public Sweep Sweep { get; }

    /// <summary>The variables that move with the water.</summary>
    public int[] Movers { get; }

    /// <summary>For each variable; null if it does not move.</summary>
    public LinkFlux?[] Fluxes { get; }

    /// <summary>The cells whose concentrations are held now.</summary>
    public HashSet<int> HeldCells { get; } = [];

    /// <summary>Takes effect when the time is next set. The volumes must be those of this flow by then.</summary>
    public void SetFlow(FlowField field)
    {
        isJoined = isJoined && ReferenceEquals(flow, field);
        flow = field;
    }

    /// <summary>The same after the water table has moved.</summary>
    public void Refresh() => isJoined = false;

    /// <summary>The sources and held zones that bring something now, but only to dry cells.</summary>
    public IEnumerable<string> Stranded(double now) =>
        boundaries
            .Where(
                (boundary, b) =>
                    boundary is PointRelease or HeldZone
                    && Enumerable
                        .Range(Links.Contacts[b], boundary.Contacts.Count)
                        .All(way => volumes.Saturated[Links.From[way]] <= 0 && Links.Flow[way] == 0)
                    && (
                        holds[b]
                        || (boundary as PointRelease)?.Source.Releases.Any(release => release.Rate.At(0, now) != 0)
                            == true
                    )
            )
            .Select(boundary => boundary.Name);

    /// <summary>Returns whether the coefficients have changed.</summary>
    public bool SetTime(double now)
    {
        bool changed = properties.SetTime(now) | !isJoined;
        for (int b = 0; b < holds.Length; b++)
        {
            bool held = boundaries[b].HoldsWater && boundaries[b].Acts.At(0, now) != 0;
            changed = changed || held != holds[b];
            holds[b] = held;
        }

        if (changed)
        {
            Join();
        }

        for (int b = 0; b < holds.Length && (changed || (watersVary && now != time)); b++)
        {
            foreach (int k in Movers)
            {
                Bring(b, k, now);
            }
        }

        time = now;
        isJoined = true;
        return changed;
    }

    /// <summary>Adds what the sources release at once at this time.</summary>
    public void ReleaseAtOnce(double now, Field[] totals, Action<int, int, double> book)
    {
        foreach (var (b, boundary) in boundaries.Index())
        {
            foreach (
                var (species, _, amount) in boundary is PointRelease { Source: var source }
                && Timeline.Starts(source, now)
                    ? source.Releases
                    : []
            )
            {
                foreach (var (cell, _, share) in boundary.Contacts)
                {
                    totals[species.Index][volumes.WetUnder(cell)] +=
                        share * amount * volumes.InverseWater[volumes.WetUnder(cell)];
                }

                book(b, species.Index, amount);
            }
        }
    }

    private void Join()
    {
        Links.SetFlow(flow!, volumes.WetUnder);
        dispersion.Update(DarcyFlux.Of(volumes.Grid, boundaries, flow!, volumes.Thickness));
        Sweep.Arrange(dispersion.Cross);
        HeldCells.Clear();
        HeldCells.UnionWith(
            boundaries
                .Where((_, b) => holds[b])
                .SelectMany(boundary => boundary.Contacts)
                .Where(contact => contact.Side == Side.None)
                .Select(contact => contact.Cell)
        );
        foreach (Stencil stencil in stencils)
        {
            stencil.Join();
            List<(int Way, double Conductance)> opened = [];
            foreach (var (b, boundary) in boundaries.Index().Where(one => holds[one.Index]))
            {
                opened.AddRange(
                    boundary.Contacts.Select(
                        (contact, i) =>
                            (
                                Links.Contacts[b] + i,
                                contact.Side == Side.None
                                    ? Holding
                                        * (
                                            Math.Abs(stencil.Leaving[contact.Cell])
                                            + volumes.Water[contact.Cell] / UnitSymbols.Day
                                        )
                                    : HeldFace(stencil, contact, Links.Flow[Links.Contacts[b] + i])
                            )
                    )
                );
            }

            opened.ForEach(one => stencil.Open(one.Way, one.Conductance));
        }
    }

    /// <summary>The face carries the held value, as far as that makes no new extreme where water leaves.</summary>
    private static double HeldFace(Stencil stencil, Contact contact, double outflow) =>
        Math.Max(0, stencil.Half(contact.Cell, DarcyFlux.AxisOf(contact.Side), outflow) - Math.Max(0, outflow));

    private void Bring(int b, int k, double now)
    {
        Boundary boundary = boundaries[b];
        LinkFlux flux = Fluxes[k]!;
        Formula water = boundary.Water[k];
        double uniform = water.Varies.HasFlag(Variation.Place) ? double.NaN : water.At(0, now);
        double rate = (boundary as PointRelease)
            ?.Source.Releases.Where(release => release.Species.Index == k)
            .Sum(release => release.Rate.At(0, now))
            ?? 0;
        for (int i = 0, way = Links.Contacts[b]; i < boundary.Contacts.Count; i++, way++)
        {
            var (cell, side, share) = boundary.Contacts[i];
            double entering = flux.Stencil.Carry[way] - Links.Flow[way];
            double c = entering == 0 || !double.IsNaN(uniform) ? uniform : volumes.Grid.At(water, cell, now, side);
            flux.Brought[way - Links.Inner] = (entering > 0 ? entering * c : 0) + rate * share;
            flux.Include(entering > 0 ? c : double.NaN);
        }
    }
}

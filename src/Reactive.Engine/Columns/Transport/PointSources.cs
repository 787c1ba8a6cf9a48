using Reactive.Engine.Algebra;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;

namespace Reactive.Engine.Columns.Transport;

/// <summary>
/// A stage's sources on a grid. Each lies on a face, where the flux jumps by its rate. The cell behind the face gets the
/// whole rate as a process, and the face passes back the share that disperses upstream.
/// </summary>
internal sealed class PointSources(Grid grid, IReadOnlyList<Source> sources)
{
    private readonly double[] flows = new double[sources.Count];
    private readonly int[] faces = [.. sources.Select(source => grid.FaceAt(source.X))];

    /// <summary>The water that they add, in m³/s.</summary>
    public double Flow { get; private set; }

    public bool LieOn(int face) => Array.IndexOf(faces, face) >= 0;

    /// <summary>Returns whether their water has changed.</summary>
    public bool SetTime(double time)
    {
        bool changed = false;
        Flow = 0;
        for (int s = 0; s < flows.Length; s++)
        {
            double flow = sources[s].Flow.At(0, time);
            changed = changed || flow != flows[s];
            flows[s] = flow;
            Flow += flow;
        }

        return changed;
    }

    public void AddWater(Field throughFaces)
    {
        for (int s = 0; s < flows.Length; s++)
        {
            for (int face = faces[s] + 1; face <= grid.Cells && flows[s] != 0; face++)
            {
                throughFaces[face] += flows[s];
            }
        }
    }

    /// <summary>Tells each species' flux what passes back, by the balance that <see cref="FaceFlux.Join"/> strikes at the face.</summary>
    public void SetBackflows(WaterTransport water, double time)
    {
        for (int m = 0; m < water.Movers.Length && faces.Length > 0; m++)
        {
            (water.Fluxes[water.Movers[m]]!.Backflows ??= []).Clear();
        }

        for (int s = 0; s < faces.Length; s++)
        {
            int face = faces[s];
            for (int r = 0; r < sources[s].Releases.Count && face > 0 && sources[s].X < grid.Faces[grid.Inside]; r++)
            {
                var (species, rate, _) = sources[s].Releases[r];
                double flow = water.Advects ? water.Flow[face] : 0;
                double leaving = water.Advects ? water.Flow[face + 1] : 0;
                double back = Math.Max(water.Conductance(species.Index, face - 1), flow) - flow;
                double on = Math.Max(water.Conductance(species.Index, face), -flow) + leaving;
                water.Fluxes[species.Index]!.Backflows!.Add(
                    new(face, (back + on > 0 ? back / (back + on) : 0) * rate.At(0, time))
                );
            }
        }
    }

    /// <summary>Adds what comes at once at this time to the two cells beside each source, so that its centre of mass is at the face.</summary>
    public bool ReleaseAtOnce(double time, Field[] totals, Ledger ledger)
    {
        bool released = false;
        for (int s = 0; s < faces.Length; s++)
        {
            int face = faces[s];
            double before =
                face == 0 || sources[s].X >= grid.Faces[grid.Inside]
                    ? 0
                    : grid.Width(face) / (grid.Width(face - 1) + grid.Width(face));
            foreach (var (species, _, amount) in Timeline.Starts(sources[s], time) ? sources[s].Releases : [])
            {
                totals[species.Index][face - 1] += before * amount * grid.InverseWater[face - 1];
                totals[species.Index][face] += (1 - before) * amount * grid.InverseWater[face];
                ledger.BookInflow(species.Index, amount);
                released |= amount != 0;
            }
        }

        return released;
    }
}

/// <summary>What a source sends back through its face, per s.</summary>
internal readonly record struct Backflow(int Face, double Rate);

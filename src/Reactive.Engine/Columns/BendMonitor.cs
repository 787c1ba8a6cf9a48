using Reactive.Engine.Columns.Recording;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Models.Description;

namespace Reactive.Engine.Columns;

/// <summary>Watches a coarse solution for places where it bends more than its cells can follow, such as a thin layer at the inlet.</summary>
internal sealed class BendMonitor(Grid grid, IReadOnlyList<Quantity> watched, bool seesFronts)
{
    /// <summary>How far a cell of the coarsest grid may lie off the line through its neighbours, relative to the peak.</summary>
    private const double Allowed = 0.01;

    /// <summary>A cell this many times narrower than the widest lies in a thin layer.</summary>
    private const double Thin = 30;

    /// <summary>A thin layer takes few cells, so it gets them this much finer.</summary>
    private const double ThinGain = 3;

    private readonly double[][] inProfiles = New(grid, watched.Count);
    private readonly double[][] rootSums = New(grid, watched.Count);
    private readonly int quantities = watched.Count;
    private readonly double[] bends = new double[grid.Cells];
    private int count;

    /// <summary>A profile counts in full, unless it has mineral fronts, which no grid makes smooth. Otherwise a bend counts by how long it stays, since a moving front favours no place.</summary>
    public void Watch(Landing landing, ColumnObserver observer)
    {
        count += landing.IsMap ? 1 : 0;
        for (int q = 0; q < quantities && (landing.IsMap || landing.IsProfile); q++)
        {
            observer.Samplers[q].MeasureBends(bends);
            for (int i = 0; i < grid.Inside; i++)
            {
                bends[i] = double.IsFinite(bends[i]) ? bends[i] : 0;
                inProfiles[q][i] = Math.Max(inProfiles[q][i], landing.IsProfile && !seesFronts ? bends[i] : 0);
                rootSums[q][i] += landing.IsMap ? Math.Sqrt(bends[i]) : 0;
            }
        }
    }

    /// <summary>The places that need smaller cells; none if no cell is too wide by half again.</summary>
    public List<FinePlace> FinePlaces(double[] peaks)
    {
        List<FinePlace> places = [];
        bool isNeeded = false;
        double widest = Enumerable.Range(0, grid.Inside).Max(grid.Width);
        for (int i = 0; i < grid.Inside; i++)
        {
            double excess = 0;
            for (int q = 0; q < quantities; q++)
            {
                double root = Math.Max(Math.Sqrt(inProfiles[q][i]), rootSums[q][i] / Math.Max(1, count));
                excess =
                    peaks[q] > 0 && !watched[q].IsIncidental && (watched[q].IsInWater || !seesFronts)
                        ? Math.Max(excess, root / Math.Sqrt(Allowed * peaks[q]))
                        : excess;
            }

            excess *= grid.Width(i) < widest / Thin ? ThinGain : 1;
            if (excess > 1)
            {
                double size = grid.Width(i) / Math.Min(excess, 8);
                places.AddRange(new(grid.Faces[i], size), new(grid.Centres[i], size), new(grid.Faces[i + 1], size));
                isNeeded |= excess > 1.5;
            }
        }

        return isNeeded ? places : [];
    }

    private static double[][] New(Grid grid, int quantities) =>
        [.. Enumerable.Range(0, quantities).Select(_ => new double[grid.Cells])];
}

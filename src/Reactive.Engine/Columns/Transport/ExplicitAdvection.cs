using Reactive.Engine.Algebra;
using Reactive.Engine.Chemistry;
using Reactive.Engine.Grids;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;

namespace Reactive.Engine.Columns.Transport;

/// <summary>
/// Advection split off as an explicit step, for flows that dispersion hardly smooths. The default is QUICKEST with
/// the ULTIMATE limiter (Leonard 1991), which is of third order and makes no new extreme. The other schemes
/// differ in the value that they propose for a face, and share the limiter.
/// </summary>
internal sealed class ExplicitAdvection(ColumnSystem system, Advection scheme, Model model) : IExplicitTransport
{
    private readonly Grid grid = system.Grid;
    private readonly WaterTransport water = system.Water;
    private readonly Field[] fastest = FastestMobilities(system, model);
    private readonly CipProfiles? cip =
        scheme == Advection.Cip ? new(system.Grid, system.Water, system.Variables.Count) : null;

    /// <summary>The step in which the fastest front crosses a whole cell.</summary>
    public double LongestStep()
    {
        double rate = 0;
        foreach (int k in water.Movers)
        {
            rate = Math.Max(rate, CrossingRate(fastest[k], OwnMobility(system, k)));
        }

        return 1 / rate;
    }

    public void Advect(double step, Transfers transfers)
    {
        int n = grid.Cells;
        int inlet = water.IsReversed ? n : 0;
        int along = water.IsReversed ? -1 : 1;
        int first = water.IsReversed ? n - 1 : 0;
        int last = n - 1 - first;
        foreach (int k in water.Movers)
        {
            Field c = system.Partition.Dissolved[k];
            Field mobility = OwnMobility(system, k);
            double entering = (water.IsReversed ? water.Last : water.First).Water is null
                ? c[first]
                : (water.IsReversed ? water.LastValues : water.FirstValues)[k];
            c[first - along] = entering;
            c[first - 2 * along] = entering;
            c[last + along] = Math.Max(
                system.IsSigned[k] ? double.NegativeInfinity : 0,
                2 * BoundaryValues.AtOutlet(system, k) - c[last]
            );
            mobility[last + along] = mobility[last];
            cip?.Trace(k, step, c, mobility);
            Sweep(step, c, mobility, fastest[k], transfers.Faces[k]);
            c[first - 2 * along] = 0;
            mobility[last + along] = 0;
            transfers.Faces[k][inlet] = step * water.Flow[inlet] * entering;
            water.JustLeft[k] =
                water.Flow[n - inlet] == 0 ? null : transfers.Faces[k][n - inlet] / (step * water.Flow[n - inlet]);
            cip?.Keep(k, c, mobility, transfers.Faces[k]);
        }
    }

    private static Field OwnMobility(ColumnSystem system, int k)
    {
        Sensitivity[] mobilities = system.Partition.Mobilities[k];
        int own = 0;
        while (mobilities[own].By != k)
        {
            own++;
        }

        return mobilities[own].Values;
    }

    /// <summary>A nonlinear isotherm may let what is about to enter run faster than anything in the column, so a range of waters is tried.</summary>
    private static Field[] FastestMobilities(ColumnSystem system, Model model)
    {
        Partition partition = system.Partition;
        Field[] fastest = Field.Several(partition.Totals.Length, system.Grid.Cells);
        if (partition.Equilibria.Length > 0)
        {
            // Among the waves of an equilibrium there is always one as fast as the water.
            Array.ForEach(system.Water.Movers, k =>
                Field.Of(system.Grid.Cells, i => 1 / InitialTotals.Share(model, system.Grid, k, i)).CopyTo(fastest[k])
            );
        }

        double[][] saved = [.. partition.Totals.Select(total => total.Span.ToArray())];
        foreach (double share in partition.IsLinear || partition.Equilibria.Length > 0 ? [] : (double[])[0, 1])
        {
            Array.ForEach(system.Water.Movers, k => partition.Dissolved[k].Span.Fill(share * system.Typical[k]));
            partition.Equilibrate();
            partition.Update();
            foreach (int k in system.Water.Movers)
            {
                for (int i = 0; i < system.Grid.Cells; i++)
                {
                    fastest[k][i] = Math.Max(fastest[k][i], OwnMobility(system, k)[i]);
                }
            }
        }

        for (int k = 0; k < saved.Length; k++)
        {
            saved[k].CopyTo(partition.Totals[k].Span);
        }

        partition.Update();
        return fastest;
    }

    [MethodImpl(Field.Hot)]
    private double CrossingRate(Field bound, Field mobility)
    {
        Field flow = water.Flow;
        Field inverseWater = grid.InverseWater;
        Lanes rate = Lanes.Zero;
        for (int i = 0, end = bound.Padded; i < end; i += Lanes.Count)
        {
            rate = Vector.MaxNative(
                rate,
                Vector.Abs(flow.Load(i + 1)) * inverseWater.Load(i) * Vector.MaxNative(bound.Load(i), mobility.Load(i))
            );
        }

        return FieldArithmetic.Largest(rate);
    }

    [MethodImpl(Field.Hot)]
    private void Sweep(double step, Field c, Field mobility, Field bound, Field passed)
    {
        Field flow = water.Flow;
        Field inverseWater = grid.InverseWater;
        int up = water.IsReversed ? 0 : -1;
        int down = -1 - up;
        int far = 2 * up - down;
        double slopeWeight = scheme == Advection.Upwind ? 0 : 0.5;
        double curveWeight = scheme == Advection.Quickest ? 1 / 6.0 : 0;
        for (int j = 0, end = passed.Padded; j < end; j += Lanes.Count)
        {
            Lanes volume = step * flow.Load(j);
            Lanes share = Vector.Abs(volume) * inverseWater.Load(j + up);
            Lanes own = mobility.Load(j + up);
            Lanes courant = 0.5 * share * (own + mobility.Load(j + down));
            Lanes upstream = c.Load(j + up);
            Lanes ahead = c.Load(j + down) - upstream;
            Lanes behind = upstream - c.Load(j + far);
            Lanes offset = cip?.Offsets.Load(j)
                ?? slopeWeight * (Lanes.One - courant) * ahead
                    - curveWeight * (Lanes.One - courant * courant) * (ahead - behind);

            // The face value lies between its neighbours, and cannot empty the upstream cell below the one before that.
            Lanes largest = Vector.MinNative(
                Vector.MaxNative(share * Vector.MaxNative(own, bound.Load(j + up)), Vector.Create(1e-12)),
                Lanes.One
            );
            Lanes room = behind * (Lanes.One - largest) / largest;
            Lanes lowest = Vector.MinNative(Vector.MaxNative(ahead, room), Lanes.Zero);
            Lanes highest = Vector.MaxNative(Vector.MinNative(ahead, room), Lanes.Zero);
            passed.Store(j, volume * (upstream + Vector.MinNative(Vector.MaxNative(offset, lowest), highest)));
        }
    }
}

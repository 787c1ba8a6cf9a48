using Reactive.Equilibrium.Binding;
using static Reactive.Equilibrium.Lanewise.CellSolver;

namespace Reactive.Equilibrium.Lanewise;

/// <summary>Hands the host what it reads off a block: the dissolved components and the quantities, with their slopes.</summary>
internal sealed class ResultWriter(ChemicalSystem system, EquilibriumCells cells, LaneNewton newton, Gauge[] gauges)
{
    private readonly int size = newton.Equations.Size;
    private readonly int followed = system.Followed;
    private readonly LaneArray gradient = new(newton.Equations.Size);
    private readonly int[] felt = new int[newton.Equations.Size];

    /// <summary>Finds the results of an iteration with their slopes, and hands both to the host. Lanes that are lost get NaN.</summary>
    [MethodImpl(LaneArray.Hot)]
    public void Write(CellBlock block, int start, Lanes lost)
    {
        foreach (int k in system.Retained)
        {
            LaneArray row = newton.Aqueous.From(k * (size + 1));
            LaneArray result = block.Result(k);
            Follow(block, row[size], row, result);
            for (int by = 0; by < followed; by++)
            {
                result[by].CopyTo(cells.DissolvedSlope(k, by)[start..]);
            }
        }

        for (int q = 0; q < gauges.Length; q++)
        {
            LaneArray result = block.Result(followed + q);
            Follow(block, gauges[q].Linearise(block, newton, gradient), gradient, result);
            for (int by = 0; by < followed; by++)
            {
                (PerKilogram * result[by]).CopyTo(cells.QuantitySlope(q, by)[start..]);
            }
        }

        WriteValues(block, start, lost & Vector.Create(double.NaN));
    }

    /// <summary>Moves the results along their slopes to the new totals. The slopes stay as they are.</summary>
    [MethodImpl(LaneArray.Hot)]
    public void Extrapolate(CellBlock block, int start)
    {
        LaneArray change = gradient;
        for (int k = 0; k < followed; k++)
        {
            change[k] = block.Totals[k] - block.Solved[k];
            block.Solved[k] = block.Totals[k];
        }

        for (int index = 0; index < followed + gauges.Length; index++)
        {
            LaneArray result = block.Result(index);
            Lanes rise = Lanes.Zero;
            for (int by = 0; by < followed; by++)
            {
                rise = Vector.MultiplyAddEstimate(result[by], change[by], rise);
            }

            result[followed] += rise;
        }

        WriteValues(block, start, Lanes.Zero);
    }

    [MethodImpl(LaneArray.Hot)]
    private void WriteValues(CellBlock block, int start, Lanes lost)
    {
        int components = system.Tableau.Components.Length;
        Lanes floor = Vector.Create(Floor);
        foreach (int k in system.Retained)
        {
            Lanes isScarce = Vector.LessThan(block.Given[k], floor) & Vector.Equals(block.Totals[k], floor);
            Lanes dissolved =
                block.Result(k)[followed] * Vector.ConditionalSelect(isScarce, block.Given[k] * (1 / Floor), Lanes.One);
            (dissolved * (1 / PerKilogram) + lost).CopyTo(cells.Dissolved(k)[start..]);
            Lanes escaped = Lanes.Zero;
            foreach (int gas in system.GasesOf[k])
            {
                escaped += system.Phase(gas).Balance[k] / PerKilogram * block.Unknowns[components + gas];
                escaped.CopyTo(cells.Escaped(k)[start..]);
            }
        }

        for (int q = 0; q < gauges.Length; q++)
        {
            (gauges[q].Finish(block, block.Result(followed + q)[followed]) + lost).CopyTo(cells.Quantity(q)[start..]);
        }
    }

    /// <summary>Carries a value through the last step, and finds its slopes by the totals from those by the unknowns.</summary>
    [MethodImpl(LaneArray.Hot)]
    private void Follow(CellBlock block, Lanes value, LaneArray tangent, LaneArray result)
    {
        int count = 0;
        for (int u = 0; u < size; u++)
        {
            if (tangent[u] != Lanes.Zero)
            {
                value = Vector.MultiplyAddEstimate(tangent[u], newton.Step[u], value);
                felt[count++] = u;
            }
        }

        result[followed] = value;
        for (int by = 0; by < followed; by++)
        {
            LaneArray response = block.Response.From(by);
            Lanes slope = Lanes.Zero;
            foreach (int u in felt.AsSpan(0, count))
            {
                slope = Vector.MultiplyAddEstimate(tangent[u], response[u * followed], slope);
            }

            result[by] = LaneMath.Finite(slope);
        }
    }
}

namespace Reactive.Equilibrium;

/// <summary>Solves the host's cells in blocks of eight, and passes over blocks whose totals have not changed.</summary>
internal sealed class CellSolver : EquilibriumSolver
{
    /// <summary>The host counts in mol/m³, and a kilogram of water is a litre.</summary>
    public const double PerKilogram = 1e-3;

    /// <summary>In mol/kgw. A scarcer element is solved at this total, and scaled down.</summary>
    public const double Floor = 1e-24;

    /// <summary>A change of this much of a total is rounding.</summary>
    private const double Unchanged = 2e-14;

    /// <summary>The last step of a diluted solve, in ln a. The host multiplies its error by the dilution.</summary>
    private const double DilutedTolerance = 1e-3;

    private readonly ChemicalSystem system;
    private readonly EquilibriumCells cells;
    private readonly LaneNewton newton;
    private readonly LaneRescue rescue;
    private readonly CellBlock[] blocks;
    private readonly Gauge[] gauges;
    private readonly Dictionary<string, Gauge> reported = [];
    private readonly LaneArray gradient, slopes;
    private readonly int size, followed;
    private double strongest;

    public CellSolver(ChemicalSystem system, EquilibriumCells cells, IReadOnlyList<string> quantities)
    {
        (this.system, this.cells, newton, rescue) = (system, cells, new(system), new(system));
        (size, followed) = (newton.Equations.Size, system.Followed);
        (gradient, slopes, blocks) = (new(size), new(followed), new CellBlock[(cells.Count + Lanes.Count - 1) / Lanes.Count]);
        for (int b = 0; b < blocks.Length; b++)
        {
            blocks[b] = new(system);
        }

        gauges = [.. quantities.Select(id => Gauge.Of(id, system))];
    }

    public override string? Warning => system.IonicStrengthWarning(strongest);

    public override double? Operations => newton.Operations + rescue.Operations;

    [MethodImpl(LaneArray.Hot)]
    public override void Solve(double accuracy)
    {
        // The last step is taken along the tangents, which leaves an error of about its square.
        double tolerance = Math.Clamp(Math.Sqrt(accuracy), 1e-7, 0.01);
        for (int b = 0; b < blocks.Length; b++)
        {
            CellBlock block = blocks[b];
            if (!Read(block, b * Lanes.Count) && block.Tolerance <= tolerance)
            {
                continue;
            }

            Lanes solved = Lanes.Zero;
            if (!double.IsInfinity(block.Tolerance))
            {
                if (block.HasResponse)
                {
                    newton.Predict(block);
                }

                solved = newton.Iterate(block, tolerance, Lanes.Zero);
            }

            Lanes lost = solved.All() ? Lanes.Zero : Rescue(block, ~solved, tolerance);
            block.Tolerance = lost.Any() ? double.PositiveInfinity : tolerance;
            newton.FindResponse(block);
            Write(block, b * Lanes.Count, lost & Vector.Create(double.NaN));
        }
    }

    /// <summary>More water is the same as less solid. The activities stay a good guess on the way there and back.</summary>
    [MethodImpl(LaneArray.Hot)]
    public override bool SolveDiluted(ReadOnlySpan<double> volumes)
    {
        for (int b = 0; b < blocks.Length; b++)
        {
            CellBlock block = blocks[b];
            int start = b * Lanes.Count;
            Lanes water = Lanes.One + Load(volumes, start);
            if (water == Lanes.One)
            {
                continue;
            }

            Read(block, start);
            ScaleSolids(block, Lanes.One / water);
            Lanes solved = double.IsInfinity(block.Tolerance) ? Lanes.Zero : newton.Iterate(block, DilutedTolerance, Lanes.Zero);
            Lanes lost = solved.All() ? Lanes.Zero : Rescue(block, ~solved, DilutedTolerance);
            Write(block, start, lost & Vector.Create(double.NaN));
            ScaleSolids(block, water);
            block.Tolerance = lost.Any() ? double.PositiveInfinity : 1;
            block.HasResponse = false;
            block.Version = -1;
        }

        return true;
    }

    public override void FillSorbents()
    {
        Sorbents.Load(system, cells);
        Array.ForEach(blocks, block => block.Tolerance = double.PositiveInfinity);
    }

    public override void Report(string id, Span<double> values)
    {
        Gauge gauge = reported.GetValueOrDefault(id) ?? (reported[id] = Gauge.Of(id, system));
        for (int b = 0; b < blocks.Length; b++)
        {
            gauge.Report(blocks[b], values.Slice(b * Lanes.Count, Lanes.Count));
        }
    }

    /// <summary>The lanes past the last cell repeat the block's first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Load(ReadOnlySpan<double> values, int start) => start + Lanes.Count <= cells.Count
        ? Vector.Create(values[start..])
        : Vector.ConditionalSelect(Vector.LessThan(Lanes.Indices, Vector.Create<double>(cells.Count - start)), Vector.Create(values[start..]), Vector.Create(values[start]));

    /// <summary>Returns whether the block's problem has changed.</summary>
    [MethodImpl(LaneArray.Hot)]
    private bool Read(CellBlock block, int start)
    {
        bool changed = block.Version != cells.PropertiesVersion;
        if (changed)
        {
            ReadProperties(block, start);
        }

        for (int k = 0; k < followed; k++)
        {
            Lanes given = PerKilogram * Load(cells.Total(k), start), total = k < system.FirstElement ? given : Vector.MaxNative(given, Vector.Create(Floor));
            foreach (int gas in system.GasesOf[k])
            {
                total = Vector.ConditionalSelect(block.Allowed[gas], given, total);
            }

            changed |= !Vector.LessThanOrEqualAll(Vector.Abs(given - block.Given[k]), Unchanged * Vector.Abs(given));
            (block.Totals[k], slopes[k]) = (total, given);
        }

        for (int k = 0; k < followed && changed; k++)
        {
            block.Given[k] = slopes[k];
        }

        return changed;
    }

    [MethodImpl(LaneArray.Hot)]
    private void ReadProperties(CellBlock block, int start)
    {
        int components = system.Tableau.Components.Length, property = 0;
        for (int k = followed; k < components; k++)
        {
            block.Scales[k] = PerKilogram * Load(cells.PropertyValues(property++), start);
            block.Totals[k] = system.Tableau.Components[k].Kind == ComponentKind.Potential ? Lanes.Zero : block.Scales[k];
        }

        for (int p = 0; p < system.Phases.Count; p++)
        {
            block.Allowed[p] = Vector.GreaterThan(Load(cells.PropertyValues(property++), start), Lanes.Zero);
            block.Targets[p] = Load(cells.PropertyValues(property++), start);
        }

        block.Version = cells.PropertiesVersion;
    }

    [MethodImpl(LaneArray.Hot)]
    private void ScaleSolids(CellBlock block, Lanes factor)
    {
        int components = system.Tableau.Components.Length;
        for (int k = followed; k < components; k++)
        {
            block.Scales[k] *= factor;
            block.Totals[k] *= factor;
        }

        for (int p = 0; p < system.Phases.Count; p++)
        {
            block.Unknowns[components + p] *= factor;
        }
    }

    /// <summary>Returns a mask of the lanes that have no equilibrium.</summary>
    [MethodImpl(LaneArray.Hot)]
    private Lanes Rescue(CellBlock block, Lanes failed, double tolerance)
    {
        Lanes lost = Lanes.Zero;
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            if (failed[lane] != 0 && !rescue.Solve(block, lane))
            {
                lost |= Vector.Equals(Lanes.Indices, Vector.Create<double>(lane));
            }
        }

        return lost | ~newton.Iterate(block, tolerance, failed);
    }

    [MethodImpl(LaneArray.Hot)]
    private void Write(CellBlock block, int start, Lanes lost)
    {
        int components = system.Tableau.Components.Length;
        foreach (int k in system.Retained)
        {
            LaneArray row = newton.Aqueous.From(k * (size + 1));
            Lanes dissolved = Follow(block, row[size], row), escaped = Lanes.Zero;
            dissolved *= Vector.ConditionalSelect(Vector.LessThan(block.Given[k], Vector.Create(Floor)) & Vector.Equals(block.Totals[k], Vector.Create(Floor)), block.Given[k] * (1 / Floor), Lanes.One);
            (dissolved * (1 / PerKilogram) + lost).CopyTo(cells.Dissolved(k)[start..]);
            for (int by = 0; by < followed; by++)
            {
                LaneMath.Finite(slopes[by]).CopyTo(cells.DissolvedSlope(k, by)[start..]);
            }

            foreach (int gas in system.GasesOf[k])
            {
                escaped += system.Phase(gas).Balance[k] / PerKilogram * block.Unknowns[components + gas];
                escaped.CopyTo(cells.Escaped(k)[start..]);
            }
        }

        for (int q = 0; q < gauges.Length; q++)
        {
            (gauges[q].Finish(block, Follow(block, gauges[q].Linearise(block, newton, gradient), gradient)) + lost).CopyTo(cells.Quantity(q)[start..]);
            for (int by = 0; by < followed; by++)
            {
                LaneMath.Finite(PerKilogram * slopes[by]).CopyTo(cells.QuantitySlope(q, by)[start..]);
            }
        }

        if (block.Tolerance <= 1e-6 && Vector.GreaterThanAny(block.Unknowns[size - 1], Vector.Create(-3.0)))
        {
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                strongest = Math.Max(strongest, Math.Exp(block.Unknowns[size - 1, lane]));
            }
        }
    }

    /// <summary>Carries a value through the last step, and leaves its derivatives by the totals in <see cref="slopes"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Follow(CellBlock block, Lanes value, LaneArray tangent)
    {
        for (int by = 0; by < followed; by++)
        {
            slopes[by] = Lanes.Zero;
        }

        for (int u = 0; u < size; u++)
        {
            if (tangent[u] != Lanes.Zero)
            {
                value = Vector.MultiplyAddEstimate(tangent[u], newton.Step[u], value);
                SparseLu.AddRow(slopes, tangent[u], block.Response.From(u * followed), followed);
            }
        }

        return value;
    }
}

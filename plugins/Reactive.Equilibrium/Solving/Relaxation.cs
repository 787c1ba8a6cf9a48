namespace Reactive.Equilibrium.Solving;

/// <summary>Minimises along one direction. It works in logarithms, so that no start is too far off.</summary>
internal sealed class Relaxation(Basis basis)
{
    private readonly Side gains = new(basis.SpeciesCount + 1);
    private readonly Side losses = new(basis.SpeciesCount + 1);

    /// <summary>Moves the members of some slots in given proportions, until the same combination of their balances holds.</summary>
    public void Relax(ReadOnlySpan<int> slots, ReadOnlySpan<double> direction)
    {
        var total = 0.0;
        for (var a = 0; a < slots.Length; a++)
        {
            total += direction[a] * basis.Totals[slots[a]];
        }

        if (!double.IsFinite(total))
        {
            return;
        }

        gains.Count = losses.Count = 0;
        if (total != 0)
        {
            (total > 0 ? losses : gains).Add(Math.Log(Math.Abs(total)), 0);
        }

        for (var i = 0; i < basis.SpeciesCount; i++)
        {
            double coefficient = 0.0;
            double slope = 0.0;
            for (var a = 0; a < slots.Length; a++)
            {
                coefficient += direction[a] * basis.Columns[slots[a]][basis.BalanceRow(i)];
                slope += direction[a] * basis.Columns[slots[a]][i];
            }

            // A species whose balance runs against its mass action counts as constant, which keeps the balance monotonic.
            if (coefficient != 0 && basis.Levels[i] > double.NegativeInfinity)
            {
                (coefficient > 0 ? gains : losses).Add(
                    basis.Levels[i] + Math.Log(Math.Abs(coefficient)),
                    coefficient * slope > 0 ? slope : 0
                );
            }
        }

        // Along several members the majors decide the step, so it is kept short of flinging traces afar.
        var step = FindStep();
        for (var a = 0; a < slots.Length && slots.Length > 1; a++)
        {
            step = Math.Abs(step * direction[a]) > 100 ? Math.CopySign(100 / direction[a], step) : step;
        }

        for (var a = 0; a < slots.Length; a++)
        {
            basis.Move(slots[a], step * direction[a]);
        }
    }

    /// <summary>Newton's method on ln(gains / losses), within a bracket.</summary>
    private double FindStep()
    {
        double step = 0.0;
        double low = double.NegativeInfinity;
        double high = double.PositiveInfinity;
        double tolerance = 0.0;
        for (var iteration = 0; iteration < 40; iteration++)
        {
            var residual = gains.LnSum(step, out var rise) - losses.LnSum(step, out var fall);
            if (!(Math.Abs(residual) > tolerance))
            {
                break;
            }

            if (!(rise - fall > 1e-9))
            {
                // Only such species are left, and the other balances must move them.
                step = iteration == 0 ? -Math.Sign(residual) : Math.Clamp(step, -2, 2);
                break;
            }

            tolerance = iteration == 0 ? Math.Clamp(0.01 * Math.Abs(residual), 1e-14, 0.01) : tolerance;
            (low, high) = residual > 0 ? (low, step) : (step, high);
            var next = step - residual / (rise - fall);
            step =
                (next >= low && next <= high && iteration % 4 != 3) || double.IsInfinity(high - low)
                    ? next
                    : (low + high) / 2;
        }

        return step;
    }

    /// <summary>The sum of exp(level + slope × step) over the terms of one sign.</summary>
    private sealed class Side(int capacity)
    {
        private readonly double[] levels = new double[capacity];
        private readonly double[] slopes = new double[capacity];

        public int Count { get; set; }

        public void Add(double level, double slope)
        {
            levels[Count] = level;
            slopes[Count] = slope;
            Count++;
        }

        public double LnSum(double step, out double derivative)
        {
            var highest = double.NegativeInfinity;
            for (var i = 0; i < Count; i++)
            {
                highest = Math.Max(highest, levels[i] + slopes[i] * step);
            }

            double sum = 0.0;
            double moment = 0.0;
            for (var i = 0; i < Count; i++)
            {
                var level = levels[i] + slopes[i] * step - highest;
                var term = level > -40 ? Math.Exp(level) : 0;
                sum += term;
                moment += term * slopes[i];
            }

            derivative = moment / sum;
            return highest + Math.Log(sum);
        }
    }
}

using Reactive.Engine.Algebra;
using Reactive.Engine.Formulas;
using Reactive.Engine.Grids;
using Reactive.Models.Description;

namespace Reactive.Engine.Chemistry;

/// <summary>
/// Inverts total = R c + s(c) in every cell by Newton's method, from the last solution. Steps that would be large are
/// taken in logarithms and inside a bracket, since fronts span a hundred decades.
/// </summary>
internal sealed partial class IsothermSolver
{
    /// <summary>In SI units. The isotherm is taken as linear below it, which also covers a negative trial total.</summary>
    private const double Floor = 1e-100;

    /// <summary>A last step this small, relative to c, leaves an error of its square.</summary>
    private const double Accuracy = 1e-5;

    private const int MostIterations = 100;
    private const int BisectFrom = 25;

    private readonly Tape tape;
    private readonly Member[] members;
    private readonly Field sum;
    private readonly Field sorbed;
    private readonly Field slope;
    private readonly Field total;
    private readonly Field retardation;
    private readonly Field low;
    private readonly Field high;
    private readonly Field ratio;
    private readonly Field? inverseLimit;
    private readonly int cells;

    public IsothermSolver(Volumes volumes, SharedIsotherm isotherm, Field[] retardations, Partition partition)
    {
        cells = volumes.Cells;
        total = new(cells);
        low = new(cells);
        high = new(cells);
        ratio = new(cells);
        retardation = retardations.Length == 1 ? retardations[0] : new(cells);
        sum = Field.Of(cells, _ => Floor);
        tape = new(volumes, symbol => symbol == isotherm.Sum ? sum : volumes.Medium(symbol));
        sorbed = tape.Add(isotherm.Sorbed);
        slope = tape.Add(isotherm.Sorbed.Derivative(isotherm.Sum));
        inverseLimit = isotherm.InverseLimit is { } inverse ? tape.Add(inverse) : null;
        members =
        [
            .. isotherm.Members.Select(
                (species, m) =>
                    new Member(
                        partition.Totals[species.Index],
                        partition.Dissolved[species.Index],
                        retardations[m],
                        isotherm.Weights[m],
                        partition.Mobilities[species.Index] = [
                            .. isotherm.Members.Select(by => new Sensitivity(by.Index, new(cells), IsConstant: false)),
                        ]
                    )
            ),
        ];
    }

    public void SetTime(double time)
    {
        if (tape.SetTime(time))
        {
            tape.Run();
        }
    }

    public void Equilibrate()
    {
        for (int i = 0; i < cells; i++)
        {
            sum[i] = Math.Max(Floor, members.Sum(member => member.Weight * member.Dissolved[i]));
        }

        tape.Run();
        foreach (Member member in members)
        {
            for (int i = 0; i < cells; i++)
            {
                member.Total[i] = member.Dissolved[i] * (member.Retardation[i] + sorbed[i] / sum[i]);
            }
        }
    }

    public void Solve()
    {
        for (int start = 0; start < cells; start += Tape.Block)
        {
            int end = Math.Min(cells, start + Tape.Block);
            int iteration = 0;
            Bracket(start, end);
            while (!Step(start, end, iteration) && ++iteration < MostIterations)
            {
                tape.RunBlock(start);
            }

            if (iteration == MostIterations)
            {
                GiveUp(start, end);
            }
        }

        if (members.Length == 1)
        {
            DivideOne();
        }
        else
        {
            DivideShared();
        }

        if (inverseLimit is { } inverse)
        {
            Precipitate(inverse);
        }
    }

    [MethodImpl(Field.Hot)]
    private void Bracket(int start, int end)
    {
        for (int i = start; i < end; i += Lanes.Count)
        {
            Lanes all = Lanes.Zero;
            Lanes most = Lanes.Zero;
            foreach (Member member in members)
            {
                Lanes held = member.Weight * Vector.MaxNative(member.Total.Load(i), Lanes.Zero);
                all += held;
                most += held / member.Retardation.Load(i);
            }

            total.Store(i, all);
            low.Store(i, Vector.Create(Floor));
            high.Store(i, Vector.MaxNative(most, Vector.Create(Floor)));
        }
    }

    /// <summary>Moves each cell that is not yet solved, and returns whether all are. It leaves s/c at the root in <see cref="ratio"/>.</summary>
    [MethodImpl(Field.Hot)]
    private bool Step(int start, int end, int iteration)
    {
        if (members.Length > 1)
        {
            AverageRetardation(start, end);
        }

        bool solved = true;
        for (int i = start; i < end; i += Lanes.Count)
        {
            Lanes c = sum.Load(i);
            Lanes s = sorbed.Load(i);
            Lanes ds = slope.Load(i);
            Lanes r = retardation.Load(i);
            Lanes missing = total.Load(i) - r * c - s;
            Lanes step = missing / (r + ds);
            Lanes isAbove = Vector.LessThanOrEqual(missing, Lanes.Zero);
            Lanes atFloor = isAbove & Vector.LessThanOrEqual(c, Vector.Create(Floor));
            step = Vector.ConditionalSelect(atFloor, Lanes.Zero, step);
            Lanes done =
                Vector.LessThanOrEqual(Vector.Abs(step), Accuracy * c)
                | Vector.GreaterThanOrEqual(Lanes.Indices, Vector.Create<double>(end - i));
            ratio.Store(i, (s + ds * step) / (c + step));
            if (done.All())
            {
                continue;
            }

            solved = false;
            Lanes below = Vector.ConditionalSelect(isAbove, low.Load(i), c);
            Lanes above = Vector.ConditionalSelect(isAbove, Vector.MinNative(c, high.Load(i)), high.Load(i));
            Lanes next = c + step;
            Lanes isSafe =
                Vector.LessThan(Vector.Abs(step), 0.5 * c)
                & Vector.GreaterThan(next, below)
                & Vector.LessThanOrEqual(next, above);
            isSafe = iteration < BisectFrom ? isSafe : Lanes.Zero;
            low.Store(i, below);
            high.Store(i, above);
            sum.Store(i, Vector.ConditionalSelect(Vector.AndNot(isSafe, done), next, c));
            for (ulong far = ~(done | isSafe).ExtractMostSignificantBits() & 0xFF; far != 0; far &= far - 1)
            {
                int cell = i + (int)ulong.TrailingZeroCount(far);
                sum[cell] = LongStep(cell, iteration >= BisectFrom);
            }
        }

        return solved;
    }

    /// <summary>Newton's step for log total against log c, which is exact for a power law.</summary>
    private double LongStep(int i, bool bisect)
    {
        double c = sum[i];
        double held = retardation[i] * c + sorbed[i];
        double steepness = retardation[i] + slope[i];
        double next = Math.Max(Floor, c * Math.Pow(total[i] / held, held / (c * steepness)));
        if (next > high[i])
        {
            next = Math.Min(high[i], c + (total[i] - held) / steepness);
        }

        return !bisect && next != c && (next > low[i] || low[i] == Floor) && next <= high[i]
            ? next
            : Math.Sqrt(low[i]) * Math.Sqrt(high[i]);
    }

    /// <summary>Marks the unsolved cells, and restarts the block so that a shorter time step begins afresh.</summary>
    private void GiveUp(int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            double step = (total[i] - retardation[i] * sum[i] - sorbed[i]) / (retardation[i] + slope[i]);
            ratio[i] = Math.Abs(step) <= Accuracy * sum[i] || (sum[i] <= Floor && step <= 0) ? ratio[i] : double.NaN;
            sum[i] = Floor;
        }

        tape.RunBlock(start);
    }

    /// <summary>Members may sorb linearly on other sites, each with its own R.</summary>
    [MethodImpl(Field.Hot)]
    private void AverageRetardation(int start, int end)
    {
        for (int i = start; i < end; i += Lanes.Count)
        {
            Lanes shared = sorbed.Load(i) / sum.Load(i);
            Lanes weighted = Lanes.Zero;
            Lanes weights = Lanes.Zero;
            foreach (Member member in members)
            {
                Lanes r = member.Retardation.Load(i);
                Lanes c = member.Weight * Vector.MaxNative(member.Total.Load(i), Lanes.Zero) / (r + shared);
                weighted += c * r;
                weights += c;
            }

            retardation.Store(
                i,
                Vector.ConditionalSelect(Vector.GreaterThan(weights, Lanes.Zero), weighted / weights, Lanes.One)
            );
        }
    }

    [MethodImpl(Field.Hot)]
    private void DivideOne()
    {
        var (totals, dissolved, _, _, mobilities) = members[0];
        Field mobility = mobilities[0].Values;
        for (int i = 0; i < cells; i += Lanes.Count)
        {
            dissolved.Store(i, totals.Load(i) / (retardation.Load(i) + ratio.Load(i)));
            mobility.Store(i, Lanes.One / (retardation.Load(i) + slope.Load(i)));
        }

        dissolved.ClearTail();
        mobility.ClearTail();
    }

    /// <summary>c_k = total_k / (R_k + K), where K = s/c depends on the sum of all members.</summary>
    [MethodImpl(Field.Hot)]
    private void DivideShared()
    {
        for (int i = 0; i < cells; i += Lanes.Count)
        {
            Lanes shared = ratio.Load(i);
            Lanes bend = (slope.Load(i) - sorbed.Load(i) / sum.Load(i)) / sum.Load(i);
            Lanes feedback = Lanes.One;
            foreach (Member member in members)
            {
                Lanes free = Lanes.One / (member.Retardation.Load(i) + shared);
                member.Dissolved.Store(i, member.Total.Load(i) * free);
                feedback += bend * free * member.Weight * Vector.MaxNative(member.Dissolved.Load(i), Lanes.Zero);
            }

            for (int k = 0; k < members.Length; k++)
            {
                Lanes free = Lanes.One / (members[k].Retardation.Load(i) + shared);
                Lanes response = bend * free * Vector.MaxNative(members[k].Dissolved.Load(i), Lanes.Zero) / feedback;
                for (int m = 0; m < members.Length; m++)
                {
                    Lanes through = response * members[m].Weight / (members[m].Retardation.Load(i) + shared);
                    members[k].Mobilities[m].Values.Store(i, (k == m ? free : Lanes.Zero) - through);
                }
            }
        }

        foreach (Member member in members)
        {
            member.Dissolved.ClearTail();
            Array.ForEach(member.Mobilities, static mobility => mobility.Values.ClearTail());
        }
    }

    private sealed record Member(
        Field Total,
        Field Dissolved,
        Field Retardation,
        double Weight,
        Sensitivity[] Mobilities
    );
}

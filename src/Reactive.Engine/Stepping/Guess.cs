using Reactive.Engine.Algebra;

namespace Reactive.Engine.Stepping;

/// <summary>Moves the totals to where an iteration is to look next.</summary>
internal static class Guess
{
    /// <summary>
    /// total += factor × direction. A reactant that would cross zero first stops just above it, so that the next
    /// iteration sees the steep side of its rate law.
    /// </summary>
    [MethodImpl(Field.Hot)]
    public static void Move(CellSystem system, int k, Field direction, double factor, bool stopAtZero = true)
    {
        Field total = system.Totals[k];
        bool stops = stopAtZero && !system.HasConstantSlopes && !system.IsSigned[k];
        Lanes threshold = Vector.Create(stops ? system.Thresholds[k] : double.PositiveInfinity);
        for (int i = 0, end = total.Padded; i < end; i += Lanes.Count)
        {
            Lanes old = total.Load(i);
            Lanes moved = old + factor * direction.Load(i);
            Lanes crosses = Vector.GreaterThan(old, threshold) & Vector.LessThan(moved, Lanes.Zero);
            total.Store(i, Vector.ConditionalSelect(crosses, 0.5 * threshold, moved));
        }
    }
}

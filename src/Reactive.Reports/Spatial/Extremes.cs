namespace Reactive.Reports.Spatial;

/// <summary>The lowest and the highest value among cells, and their slots, which are −1 if no cell has a value.</summary>
internal readonly record struct Extremes(double Min, int MinSlot, double Max, int MaxSlot)
{
    public bool IsEmpty => MaxSlot < 0;

    public static Extremes Of(double[] values) => Of(values, 0, values.Length);

    public static Extremes Of(double[] values, int start, int count)
    {
        double min = double.PositiveInfinity;
        int minSlot = -1;
        double max = double.NegativeInfinity;
        int maxSlot = -1;
        for (int slot = start; slot < start + count; slot++)
        {
            double value = values[slot];
            if (value < min && double.IsFinite(value))
            {
                min = value;
                minSlot = slot;
            }

            if (value > max && double.IsFinite(value))
            {
                max = value;
                maxSlot = slot;
            }
        }

        return new(min, minSlot, max, maxSlot);
    }
}

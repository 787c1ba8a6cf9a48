namespace Reactive.Engine.Columns.Recording;

/// <summary>The highest value of one series that is seen at ascending times, and when it is first reached.</summary>
internal sealed class Summit
{
    /// <summary>A value must beat the last by more than rounding, so that a plateau has its peak near its start.</summary>
    private const double Rounding = 1e-9;

    /// <summary>At a smooth peak the curvatures on both sides are within this factor of its own.</summary>
    private const double Alike = 2;

    private const int Middle = 2;

    private readonly (double Time, double Value)[] recent = new (double, double)[2 * Middle + 1];
    private long seen;

    /// <summary>Null until it has seen a number.</summary>
    public (double Time, double Value)? Top { get; private set; }

    public void See(double time, double value)
    {
        if (!double.IsFinite(value))
        {
            return;
        }

        Array.Copy(recent, 1, recent, 0, recent.Length - 1);
        recent[^1] = (time, value);
        Offer(time, value);
        if (++seen >= recent.Length && IsSmoothPeak())
        {
            OfferVertex();
        }
    }

    private void Offer(double time, double value)
    {
        if (Top is not { } top || value > top.Value + Rounding * Math.Abs(top.Value))
        {
            Top = (time, value);
        }
    }

    private bool IsSmoothPeak() =>
        recent[Middle].Value > recent[Middle - 1].Value
        && recent[Middle].Value >= recent[Middle + 1].Value
        && Curvature(Middle - 1) / Curvature(Middle) is > 1 / Alike and < Alike
        && Curvature(Middle + 1) / Curvature(Middle) is > 1 / Alike and < Alike;

    /// <summary>Of the parabola y + s (t' − t) + c (t' − t)² through the middle three.</summary>
    private void OfferVertex()
    {
        var (time, value) = recent[Middle];
        double curvature = Curvature(Middle);
        double slope = SlopeBefore(Middle) + curvature * (time - recent[Middle - 1].Time);
        Offer(time - slope / (2 * curvature), value - slope * slope / (4 * curvature));
    }

    private double SlopeBefore(int i) =>
        (recent[i].Value - recent[i - 1].Value) / (recent[i].Time - recent[i - 1].Time);

    /// <summary>The second divided difference.</summary>
    private double Curvature(int i) =>
        (SlopeBefore(i + 1) - SlopeBefore(i)) / (recent[i + 1].Time - recent[i - 1].Time);
}

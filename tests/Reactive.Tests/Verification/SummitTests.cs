using Reactive.Engine.Columns.Recording;

namespace Reactive.Tests;

public class SummitTests
{
    [Fact]
    public void A_smooth_peak_is_found_between_its_samples()
    {
        var (time, value) = TopOf(t => 3 - (t - 4.3) * (t - 4.3));

        Assert.Equal(4.3, time, 12);
        Assert.Equal(3, value, 12);
    }

    [Fact]
    public void The_corner_of_a_plateau_does_not_overshoot() => Assert.Equal((5, 4.5), TopOf(t => Math.Min(t, 4.5)));

    private static (double Time, double Value) TopOf(Func<double, double> series)
    {
        Summit summit = new();
        foreach (double time in (double[])[0, 1, 2.5, 3, 4, 5, 7, 8, 9])
        {
            summit.See(time, series(time));
        }

        return summit.Top!.Value;
    }
}

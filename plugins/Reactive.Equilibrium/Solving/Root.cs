namespace Reactive.Equilibrium.Solving;

/// <summary>Finds where a rising function of one variable is zero. The function returns NaN where it has no value.</summary>
internal static class Root
{
    /// <summary>Steps from the start until the sign changes, then closes in. On success the last call was at the root.</summary>
    public static bool Find(
        Func<double, double> function,
        double start,
        double step,
        double lowest,
        double highest,
        double tolerance
    )
    {
        double a = start;
        double fa = function(start);
        double b = a;
        double fb = fa;
        for (var refusals = 0; Math.Abs(fb) > tolerance && fa > 0 == fb > 0; )
        {
            var next = Math.Clamp(b - Math.Sign(fb) * step, lowest, highest);
            if (next == b || refusals > 8)
            {
                return false;
            }

            var value = function(next);
            if (double.IsNaN(value))
            {
                step /= 3;
                refusals++;
                continue;
            }

            a = b;
            fa = fb;
            b = next;
            fb = value;
            step *= refusals == 0 ? 1.5 : 1;
        }

        // False position, with Anderson and Björck's weight on an end that stays.
        for (var iteration = 0; iteration < 200 && Math.Abs(fb) > tolerance; iteration++)
        {
            if (Math.Abs(b - a) < 2e-15 * (1 + Math.Abs(b)))
            {
                return Math.Abs(fb) < 1e4 * tolerance;
            }

            var next = iteration % 6 == 5 ? (a + b) / 2 : b - fb * (b - a) / (fb - fa);
            var value = function(next);
            (a, fa) = value > 0 != fb > 0 ? (b, fb) : (a, fa * (value / fb < 1 ? 1 - value / fb : 0.5));
            b = next;
            fb = value;
        }

        return Math.Abs(fb) <= tolerance;
    }
}

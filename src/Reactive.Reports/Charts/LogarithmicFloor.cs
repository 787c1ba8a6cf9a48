namespace Reactive.Reports.Charts;

/// <summary>Ends a curve where it passes through the bottom of a logarithmic axis.</summary>
internal static class LogarithmicFloor
{
    public static Curve Cut(Curve curve, Scale x, Scale y)
    {
        if (!y.IsLogarithmic)
        {
            return curve;
        }

        double floor = y.At(y.Min);
        double Height(int i) => y.Place(Math.Max(curve.Y[i], Panels.Negligible));
        List<(double X, double Y)> points = [];
        for (int i = 0; i < curve.X.Length; i++)
        {
            if (i > 0 && curve.Y[i - 1] < floor != curve.Y[i] < floor)
            {
                double share = (y.Min - Height(i - 1)) / (Height(i) - Height(i - 1));
                points.Add((x.At((1 - share) * x.Place(curve.X[i - 1]) + share * x.Place(curve.X[i])), floor));
            }

            points.Add((curve.X[i], curve.Y[i] < floor ? double.NaN : curve.Y[i]));
        }

        return curve with
        {
            X = [.. points.Select(point => point.X)],
            Y = [.. points.Select(point => point.Y)],
        };
    }
}

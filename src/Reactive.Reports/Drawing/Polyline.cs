using OxyPlot;

namespace Reactive.Reports.Drawing;

/// <summary>Lines of many points, in pixels.</summary>
internal static class Polyline
{
    private const double Invisible = 0.25;

    public static double Length(ScreenPoint[] line) => line.Zip(line.Skip(1), (from, to) => from.DistanceTo(to)).Sum();

    /// <summary>The point at a share of the length, which must not be zero, and the direction there.</summary>
    public static (ScreenPoint At, ScreenVector Direction) Along(ScreenPoint[] line, double share)
    {
        double left = share * Length(line);
        int i = 0;
        for (; i < line.Length - 2 && line[i].DistanceTo(line[i + 1]) < left; i++)
        {
            left -= line[i].DistanceTo(line[i + 1]);
        }

        ScreenVector piece = line[i + 1] - line[i];
        return (line[i] + piece * (left / piece.Length), piece);
    }

    /// <summary>Without the points whose loss cannot be seen, by Douglas and Peucker's method.</summary>
    public static ScreenPoint[] Simplified(ScreenPoint[] line)
    {
        List<ScreenPoint> kept = [.. line.Take(1)];
        Stack<(int First, int Last)> pieces = new(line.Length > 1 ? [(0, line.Length - 1)] : []);
        while (pieces.TryPop(out var piece))
        {
            int farthest = -1;
            double most = Invisible;
            for (int i = piece.First + 1; i < piece.Last; i++)
            {
                double distance = line[i]
                    .DistanceTo(ScreenPointHelper.FindPointOnLine(line[i], line[piece.First], line[piece.Last]));
                (farthest, most) = distance > most ? (i, distance) : (farthest, most);
            }

            if (farthest < 0)
            {
                kept.Add(line[piece.Last]);
                continue;
            }

            pieces.Push((farthest, piece.Last));
            pieces.Push((piece.First, farthest));
        }

        return [.. kept];
    }
}

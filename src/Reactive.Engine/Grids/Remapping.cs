using Reactive.Engine.Algebra;

namespace Reactive.Engine.Grids;

/// <summary>Moves cell means from one grid to another, keeping their integral and making no new extreme.</summary>
internal static class Remapping
{
    public static void Remap(double[] faces, double[] means, Grid grid, Field target)
    {
        int source = 0;
        for (int i = 0; i < grid.Cells; i++)
        {
            double from = grid.Faces[i];
            double to = grid.Faces[i + 1];
            double sum = 0;
            while (source < means.Length - 1 && faces[source + 1] <= from)
            {
                source++;
            }

            // The last cell's value goes on beyond the end.
            for (int j = source; j < means.Length && faces[j] < to; j++)
            {
                double left = Math.Max(from, faces[j]);
                double right = j == means.Length - 1 ? to : Math.Min(to, faces[j + 1]);
                double offset = (left + right - faces[j] - faces[j + 1]) / 2 / (faces[j + 1] - faces[j]);
                sum += (right - left) * (means[j] + offset * Rise(faces, means, j));
            }

            target[i] = sum / (to - from);
        }
    }

    /// <summary>The change across a cell, by the monotonised central limiter (van Leer 1977).</summary>
    private static double Rise(double[] faces, double[] means, int j)
    {
        if (j == 0 || j == means.Length - 1)
        {
            return 0;
        }

        double before = means[j] - means[j - 1];
        double after = means[j + 1] - means[j];
        double central =
            (before + after) * 2 * (faces[j + 1] - faces[j]) / (faces[j + 2] + faces[j + 1] - faces[j] - faces[j - 1]);
        return Math.Sign(before) * Math.Sign(after) <= 0
            ? 0
            : Math.CopySign(Math.Min(Math.Abs(central), 1.99 * Math.Min(Math.Abs(before), Math.Abs(after))), after);
    }
}

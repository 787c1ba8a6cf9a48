using Reactive.Engine.Grids;
using Reactive.Models.Aquifers.Grids;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>Steady states.</summary>
internal sealed partial class GroundwaterFlow
{
    /// <summary>Starts wet, since Newton's method drains many cells in one iteration but wets only the next.</summary>
    private void Guess(double[] heads)
    {
        AquiferGrid grid = network.Grid;
        double[] given = [.. equations.Exchanges.SelectMany(exchange => exchange.Levels)];
        double level =
            given.Length == 0 ? equations.Medium.Tops.Max()
            : equations.IsLinear ? (given.Min() + given.Max()) / 2
            : given.Max();
        for (int cell = grid.Count - 1; cell >= 0; cell--)
        {
            heads[cell] =
                !network.IsConvertible[cell] ? level
                : grid.Beyond(cell, Side.Bottom) is >= 0 and var below ? heads[below]
                : Math.Max(level, grid.Bottom(cell) + 0.1 * grid.Thickness(cell));
        }
    }

    /// <summary>Solves for the steady state from the present heads, or failing that from a wet start.</summary>
    private void Balance(double[] heads, Predicate<int>? keeps = null)
    {
        double[] start = [.. heads];
        double accuracy = Accuracy * Math.Max(Range, heads.Max() - heads.Min());
        if (solver.Solve(equations, heads, null, accuracy, 100, keeps))
        {
            return;
        }

        Guess(heads);
        for (int node = 0; node < heads.Length; node++)
        {
            heads[node] = node >= network.Grid.Count || keeps?.Invoke(node) == true ? start[node] : heads[node];
        }

        if (!solver.Solve(equations, heads, null, accuracy, 400, keeps))
        {
            CellFailure failure = solver.Failure(equations, heads);
            start.CopyTo(heads, 0);
            throw failure;
        }
    }
}

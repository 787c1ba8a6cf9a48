using Reactive.Engine.Algebra;

namespace Reactive.Engine.Aquifers.Solving;

/// <summary>Van der Vorst's (1992) iteration, with the preconditioner on the right, so that it sees the true residual.</summary>
internal abstract class BiCgStab(int length)
{
    private const int MostIterations = 400;

    private readonly Field shadow = new(length);
    private readonly Field direction = new(length);
    private readonly Field image = new(length);
    private readonly Field trial = new(length);
    private readonly Field trialImage = new(length);

    /// <summary>Holds the right-hand side before a solve.</summary>
    protected Field Residual { get; } = new(length);

    protected Field Solution { get; } = new(length);

    /// <summary>The residual as the goal measures it.</summary>
    protected abstract double Size();

    /// <summary>Solves roughly for a right-hand side, and multiplies the result by the matrix.</summary>
    protected abstract void Apply(Field given, Field solved, Field product);

    /// <summary>The solution is NaN where the goal is not reached.</summary>
    protected void Iterate(Goal goal)
    {
        Solution.Clear();
        double size = Size();
        double allowed = Math.Max(goal.Residual, goal.Reduction * size);
        double rho = 0;

        // A residual that starts small is still solved for once, or a slow change would never begin.
        for (int iteration = 0; iteration == 0 ? size > 0 : size > allowed && iteration < MostIterations; iteration++)
        {
            if (rho == 0)
            {
                Residual.CopyTo(shadow);
                Residual.CopyTo(direction);
                rho = shadow.Dot(Residual);
            }

            Apply(direction, trial, image);
            double alpha = Ratio(rho, shadow.Dot(image));
            if (!((size = Advance(alpha, image)) > allowed))
            {
                break;
            }

            Apply(Residual, trial, trialImage);
            double omega = Ratio(trialImage.Dot(Residual), trialImage.Dot(trialImage));
            size = Advance(omega, trialImage);
            double next = shadow.Dot(Residual);
            double beta = Ratio(next * alpha, rho * omega);
            direction.SetSum(beta, direction, -beta * omega, image);
            direction.Add(1, Residual);

            // Once the front has left the cells where it began, the shadow no longer sees the residual, and is taken anew.
            rho = beta == 0 || next * next < 1e-16 * shadow.Dot(shadow) * Residual.Dot(Residual) ? 0 : next;
        }

        if (!(size <= allowed))
        {
            Solution.Span.Fill(double.NaN);
        }
    }

    private static double Ratio(double above, double below) => below == 0 ? 0 : above / below;

    private double Advance(double factor, Field product)
    {
        Solution.Add(factor, trial);
        Residual.Add(-factor, product);
        return Size();
    }
}

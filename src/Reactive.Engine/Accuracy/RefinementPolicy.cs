using Reactive.Engine.Stepping;
using Reactive.Results;

namespace Reactive.Engine.Accuracy;

/// <summary>Why a run stopped refining short of its tolerance.</summary>
/// <param name="IsAtLimit">Whether the next solution would have passed a limit. Otherwise it would not have paid.</param>
/// <param name="WorkNeeded">The work limit that would meet the tolerance, in s, if the errors go on falling as they did.</param>
internal sealed record Shortfall(bool IsAtLimit, double? WorkNeeded);

/// <summary>What a geometry expects of further solutions.</summary>
/// <param name="LastWork">Of the last one.</param>
/// <param name="Growth">How many times as much each further one takes.</param>
/// <param name="HasRoom">Whether the next fits into memory.</param>
/// <param name="HasFronts">Whether its profiles have steps or kinks.</param>
internal readonly record struct Outlook(double LastWork, double Growth, bool HasRoom = true, bool HasFronts = false);

/// <summary>Decides whether another, finer solution is worth its work. It has no say in how wrong a number is held to be.</summary>
/// <param name="history">The solutions so far.</param>
/// <param name="budget">The work that they took.</param>
/// <param name="tolerance">What the estimate is to reach.</param>
/// <param name="fewest">The solutions that an estimate needs.</param>
internal sealed class RefinementPolicy(ErrorHistory history, WorkBudget budget, double tolerance, int fewest)
{
    private const int MostSolutions = 24;

    /// <summary>Up to this share of the work limit, any gain is worth having.</summary>
    private const double Cheap = 0.2;

    /// <summary>Among fronts the tolerance is seldom met, so two solutions are planned together only up to this share.</summary>
    private const double Moderate = 0.3;

    /// <summary>Keeping the steps halves the work, but fronts that cross more cells in a step leave this share of it.</summary>
    private const double KeptAmongFronts = 0.7;

    /// <summary>Up to this share, a step with rows on it is narrowed, since it may yet turn out to be a smooth front.</summary>
    private const double Trifling = 0.01;

    /// <summary>While most series are this many times above the tolerance, the answer is too rough to stop at.</summary>
    private const double Rough = 20;

    /// <summary>What a front deposits varies from cell to cell by up to this share.</summary>
    private const double Roughness = 0.04;

    /// <summary>Null unless the refinement has stopped short.</summary>
    public Shortfall? Shortfall { get; private set; }

    /// <summary>A step's place converges slowly, so it need only be known to the root of the tolerance.</summary>
    private bool IsMet => history.Estimate <= tolerance && history.StepWidth <= Math.Sqrt(tolerance) / 2;

    /// <param name="outlook">For the next solution.</param>
    /// <param name="isPartial">Whether the last solution kept the steps of the one before, so that its estimate misses their error.</param>
    public bool GoesOn(Outlook outlook, bool isPartial = false)
    {
        double after = budget.Spent + outlook.Growth * outlook.LastWork;
        bool hasRoom = outlook.HasRoom && history.Count < MostSolutions;
        bool hasEstimate = history.Count >= fewest && !isPartial;
        if (hasEstimate && IsMet)
        {
            return history.StepWidth > 0 && after <= Trifling * budget.Limit && hasRoom;
        }

        double? needed = hasEstimate ? WorkNeeded(outlook) : null;
        bool isAtLimit = after > budget.Limit || !hasRoom;
        bool pays =
            !hasEstimate
            || (after <= Cheap * budget.Limit && !IsStuckAtSteps(outlook))
            || needed <= budget.Limit
            || IsRough();
        Shortfall = isAtLimit || !pays ? new(isAtLimit, needed) : null;
        return Shortfall is null;
    }

    /// <summary>Whether there is work for a solution that keeps its steps, and for one more.</summary>
    public bool AffordsTwo(Outlook outlook)
    {
        double first = outlook.LastWork * outlook.Growth * (outlook.HasFronts ? KeptAmongFronts : 0.5);
        return budget.Spent + first * (1 + outlook.Growth) <= (outlook.HasFronts ? Moderate : 1) * budget.Limit;
    }

    /// <summary>Whether all that is left is the roughness of what fronts have deposited, which finer cells hardly smooth.</summary>
    private bool IsStuckAtSteps(Outlook outlook) =>
        outlook.HasFronts
        && history.Errors.TrueForAll(error =>
            !error.IsControlled || error.Estimate <= tolerance || (error.Steps.Count > 0 && error.Estimate <= Roughness)
        );

    private bool IsRough()
    {
        List<SeriesError> controlled = history.Errors.FindAll(error => error is { IsControlled: true, Estimate: > 0 });
        return 2 * controlled.Count(error => error.Estimate > Rough * tolerance) > controlled.Count;
    }

    /// <summary>All work up to the solution in which the slowest series meets the tolerance.</summary>
    private double WorkNeeded(Outlook outlook)
    {
        double halvings = 1;
        foreach (var (error, gain) in history.Errors.Zip(history.Gains).Where(series => series.First.IsControlled))
        {
            halvings = Math.Max(halvings, Math.Ceiling(Math.Log(error.Estimate / tolerance, gain)));
        }

        double growth = outlook.Growth;
        return budget.Spent + outlook.LastWork * growth * (Math.Pow(growth, halvings) - 1) / (growth - 1);
    }
}

using Reactive.Models.Aquifers;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>Follows the path lines that a model asks for, through the flows of its run.</summary>
internal static class PathTracer
{
    /// <param name="model">An aquifer.</param>
    /// <param name="history">It ascends, and steady stages have empty spans. The first and the last flow go on before and after the run.</param>
    /// <returns>In the output's units.</returns>
    public static List<PathLine> Trace(Model model, IReadOnlyList<(Interval Span, FlowField Flow)> history)
    {
        if (model.Output.PathLines.Count == 0 || history.Count == 0)
        {
            return [];
        }

        Seepage seepage = new(model);
        double length = model.Output.LengthUnit.Factor;
        double time = model.Output.TimeUnit.Factor;
        return
        [
            .. model.Output.PathLines.SelectMany(request =>
                request.Starts.Select(start =>
                {
                    Particle particle = new(seepage, request.IsBackward ? -1 : 1);
                    string end = Follow(particle, request, start, history);
                    return new PathLine(
                        request.Name,
                        request.IsBackward,
                        [
                            .. particle.Track.Select(at => new Point(
                                at.Place.X / length,
                                at.Place.Y / length,
                                at.Place.Z / length
                            )),
                        ],
                        [.. particle.Track.Select(at => at.Age / time)],
                        end
                    );
                })
            ),
        ];
    }

    private static string Follow(
        Particle particle,
        PathRequest request,
        Point start,
        IReadOnlyList<(Interval Span, FlowField Flow)> history
    )
    {
        // Either way, a line that starts at the time of a steady stage starts in that stage's flow if nothing follows it.
        int last = history.Count - 1;
        int direction = request.IsBackward ? -1 : 1;
        int index = request.IsBackward ? last : 0;
        double AgeAtEnd(int i) =>
            request.IsBackward
                ? i == 0
                    ? double.PositiveInfinity
                    : request.Time - history[i].Span.From
                : i == last
                    ? double.PositiveInfinity
                    : history[i].Span.To - request.Time;
        bool IsLastSteady(int i) =>
            request.IsBackward && history[i].Span.From == history[i].Span.To && history[i].Span.From == request.Time;
        while (AgeAtEnd(index) <= 0 && !IsLastSteady(index))
        {
            index += direction;
        }

        if (!particle.Release(start, history[index].Flow))
        {
            return Particle.Stagnant;
        }

        for (; ; index += direction)
        {
            // A steady stage stands for a long past, so a backward line stays in it.
            bool stays = request.IsBackward && history[index].Span.From == history[index].Span.To;
            double until = Math.Min(stays ? double.PositiveInfinity : AgeAtEnd(index), request.Duration);
            if (
                (particle.Drift(history[index].Flow, until) ?? (until == request.Duration ? "time limit" : null)) is
                { } end
            )
            {
                particle.Mark();
                return end;
            }
        }
    }
}

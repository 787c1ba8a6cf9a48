namespace Reactive.Benchmarks.Peer;

/// <summary>Runs the <c>reactive</c> command on a case, and keeps the median cost.</summary>
internal static class ReactiveRun
{
    private const int Runs = 5;

    public static ReactiveFigure Measure(string program, PeerCase peerCase, double? tolerance, string scratch)
    {
        string model = peerCase.Model;
        string results = Path.Combine(scratch, "results");
        if (tolerance is { } value)
        {
            model = Path.Combine(scratch, "model.json");
            File.WriteAllText(model, peerCase.ModelWith(value));
        }

        Cost[] costs =
        [
            .. Enumerable
                .Range(0, Runs)
                .Select(_ => Cost.Measure(scratch, program, "run", model, "--no-report", "--quiet", "--out", results)),
        ];
        return new(
            peerCase.Name,
            tolerance,
            peerCase.ErrorOf(NumberTable.Read(Path.Combine(results, peerCase.ResultFile))),
            Cost.Median(costs)
        );
    }
}

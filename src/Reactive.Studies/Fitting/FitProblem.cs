using Reactive.Formats.Text;
using Reactive.Models.Fitting;

namespace Reactive.Studies.Fitting;

/// <summary>Models that are fitted together, and the parameters that they share by name.</summary>
internal sealed record FitProblem(IReadOnlyList<ModelFile> Files, IReadOnlyList<ParameterScale> Scales)
{
    public IEnumerable<Track> Tracks => Files.SelectMany(file => file.Model.Calibration.Tracks);

    public int Observations => Tracks.Sum(track => track.Observations.Count);

    /// <summary>Null after reporting why these models cannot be fitted.</summary>
    public static FitProblem? Of(IReadOnlyList<ModelFile> files, Problems problems)
    {
        List<ParameterScale> scales = [];
        foreach (
            var named in files.SelectMany(file => file.Model.Calibration.Free).GroupBy(parameter => parameter.Name)
        )
        {
            FreeParameter shared = named
                .Skip(1)
                .Aggregate(named.First(), (first, other) => Join(first, other, problems));
            if (shared.Min < shared.Max && shared.Guess >= shared.Min && shared.Guess <= shared.Max)
            {
                scales.Add(new(shared));
            }
            else
            {
                problems.Refuse(
                    shared.Place,
                    shared.Min < shared.Max
                        ? $"The first guess of \"{shared.Name}\", {Figures.Of(shared.Guess)}, lies outside its bounds, {Figures.Of(shared.Min)} to {Figures.Of(shared.Max)}."
                        : $"The bounds that the models give \"{shared.Name}\" have no range in common."
                );
            }
        }

        FitProblem problem = new(files, scales);
        foreach (ModelFile file in files.Where(file => file.Model.Calibration.Tracks.Count == 0))
        {
            problems.Refuse(
                file.Reading.Source!.AtLine(1),
                "The model has no measurements to fit.",
                "Name them like \"observations\": [{ \"file\": \"effluent.csv\", \"at\": \"outlet\" }]."
            );
        }

        Place top = files[0].Reading.Source!.AtLine(1);
        if (files.All(file => file.Model.Calibration.Free.Count == 0))
        {
            problems.Refuse(
                top,
                "No parameter is marked for fitting.",
                "Mark one like \"kd\": { \"value\": \"1 L/kg\", \"fit\": true }."
            );
        }
        else if (!problems.HasErrors && problem.Observations < scales.Count)
        {
            problems.Refuse(
                top,
                $"{scales.Count} parameters cannot be fitted to {problem.Observations} measured {(problem.Observations == 1 ? "value" : "values")}."
            );
        }

        foreach (ModelFile file in problems.HasErrors || files.Count == 1 ? [] : files)
        {
            foreach (
                Problem fault in file.With(problem.Assignments(file, [.. scales.Select(scale => scale.Guess)]))
                    .Problems.Where(fault => !fault.IsWarning)
            )
            {
                problems.Refuse(
                    file.Reading.Source!.AtLine(1),
                    $"The model cannot take the shared first guesses: {fault.Place?.LineText.Trim()}: {fault.Cause}"
                );
            }
        }

        return problems.HasErrors ? null : problem;
    }

    /// <summary>The values at these coordinates of the parameters that a model has.</summary>
    public IEnumerable<string> Assignments(ModelFile file, double[] point) =>
        Scales
            .Select((scale, j) => (scale.Parameter, Value: scale.Value(point[j])))
            .Where(one => file.Model.Calibration.Values.ContainsKey(one.Parameter.Name))
            .Select(one => ModelFile.Assign(one.Parameter.Name, one.Value, one.Parameter.Unit));

    /// <summary>The first model's guess and unit, within the bounds of both.</summary>
    private static FreeParameter Join(FreeParameter first, FreeParameter other, Problems problems)
    {
        if (first.Unit.Dimension != other.Unit.Dimension)
        {
            problems.Refuse(
                other.Place,
                $"\"{other.Name}\" is {other.Unit.Dimension.InWords()} here, but {first.Unit.Dimension.InWords()} at {first.Place}.",
                "Models share the parameters of one name."
            );
            return first;
        }

        double Converted(double value) =>
            other.Unit.Text == first.Unit.Text
                ? value
                : first.Unit.FromSI(value * other.Unit.Factor + other.Unit.Offset);
        return first with
        {
            Min = Math.Max(first.Min, Converted(other.Min)),
            Max = Math.Min(first.Max, Converted(other.Max)),
        };
    }
}

using System.Text.Json.Nodes;
using MathNet.Numerics;

namespace Reactive.Benchmarks.Peer;

/// <summary>A reference case: its model, its expected table, and how an error against that is measured.</summary>
internal sealed class PeerCase
{
    private readonly string folder;

    public PeerCase(string folder)
    {
        this.folder = folder;
        (ResultFile, JsonNode? rules) = ReadJson("case.json")["checks"]!.AsObject().Single();
        UsesMean = (string?)rules!["norm"] == "mean";
        Expected = NumberTable.Read(Path.Combine(folder, "expected", ResultFile));
    }

    public string Name => Path.GetFileName(folder);

    public string ResultFile { get; }

    /// <summary>The mean is over all rows, also those on a step, which the pass criterion of the case leaves out.</summary>
    public bool UsesMean { get; }

    /// <summary>Time or position, then the series.</summary>
    public NumberTable Expected { get; }

    public string Model => Path.Combine(folder, "model.json");

    public string Database => Path.GetFullPath((string)Equilibrium(ReadJson("model.json"))["database"]!, folder);

    /// <summary>PHREEQC's inputs, with the fewest cells first.</summary>
    public IEnumerable<string> Inputs =>
        Directory.GetFiles(folder, "*.pqi").OrderBy(path => path.Length).ThenBy(path => path, StringComparer.Ordinal);

    /// <summary>The text of a model that runs from any folder.</summary>
    public string ModelWith(double tolerance)
    {
        JsonNode model = ReadJson("model.json");
        Equilibrium(model)["database"] = Database;
        (model["numerics"] ??= new JsonObject())["tolerance"] = tolerance;
        return model.ToJsonString();
    }

    /// <summary>The error of the worst series as a share of its peak, interpolating linearly to the expected rows.</summary>
    public double ErrorOf(NumberTable result) =>
        Expected
            .Headings.Skip(1)
            .Max(heading =>
            {
                var series = Interpolate.Linear(result[Expected.Headings[0]], result[heading]);
                double[] errors =
                [
                    .. Expected
                        .Columns[0]
                        .Zip(Expected[heading], (key, value) => Math.Abs(series.Interpolate(key) - value)),
                ];
                return (UsesMean ? errors.Average() : errors.Max()) / Expected[heading].Max(Math.Abs);
            });

    private static JsonNode Equilibrium(JsonNode model) =>
        model["chemistry"]!.AsArray().First(entry => (string?)entry!["plugin"] == "equilibrium")!;

    private JsonNode ReadJson(string name) => JsonNode.Parse(File.ReadAllText(Path.Combine(folder, name)))!;
}

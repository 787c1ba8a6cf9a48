using Reactive.Reports.Charts;
using Reactive.Reports.Typography;
using Reactive.Results;

namespace Reactive.Reports.Page;

/// <summary>What a colleague needs to repeat the run.</summary>
internal static class InputsSection
{
    public static void Write(Html html, string timeUnit, IReadOnlyList<StageSpan> spans, Provenance provenance)
    {
        var stages = new TextTable(
            1,
            ["Stage", $"From [{timeUnit}]", $"To [{timeUnit}]"],
            spans.Select(
                string[] (stage) => [stage.Label, Numbers.Rounded(stage.Start, 6), Numbers.Rounded(stage.End, 6)]
            )
        );
        html.Raw("<div class=\"columns\">")
            .Table(Pairs(provenance.Facts), "The model in brief")
            .Table(stages, "Stages");
        WriteSettings(html, provenance);
        WriteFiles(html.Raw("</div>"), provenance);
    }

    /// <summary>Without stages, for models that are fitted together.</summary>
    public static void Write(Html html, Provenance provenance)
    {
        WriteSettings(html, provenance);
        WriteFiles(html, provenance);
    }

    private static void WriteSettings(Html html, Provenance provenance) =>
        html.Table(Pairs(provenance.Overrides), "Set on the command line").Table(Pairs(provenance.Plugins), "Plugins");

    private static void WriteFiles(Html html, Provenance provenance) =>
        html.Table(
                new TextTable(
                    2,
                    ["Path", "SHA-256"],
                    provenance.Inputs.Select(string[] (input) => [input.Path, input.Sha256])
                ),
                "Files",
                "hashes"
            )
            .Element("h3", "Model file")
            .Element("pre", provenance.ModelText);

    private static TextTable Pairs(IReadOnlyList<Fact> facts) =>
        new(2, [], facts.Select(string[] (fact) => [fact.Name, fact.Value]));
}

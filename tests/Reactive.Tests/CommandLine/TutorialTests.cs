using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Reactive.Tests;

/// <summary>Follows the tutorial as a reader would.</summary>
public partial class TutorialTests
{
    private const string Model = "column.json";

    [Fact]
    public void The_first_column_runs_and_prints_what_the_tutorial_shows()
    {
        using Folder folder = new();
        string page = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", "tutorial.md"))
            .ReplaceLineEndings("\n");
        foreach (Match block in Block().Matches(page))
        {
            string text = block.Groups["text"].Value;
            switch (block.Groups["kind"].Value)
            {
                case "console":
                    Array.ForEach(text.Split("$ reactive ", StringSplitOptions.RemoveEmptyEntries), command =>
                        Run(folder, command.TrimEnd().Split('\n'))
                    );
                    break;
                case "jsonc":
                    JsonObject model = JsonNode
                        .Parse(
                            folder.Read(Model),
                            documentOptions: new() { CommentHandling = System.Text.Json.JsonCommentHandling.Skip }
                        )!
                        .AsObject();
                    Lab.Merge(model, text);
                    folder.Write(Model, model.ToJsonString());
                    break;
                default:
                    Assert.Equal("csv", block.Groups["kind"].Value);
                    folder.Write("effluent.csv", text);
                    break;
            }
        }

        // The measurements were made from these values.
        double[] fitted =
        [
            .. folder
                .Read("column-fit/fit.csv")
                .Trim()
                .Split('\n')
                .Skip(1)
                .Select(row => double.Parse(row.Split(',')[2], CultureInfo.InvariantCulture)),
        ];
        Assert.Equal([0.6, 0.4, 0.25], fitted, (made, found) => Math.Abs(found / made - 1) < 0.05);
    }

    /// <summary>The page shows some of the lines. Their numbers may move a little with the grid.</summary>
    private static void Run(Folder folder, string[] shown)
    {
        Exit exit = folder.Reactive(shown[0].Split(' '));
        Assert.Equal((0, ""), (exit.Code, exit.Errors));

        static string Words(string line) => Number().Replace(line, "#").TrimEnd();
        static IEnumerable<double> Numbers(string line) =>
            Number().Matches(line).Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture));
        foreach (string line in shown.Skip(1))
        {
            string printed = Assert.Single(exit.Output.Replace('\\', '/').Split('\n'), printed =>
                Words(printed) == Words(line)
            );
            double slack = line.Contains("balance", StringComparison.Ordinal) ? 1e-12 : 1e-3;
            Assert.Equal(Numbers(line), Numbers(printed), (a, b) => Math.Abs(a - b) <= 0.02 * a + slack);
        }
    }

    [GeneratedRegex(@"```(?<kind>\w*)\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\d+(\.\d+)?(e-?\d+)?")]
    private static partial Regex Number();
}

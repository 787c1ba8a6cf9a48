using System.CommandLine;
using System.Text.Json.Nodes;
using Reactive.Engine;
using Reactive.Formats.Text;
using Reactive.Results;

namespace Reactive.Tests;

public class ReleasedFormatTests
{
    public static TheoryData<string> Models => [.. Released.Models];

    [Theory]
    [MemberData(nameof(Models))]
    public void A_released_model_opens_without_a_warning(string name) =>
        Assert.Empty(Lab.Read(Released.Text(name), Released.Folder).Problems);

    [Fact]
    public void The_released_models_use_every_key()
    {
        // Keys of one name and one meaning may be declared more than once.
        HashSet<(string, string)> used =
        [
            .. Released
                .Models.SelectMany(name => DeclaredKeys.In(JsonTree.Parse(new(name, Released.Text(name)), new())!))
                .Select(key => (key.Name, key.Help)),
        ];
        string[] unused =
        [
            .. DeclaredKeys.All.Where(one => !used.Contains((one.Key.Name, one.Key.Help))).Select(one => one.Path),
        ];

        Assert.True(unused.Length == 0, $"Add a model that uses {string.Join(", ", unused)}.");
    }

    [Fact]
    public void Every_released_key_and_choice_stays_where_it_is()
    {
        static IEnumerable<string> Choices(Key key) =>
            key switch
            {
                TextKey text => text.Choices,
                EitherKey either => Choices(either.Plain),
                ListKey list => Choices(list.Item),
                _ => [],
            };

        Released.AssertListed(
            "keys.txt",
            DeclaredKeys.All.SelectMany(one =>
                Choices(one.Key).Select(choice => $"{one.Path} = {choice}").Prepend(one.Path)
            )
        );
    }

    [Fact]
    public void Every_released_command_and_option_stays()
    {
        static IEnumerable<string> Lines(Command command, string path) =>
            [
                path,
                .. command.Options.Select(option => $"{path} {option.Name}"),
                .. command.Subcommands.SelectMany(inner => Lines(inner, $"{path} {inner.Name}")),
            ];
        Command[] commands =
        [
            .. typeof(Cli.Commands.RunCommand)
                .Assembly.GetTypes()
                .Select(type => type.GetMethod("Create", []))
                .Where(create => create?.ReturnType == typeof(Command))
                .Select(create => (Command)create!.Invoke(null, null)!),
        ];
        var topmost = commands.ExceptBy(
            commands.SelectMany(command => command.Subcommands).Select(inner => inner.Name),
            command => command.Name
        );

        Released.AssertListed("options.txt", topmost.SelectMany(command => Lines(command, command.Name)));
    }

    [Fact]
    public void Every_released_result_keeps_its_headings()
    {
        using Folder folder = Released.Copy();
        folder.Write("wells.csv", "sample,pH,Na [mg/L],Cl [mg/L]\nwell 1,7.2,23,35.5\n");
        string[] commands =
        [
            "run column.model.json",
            "run batch.model.json",
            "run sediment.model.json",
            "run aquifer.model.json",
            "fit column.model.json --starts 1",
            "sample river.model.json",
            "speciate wells.csv",
        ];

        Released.AssertListed(
            "headings.txt",
            commands.SelectMany(
                (command, i) =>
                {
                    Assert.Equal(0, folder.Reactive([.. command.Split(' '), "--out", $"{i}"]).Code);
                    return Directory
                        .GetFiles(folder[$"{i}"], "*", SearchOption.AllDirectories)
                        .Order(StringComparer.Ordinal)
                        .Select(path =>
                            (Path: path, Name: Path.GetRelativePath(folder[$"{i}"], path).Replace('\\', '/'))
                        )
                        .Where(file => !file.Name.StartsWith("plots/", StringComparison.Ordinal))
                        .SelectMany(file =>
                            HeadingsOf(file.Path)
                                .Select(headings => $"{command.Split('.')[0]}: {file.Name} {headings}".TrimEnd())
                        );
                }
            )
        );
    }

    [Fact]
    public void A_released_state_of_a_column_gives_back_what_was_put_in()
    {
        Balance balance = Lab.Run(Released.Text("flushed-column.model.json"), Released.Folder).Balance;
        BalanceRow tracer = balance.Rows.Single(row => row.Quantity == "A");

        Assert.Equal(0.18, tracer.Initial, 1e-9);
        Assert.Equal(0.18, tracer.Out, 1e-6);
        Assert.Equal(0.2 * (1 + 5), balance.Rows.Single(row => row.Quantity == "Na").Initial, 1e-9);
    }

    [Fact]
    public void A_released_state_of_an_aquifer_keeps_its_water_and_its_solute()
    {
        Outcome outcome = Lab.Solve(Released.Text("settled-pond.model.json"), Released.Folder);
        const double Pores = 0.2 * 6000;
        const double Pond = 400;
        const double Level = (Pores * 10 + Pond * 12) / (Pores + Pond);

        Assert.Equal(1e6, outcome.Result.Balance.Rows.Single().Initial, 1e-3);
        Assert.All(outcome.State!.Heads.Append(outcome.State.LakeLevels["pond"]), head =>
            Assert.Equal(Level, head, 1e-4)
        );
    }

    private static IEnumerable<string> HeadingsOf(string path) =>
        path.EndsWith(".csv", StringComparison.Ordinal) ? [File.ReadLines(path).First()]
        : Path.GetFileName(path) == "summary.json" ? KeysOf(JsonNode.Parse(File.ReadAllText(path)), "").Distinct()
        : [""];

    private static IEnumerable<string> KeysOf(JsonNode? node, string prefix) =>
        node switch
        {
            JsonObject members => members.SelectMany(member =>
                KeysOf(member.Value, $"{prefix}{member.Key}.").Prepend(prefix + member.Key)
            ),
            JsonArray items => items.SelectMany(item => KeysOf(item, prefix)),
            _ => [],
        };
}

using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Reactive.Models.Formulas;

namespace Reactive.Tests;

/// <summary>Makes input from a seed: by grammars, and by damage to valid files.</summary>
internal sealed partial class Fuzzer(int seed)
{
    private static readonly string[] Numbers =
    [
        "0",
        "1",
        "2",
        "3",
        "0.5",
        "-1",
        "-0",
        "7.25",
        "40",
        "1e-3",
        "1e5",
        "1e-30",
        "1e30",
        "1e-320",
        "1e308",
        "1e999",
        "2147483648",
        "1,5",
        "NaN",
        "Infinity",
    ];
    private static readonly string[] Symbols =
    [
        "m",
        "cm",
        "h",
        "d",
        "yr",
        "s",
        "L",
        "mg",
        "kg",
        "µmol",
        "eq",
        "Bq",
        "degC",
        "K",
        "%",
        "PV",
        "kgw",
        "M",
        "atm",
        "1",
        "foo",
    ];
    private static readonly string[] Marks =
    [
        "",
        " ",
        "\n",
        "\r",
        "\t",
        "\0",
        "\"",
        "\\",
        ",",
        ";",
        ":",
        ".",
        "-",
        "+",
        "=",
        "#",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        "<",
        "%",
        "/",
        "*",
        "^",
        "@0",
        "e",
        "E-",
        "\uFEFF",
        "\u2028",
        "\u202E",
        "\ud83d",
        "😀",
        "İ",
        "٣",
        "²",
        "\\ud800",
        "//",
        "/*",
        "null",
        "n.d.",
        "#N/A",
        "31.02.2024",
        "99:99",
        "9999-12-31T23:59:59-14:00",
    ];

    private readonly Random random = new(seed);

    /// <summary>Tries each seed, and lists those that fail with their input. REACTIVE_THOROUGH multiplies their number.</summary>
    public static void Each<T>(int count, Func<Fuzzer, T> make, Action<T> check)
    {
        Dictionary<string, string> faults = [];
        for (int seed = 0; seed < count * Draw.Thoroughness; seed++)
        {
            T input = make(new(seed));
            string shown = $"Seed {seed}: {(input is byte[] bytes ? Encoding.UTF8.GetString(bytes) : input)}";
            try
            {
                // The wait only names a case that would never end.
                Task.Run(() => check(input)).WaitAsync(TimeSpan.FromMinutes(2)).GetAwaiter().GetResult();
            }
            catch (Exception fault) when (fault is not OutOfMemoryException)
            {
                faults.TryAdd(
                    fault is Xunit.Sdk.XunitException ? fault.Message : fault.StackTrace!,
                    $"{fault}\n{shown}"
                );
            }
        }

        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Values.Take(20)));
    }

    public T Pick<T>(params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public string Number() => Pick(Numbers);

    public string Some(int most, string separator, Func<string> part) =>
        string.Join(separator, Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => part()));

    public string Unit() =>
        Some(3, Pick("/", "*", " ", "·"), () =>
            random.Next(8) == 0
                ? $"({Unit()})"
                : Pick(Symbols) + Pick("", "", "", "", "2", "-1", "^0.5", "⁻³", Number())
        );

    public string Formula(int depth = 3) =>
        random.Next(depth == 0 ? 3 : 7) switch
        {
            0 => Number(),
            1 => $"{Number()} {Unit()}",
            2 => Pick(
                "x / (1 m)",
                "t / (1 h)",
                "x",
                "y",
                "t",
                "pi",
                "kd",
                "temperature",
                "[A] / (1 mg/L)",
                "[A]",
                "{H+}",
                "pH",
                "si(Calcite)"
            ),
            3 => $"{Pick(FormulaFunctions.Names)}({Some(Pick(1, 1, 3), ", ", () => Formula(depth - 1))})",
            4 => $"{Pick("", "-")}({Formula(depth - 1)})",
            _ => string.Join(
                Pick(" ", " ", ""),
                Formula(depth - 1),
                Pick("+", "-", "*", "/", "^", "<", ">=", "==", "and", "or"),
                Formula(depth - 1)
            ),
        };

    public string Compound() =>
        Some(3, Pick("", "", ":"), () =>
            (random.Next(6) == 0 ? $"({Compound()})" : Pick("H", "O", "Ca", "C", "Fe", "S", "X", "Su_a", "e"))
            + Pick("", "", "2", Number())
        ) + Pick("", "", "+", "--", "-2", "(g)");

    public string Equation() =>
        Some(2, Pick(" -> ", " = "), () =>
            Some(3, " + ", () =>
                Pick("", "", "2 ", "1/3 ", "1/0 ", $"{Number()} ")
                + Pick("A", "H+", "e-", "H2O", "O2", "Ca+2", Compound())
            )
        );

    public string Table()
    {
        string separator = Pick(",", ";", "\t", " ", "|");
        string Cell() =>
            Pick(
                Number(),
                Number(),
                Number(),
                Pick(Marks),
                $"<{Number()}",
                $"\"{Number()}\"",
                "01/02/2024",
                "1-Mar-24 2:30 PM",
                $"{Number()}:{Number()}",
                "Total"
            );
        return $"{Pick("time [h]", "x (cm)", "date [dd/mm/yyyy]", "time [mm:ss]", $"t [{Unit()}]")}{separator}{Pick("A", "c", $"A / {Unit()}")}\n{Some(6, "\n", () => Some(3, separator, Cell))}";
    }

    /// <summary>Cuts, repeats, moves and replaces words, lines and characters.</summary>
    public string Damage(string text)
    {
        for (int turns = random.Next(1, 4); turns > 0; turns--)
        {
            MatchCollection parts = Pick(Word(), Word(), Line()).Matches(text);
            var (at, length) =
                parts.Count > 0 && random.Next(3) > 0 && Pick<Match>(parts) is var part
                    ? (part.Index, part.Length)
                    : (random.Next(text.Length + 1), 0);
            string other = parts.Count > 0 ? Pick<Match>(parts).Value : "";
            text =
                random.Next(30) == 0
                    ? text[..at]
                    : text[..at]
                        + Pick(
                            "",
                            other,
                            other + other,
                            Number(),
                            Pick(Marks),
                            string.Concat(Enumerable.Repeat(Pick(Marks), 200))
                        )
                        + text[(at + length)..];
        }

        return text;
    }

    public byte[] Damage(byte[] bytes)
    {
        byte[] copy = [.. bytes];
        for (int turns = random.Next(1, 4); turns > 0; turns--)
        {
            copy[random.Next(copy.Length)] = Pick<byte>(0, 0xFF, (byte)random.Next(256));
        }

        return copy;
    }

    /// <summary>Changes values and keeps the syntax, which gets further into the reader.</summary>
    public string Rewrite(string json)
    {
        JsonNode root = JsonNode.Parse(
            json,
            documentOptions: new()
            {
                CommentHandling = System.Text.Json.JsonCommentHandling.Skip,
                AllowTrailingCommas = true,
            }
        )!;
        for (int turns = random.Next(1, 3); turns > 0; turns--)
        {
            JsonNode[] nodes = [.. Nodes(root).Skip(1)];
            JsonNode node = Pick(nodes);
            string text = node.ToString();
            switch (random.Next(9))
            {
                case 0 when node.Parent is JsonObject owner:
                    owner.Remove(node.GetPropertyName());
                    break;
                case 1:
                    node.ReplaceWith(Pick(Pick(nodes).DeepClone(), new JsonArray(node.DeepClone(), node.DeepClone())));
                    break;
                case 2:
                    node.ReplaceWith(Pick(Formula(), Unit(), Equation(), Compound(), Damage(text)));
                    break;
                default:
                    node = Pick([
                        .. nodes
                            .Where(one => one is JsonValue && char.IsAsciiDigit(one.ToString().FirstOrDefault()))
                            .DefaultIfEmpty(node),
                    ]);
                    node.ReplaceWith($"({Pick(Number(), Number(), Formula(2))}) * {node}");
                    break;
            }
        }

        return root.ToJsonString();
    }

    private static IEnumerable<JsonNode> Nodes(JsonNode node) =>
        (
            node switch
            {
                JsonObject members => members.Select(member => member.Value),
                JsonArray items => items,
                _ => [],
            }
        )
            .OfType<JsonNode>()
            .SelectMany(Nodes)
            .Prepend(node);

    [GeneratedRegex(@"[\w.+-]+")]
    private static partial Regex Word();

    [GeneratedRegex(@".*\n")]
    private static partial Regex Line();
}

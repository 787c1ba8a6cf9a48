using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Reactive.Studies;
using Reactive.Testing;

namespace Reactive.Plugins.Tests;

/// <summary>Compiles the code blocks of docs/plugin-tutorial.md, and does what the page says.</summary>
public partial class TutorialTests
{
    private static readonly string Page = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "plugin-tutorial.md"))
        .ReplaceLineEndings("\n");
    private static readonly Lazy<byte[]> Plugins = new(() =>
        Compiler.Compile("TothPlugin", Files("src/"), Compiler.Contract)
    );

    private static readonly Lazy<byte[]> Tests = new(() =>
        Compiler.Compile(
            "TothPlugin.Tests",
            Files("tests/"),
            [
                Plugins.Value,
                .. (
                    (Type[])
                        [
                            typeof(IPlugin),
                            typeof(Experiment),
                            typeof(PluginTrial),
                            typeof(Assert),
                            typeof(FactAttribute),
                        ]
                ).Select(Compiler.ImageOf),
            ]
        )
    );

    [Fact]
    public void Every_block_of_code_is_a_named_file() =>
        Assert.Equal(Page.Split(["```csharp", "```json"], default).Length - 1, Files("").Length);

    [Fact]
    public void Its_tests_pass()
    {
        MethodInfo[] tests = TestsOf(Plugins.Value);

        Assert.Equal(Page.Split("[Fact]").Length - 1, tests.Length);
        Assert.All(tests, Run);
    }

    [Fact]
    public void Its_mistake_gives_its_message()
    {
        byte[] broken = Compiler.Compile(
            "TothPlugin",
            Files("src/").Select(file => file.Replace("NO2- + 0.5 O2", "NO2- + O2")),
            Compiler.Contract
        );
        MethodInfo test = TestsOf(broken)
            .Single(test => test is { DeclaringType.Name: "NitrificationPluginTests", Name: "It_keeps_the_laws" });

        Assert.Contains(Assert.Throws<BrokenLawException>(() => Run(test)).Message, Page.Replace('\n', ' '));
    }

    [Fact]
    public void Its_model_runs_with_both_plugins()
    {
        using Scratch folder = new();
        folder.Write("plugin/TothPlugin.dll", Plugins.Value);
        folder.Write("example.json", Assert.Single(Files("example.json")));
        string command = Assert.Single(Page.Split('\n'), line =>
            line.StartsWith("reactive run ", StringComparison.Ordinal)
        );
        var (code, text) = folder.Reactive(command.Split(' ')[1..]);

        Assert.True(code == 0 && !text.Contains("warning", StringComparison.OrdinalIgnoreCase), text);
        string[][] rows = [.. File.ReadLines(folder["example-results/breakthrough.csv"]).Select(row => row.Split(','))];
        double Last(string heading) =>
            double.Parse(rows[^1][Array.IndexOf(rows[0], heading)], System.Globalization.CultureInfo.InvariantCulture);

        // At the end nitrogen passes unchanged, and each step has taken its oxygen.
        Assert.Equal(0.2, Last("NH4+ [mmol/L]") + Last("NO2- [mmol/L]") + Last("NO3- [mmol/L]"), 1e-3);
        Assert.Equal(0.25, Last("O2 [mmol/L]") + 1.5 * Last("NO2- [mmol/L]") + 2 * Last("NO3- [mmol/L]"), 1e-3);
        Assert.InRange(Last("NO3- [mmol/L]"), 0.05, 0.125);
    }

    private static string[] Files(string prefix) =>
        [
            .. NamedBlock()
                .Matches(Page)
                .Where(block => block.Groups[1].Value.StartsWith(prefix, StringComparison.Ordinal))
                .Select(block => block.Groups[2].Value),
        ];

    private static MethodInfo[] TestsOf(byte[] plugins)
    {
        AssemblyLoadContext context = new("tutorial");
        context.LoadFromStream(new MemoryStream(plugins));
        return
        [
            .. context
                .LoadFromStream(new MemoryStream(Tests.Value))
                .GetExportedTypes()
                .SelectMany(type => type.GetMethods())
                .Where(method => method.IsDefined(typeof(FactAttribute))),
        ];
    }

    private static void Run(MethodInfo test) =>
        test.Invoke(Activator.CreateInstance(test.DeclaringType!), BindingFlags.DoNotWrapExceptions, null, null, null);

    /// <summary>A file's name in backticks, a colon, and a block of code.</summary>
    [GeneratedRegex(@"`([\w/.]+)`:\n\n```(?:csharp|json)\n(.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex NamedBlock();
}

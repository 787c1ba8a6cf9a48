using Reactive.Studies;

namespace Reactive.Plugins.Tests;

public sealed class LoadingTests : IDisposable
{
    private static readonly Version Own = typeof(IPlugin).Assembly.GetName().Version!;
    private readonly Scratch folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_plugin_uses_its_own_copy_of_a_package()
    {
        string plugin = Path.Combine(AppContext.BaseDirectory, "dependent");
        folder.Write("m.json", Model("erf"));
        Experiment batch = Experiment.Load(folder["m.json"], plugin);

        Assert.Contains(Path.Combine(plugin, "MathNet.Numerics.dll"), Assert.Single(batch.Warnings));

        // erf(1), from Abramowitz and Stegun's table 7.1.
        Assert.Equal(0.8427007929, batch.Run().Batch!["sorbed(A)"][^1], 1e-9);
    }

    [Fact]
    public void Two_plugins_keep_their_own_versions_of_one_library()
    {
        foreach (var (name, version) in ((string, int)[])[("first", 1), ("second", 2)])
        {
            byte[] library = Compiler.Compile(
                "Tables",
                [
                    $$"""
                    [assembly: System.Reflection.AssemblyVersion("{{version}}.0.0.0")]
                    public static class Tables { public static string Edition{{version}}() => "edition {{version}}"; }
                    """,
                ]
            );
            folder.Write($"mine/{name}/Tables.dll", library);
            folder.Write(
                $"mine/{name}/{name}.dll",
                Plugin(name, Compiler.Contract, $"entry.Warn(\"has \" + Tables.Edition{version}());", library)
            );
        }

        folder.Write("m.json", Model("first", "second"));
        var (code, text) = folder.Reactive("check", "m.json", "--plugins", "mine");

        Assert.Matches(@"(?s)chemistry\[0\] has edition 1.*chemistry\[1\] has edition 2", text);
        Assert.Equal(0, code);
    }

    [Fact]
    public void A_plugin_for_an_older_contract_or_a_later_patch_loads()
    {
        byte[] older = Compiler.ContractOf(new(0, 0, 1));
        byte[] patched = Compiler.ContractOf(new(Own.Major, Own.Minor, Own.Build + 7));
        folder.Write("mine/older/older.dll", Plugin("older", older));
        folder.Write("mine/patched/patched.dll", Plugin("patched", patched));
        folder.Write("mine/copying/copying.dll", Plugin("copying", patched));
        folder.Write("mine/copying/Reactive.Abstractions.dll", patched);
        folder.Write("m.json", Model("older", "patched", "copying"));
        var (code, text) = folder.Reactive("check", "m.json", "--plugins", "mine");

        Assert.True(code == 0, text);
        Assert.Matches(@"Retardation of A +4\b", text);
    }

    [Fact]
    public void A_plugin_for_a_newer_contract_is_refused_before_it_runs()
    {
        folder.Write("mine/major/major.dll", Plugin("major", Compiler.ContractOf(new(Own.Major + 1, 0, 0))));
        folder.Write("mine/minor/minor.dll", Plugin("minor", Compiler.ContractOf(new(Own.Major, Own.Minor + 1, 0))));
        folder.Write("m.json", Model("minor"));
        var (code, text) = folder.Reactive("check", "m.json", "--plugins", "mine");

        Assert.Equal(2, code);
        Assert.Contains($"major.dll\" was built for Reactive {Own.Major + 1}.0, and this is {Own.ToString(2)}.", text);
        Assert.Contains($"Install Reactive {Own.Major}.{Own.Minor + 1} or later", text);
        Assert.False(File.Exists(folder["ran"]));
    }

    [Fact]
    public void A_plugin_runs_only_from_a_folder_that_the_user_names()
    {
        byte[] plugin = Plugin("stray", Compiler.Contract);
        foreach (
            string place in (string[])
                [
                    "",
                    "stray/",
                    "plugins/",
                    "plugins/stray/",
                    "study/",
                    "study/stray/",
                    "study/plugins/",
                    "study/plugins/stray/",
                ]
        )
        {
            folder.Write($"{place}stray.dll", plugin);
        }

        string[] names =
        [
            "stray",
            "stray.dll",
            "./stray.dll",
            "../stray.dll",
            "plugins/stray",
            folder["stray.dll"].Replace('\\', '/'),
        ];
        folder.Write(
            "study/m.json",
            Model(names).Replace("\"format\": 1", "\"format\": 1, \"plugins\": [\"plugins\"]")
        );
        var (code, text) = folder.Reactive("run", "study/m.json");

        Assert.Equal(2, code);
        Assert.All(names, name => Assert.Contains($"unknown plugin \"{name}\"", text));
        Assert.Contains(
            "unknown plugin \"stray\"",
            Assert.Throws<InputException>(() => Experiment.Load(folder["study/m.json"])).Message
        );

        // As from a shell variable that is not set. It does not mean the working directory.
        Assert.Contains(
            "The plugin folder \"\" does not exist.",
            folder.Reactive("check", "study/m.json", "--plugins", "").Text
        );
        Assert.False(File.Exists(folder["ran"]));

        folder.Write("study/m.json", Model("stray"));
        Assert.Equal(0, folder.Reactive("check", "study/m.json", "--plugins", "study/stray").Code);
        Assert.True(File.Exists(folder["ran"]));
    }

    private static string Model(params string[] plugins) =>
        $$"""
            { "format": 1, "geometry": { "type": "batch" }, "species": { "A": { "unit": "mg/L" } }, "waters": { "w": { "A": "1 mg/L" } },
              "initial": { "water": "w" }, "stages": { "duration": "1 h" }, "output": { "quantities": "sorbed(A) [mg/L]" },
              "chemistry": [{{string.Join(", ", plugins.Select(name => $"{{ \"plugin\": \"{name}\" }}"))}}] }
            """;

    /// <summary>By default it sorbs as much A as is dissolved. It leaves the file "ran" as soon as any of its code runs.</summary>
    private byte[] Plugin(
        string name,
        byte[] contract,
        string bind = "chemistry.AddSorption([chemistry.FindSpecies(\"A\", entry)!], c => c);",
        params byte[][] libraries
    ) =>
        Compiler.Compile(
            name,
            [
                $$"""
                using Reactive;
                public sealed class Stranger : IPlugin
                {
                    public string Name => "{{name}}";
                    public string Help => "For a test.";
                    public IReadOnlyList<Key> Keys => [];
                    public void Bind(Setting entry, Chemistry chemistry) { {{bind}} }
                    [System.Runtime.CompilerServices.ModuleInitializer]
                    internal static void Start() => File.WriteAllText(@"{{folder["ran"]}}", "");
                }
                """,
            ],
            [contract, .. libraries]
        );
}

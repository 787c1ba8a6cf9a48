using System.Globalization;
using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Reactive.Install.Tests;

public class InstallTests(Installation installed) : IClassFixture<Installation>
{
    private static readonly string[] Libraries = ["Reactive.Abstractions", "Reactive.Studies", "Reactive.Testing"];

    [InstallFact]
    public void The_tool_runs_an_example_with_each_plugin()
    {
        string folder = Installation.NewFolder("my models");
        Dictionary<string, string> examples = new()
        {
            ["decay"] = "uranium-series",
            ["equilibrium"] = "cation-exchange",
            ["kinetics"] = "chloroethenes",
            ["redox"] = "denitrification",
            ["solubility"] = "far-field",
            ["sorption"] = "column",
        };

        Assert.Equal(
            examples.Keys,
            Regex
                .Matches(installed.Reactive(folder, "plugins"), @"^(\w+) \d", RegexOptions.Multiline)
                .Select(found => found.Groups[1].Value)
        );
        foreach (var (plugin, example) in examples)
        {
            installed.Reactive(folder, "new", example);
            Assert.Contains($"\"plugin\": \"{plugin}\"", File.ReadAllText(Path.Combine(folder, $"{example}.json")));
            Assert.Empty(installed.Reactive(folder, "run", $"{example}.json", "--quiet"));
            Assert.Contains("<svg", File.ReadAllText(Path.Combine(folder, $"{example}-results", "report.html")));
        }
    }

    [InstallFact]
    public void The_tool_and_its_plugins_are_precompiled() =>
        Assert.All(["reactive.dll", "Reactive.Engine.dll", "Reactive.Sorption.dll"], name =>
        {
            using PEReader assembly = new(File.OpenRead(Carried(name)));
            Assert.NotEqual(0, assembly.PEHeaders.CorHeader!.ManagedNativeHeaderDirectory.Size);
        });

    [InstallFact]
    public void Each_package_has_its_papers_and_pins_the_others() => Assert.All(Libraries, id =>
        {
            using ZipArchive package = ZipFile.OpenRead(Carried($"{id}.*.nupkg"));
            Assert.All(["LICENSE", "README.md", $"lib/net10.0/{id}.xml"], name =>
                Assert.NotNull(package.GetEntry(name))
            );
            using StreamReader manifest = new(package.GetEntry($"{id}.nuspec")!.Open());
            Assert.All(
                Regex.Matches(manifest.ReadToEnd(), "dependency id=\"(Reactive[^\"]*)\" version=\"([^\"]*)\""),
                dependency =>
                {
                    Assert.Contains(dependency.Groups[1].Value, Libraries);
                    Assert.Matches(@"^\[[^,]*\]$", dependency.Groups[2].Value);
                }
            );
        });

    [InstallFact]
    public void A_new_plugin_passes_its_tests_and_runs_by_the_printed_steps()
    {
        string parent = Installation.NewFolder("my plugins");
        string project = Path.Combine(parent, "dual mode");

        string[] steps =
        [
            .. installed
                .Reactive(parent, "new", "plugin", "dual mode")
                .TrimEnd()
                .Split('\n')
                .Skip(1)
                .Select(line => line.Trim()),
        ];
        Assert.Equal("cd \"dual mode\"", steps[0]);
        string output = string.Concat(
            steps[1..]
                .Select(step => step.Split(' '))
                .Select(words => Command.Run(project, words[0] == "reactive" ? installed.Tool : words[0], words[1..]))
        );

        Assert.Matches(@"Failed: +0, Passed: +2,", output);
        Assert.DoesNotMatch("warning (CS|MSB|NETSDK|xUnit|NU16|NU17)", output);
        Assert.Contains("Zn [mg/L]", File.ReadAllText(Path.Combine(project, "example-results", "breakthrough.csv")));
        Assert.Equal(
            ["DualModePlugin.dll"],
            Directory.GetFiles(Path.Combine(project, "plugin"), "*.dll").Select(Path.GetFileName)
        );
        Assert.All(Libraries, id =>
            Assert.True(
                Directory.Exists(Path.Combine(project, "obj", "nuget", id.ToLowerInvariant())),
                $"{id} went to the shared cache."
            )
        );

        installed.Reactive(project, "schema", "--plugins", "plugin", "--out", "reactive.schema.json");
        Assert.Contains(
            "The concentration that fills half",
            File.ReadAllText(Path.Combine(project, "reactive.schema.json"))
        );
    }

    [InstallFact]
    public void No_feed_can_stand_in_for_our_packages()
    {
        string parent = Installation.NewFolder("with a feed");
        string project = Path.Combine(parent, "class");
        installed.Reactive(parent, "new", "plugin", "class");
        Directory.Move(Path.Combine(project, "packages"), Path.Combine(parent, "feed"));
        Directory.CreateDirectory(Path.Combine(project, "packages"));
        File.WriteAllText(
            Path.Combine(parent, "nuget.config"),
            """<configuration><packageSources><clear /><add key="nuget.org" value="feed" /></packageSources></configuration>"""
        );

        Assert.Contains(
            "NU1101: Unable to find package Reactive.Abstractions",
            Command.Try(project, "dotnet", "restore", "src").Output
        );
    }

    [InstallFact]
    public void A_program_runs_the_engine_from_its_bin_and_publish_folders()
    {
        string folder = Installation.NewFolder("my program");
        string app = Directory.CreateDirectory(Path.Combine(folder, "kit", "app")).FullName;
        installed.Reactive(folder, "new", "plugin", "spare");
        Directory.Move(Path.Combine(folder, "spare", "packages"), Path.Combine(folder, "kit", "packages"));
        Array.ForEach(["nuget.config", "Directory.Build.props"], name =>
            File.Copy(Path.Combine(folder, "spare", name), Path.Combine(folder, "kit", name))
        );
        File.WriteAllText(
            Path.Combine(app, "app.csproj"),
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType></PropertyGroup>
              <ItemGroup><PackageReference Include="Reactive.Studies" Version="[$(ReactiveVersion)]" /></ItemGroup>
            </Project>
            """
        );
        File.WriteAllText(
            Path.Combine(app, "Program.cs"),
            """
            var batch = Reactive.Studies.Experiment.Load("tritium.json").Run().Batch!;
            Console.Write(FormattableString.Invariant($"{batch["H-3"][^1]}"));
            """
        );

        // It takes a bundled plugin and a database. Tritium's half-life is 12.32 yr.
        File.WriteAllText(
            Path.Combine(folder, "tritium.json"),
            """
            { "format": 1, "geometry": { "type": "batch" }, "species": { "H-3": { "unit": "Bq/L" } }, "waters": { "rain": { "H-3": "8 Bq/L" } },
              "initial": { "water": "rain" }, "chemistry": [{ "plugin": "decay", "nuclides": ["H-3"] }], "stages": [{ "duration": "24.64 yr" }] }
            """
        );
        Command.Run(app, "dotnet", "publish", "-o", "../published");

        Assert.All(["kit/app/bin/Release/net10.0/app.dll", "kit/published/app.dll"], program =>
            Assert.Equal(2, double.Parse(Command.Run(folder, "dotnet", program), CultureInfo.InvariantCulture), 0.01)
        );

        // That run did not need every library, such as the one for workbooks.
        string published = Path.Combine(folder, "kit", "published");
        Assert.All(
            Directory.GetFiles(published, "Reactive.*.dll", SearchOption.AllDirectories).SelectMany(ReferencesOf),
            name =>
                Assert.Contains([published, RuntimeEnvironment.GetRuntimeDirectory()], place =>
                    File.Exists(Path.Combine(place, $"{name}.dll"))
                )
        );
    }

    private static string[] ReferencesOf(string path)
    {
        using PEReader assembly = new(File.OpenRead(path));
        MetadataReader metadata = assembly.GetMetadataReader();
        return
        [
            .. metadata.AssemblyReferences.Select(reference =>
                metadata.GetString(metadata.GetAssemblyReference(reference).Name)
            ),
        ];
    }

    private string Carried(string name) =>
        Assert.Single(
            Directory.GetFiles(
                Path.GetDirectoryName(installed.Tool)!,
                name,
                new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = 0 }
            )
        );
}

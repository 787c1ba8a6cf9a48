using System.Diagnostics;
using Process = System.Diagnostics.Process;

namespace Reactive.Tests;

/// <summary>Each case damages a copy of the program.</summary>
public sealed class DamagedDatabaseTests : IDisposable
{
    private readonly Folder folder = new();

    public DamagedDatabaseTests()
    {
        string home = AppContext.BaseDirectory;
        string[] nested =
        [
            .. ((string[])["plugins", "databases"]).SelectMany(name =>
                Directory.GetFiles(Path.Combine(home, name), "*", SearchOption.AllDirectories)
            ),
        ];
        foreach (
            string file in Directory
                .GetFiles(home, "*.dll")
                .Concat(Directory.GetFiles(home, "reactive.*.json"))
                .Concat(nested)
        )
        {
            string copy = folder[Path.GetRelativePath(home, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("equilibrium.json", "cation-exchange", "{\n\"format\": 1,\n\"mast", "is damaged at line 3")]
    [InlineData("nuclides.json", "uranium-series", null, "is missing")]
    [InlineData("half-reactions.json", "landfill-plume", "", "is damaged at line 1")]
    [InlineData("diffusion.json", "shelf-sediment", "{}", "has no \"format\"")]
    public void The_installation_is_blamed_and_not_the_model_or_a_plugin(
        string database,
        string template,
        string? text,
        string fault
    )
    {
        Assert.Equal(0, folder.Reactive("new", template, "--out", "model.json").Code);
        File.Delete(folder[$"databases/{database}"]);
        if (text is not null)
        {
            folder.Write($"databases/{database}", text);
        }

        Exit exit = Folder.Finish(
            Process.Start(
                new ProcessStartInfo("dotnet", [folder["reactive.dll"], "check", folder["model.json"]])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!
        );

        Assert.Equal(1, exit.Code);
        Assert.EndsWith(
            $"{database}\" {fault}. Install Reactive again.",
            Assert.Single(exit.Errors.TrimEnd().Split('\n'))
        );
    }
}

namespace Reactive.Benchmarks.Peer;

/// <summary>The command line. New figures are appended to <paramref name="Figures"/>; PHREEQC's in <paramref name="PeerFigures"/> are reused.</summary>
internal sealed record PeerOptions(
    string Reactive,
    string Phreeqc,
    string Shared,
    string Figures,
    string? PeerFigures = null,
    string? Plot = null,
    string? Only = null
)
{
    public const string Usage =
        "REACTIVE PHREEQC SHARED [--plot FILE.svg] [--only CASE] [--figures FILE] [--peer-figures FILE]";

    public static PeerOptions? Parse(string[] arguments)
    {
        if (arguments is not [var reactive, var phreeqc, var shared, .. var rest])
        {
            return null;
        }

        string figures = Path.Combine(Path.GetTempPath(), $"peer-figures-{DateTime.Now:yyyyMMdd-HHmmss}.jsonl");
        PeerOptions? options = new(Locate(reactive), Locate(phreeqc), Path.GetFullPath(shared), figures);
        foreach (string[] pair in rest.Chunk(2))
        {
            options = (options, pair) switch
            {
                (not null, ["--plot", var file]) => options with { Plot = file },
                (not null, ["--only", var name]) => options with { Only = name },
                (not null, ["--figures", var file]) => options with { Figures = file },
                (not null, ["--peer-figures", var file]) => options with { PeerFigures = file },
                _ => null,
            };
        }

        return options;
    }

    /// <summary>The programs run in another folder. A bare name is left to the search path.</summary>
    private static string Locate(string program) => File.Exists(program) ? Path.GetFullPath(program) : program;
}

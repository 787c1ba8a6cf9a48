using System.Globalization;
using System.Text;
using Reactive.Models.Cotam;
using Reactive.Models.Plugins;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>A solute's block. The values are rate 1, P1, P2, rate 2, P3 and P4.</summary>
internal sealed record Stoff(string Name, double Inflow, int Isotherm = 1, params double[] Sorption)
{
    public bool IsActive { get; init; } = true;

    public double Factor { get; init; } = 1;

    public int Element { get; init; }
}

/// <summary>CoTAM's files in a scratch folder, as DOS wrote them.</summary>
internal sealed class Deck : IDisposable
{
    public static readonly Encoding Dos = CodePagesEncodingProvider.Instance.GetEncoding(437)!;
    private static readonly PluginCatalog Plugins = new([]);

    /// <summary>The manual's coefficients of half-reactions 1 to 10 (Sieger 1993), as the solute's number and what one turn uses.</summary>
    private static readonly (int Solute, double Used)[][] Usual =
    [
        [(1, 1), (11, 4)],
        [(9, 1), (2, -1), (11, 2)],
        [(9, 1), (11, 6)],
        [(9, 1), (3, -1), (11, 10)],
        [(2, 1), (11, 4)],
        [(2, 1), (3, -1), (11, 8)],
        [(4, -1), (11, 4)],
        [(5, -1), (11, 3)],
        [(6, 1), (7, -1), (11, 9)],
        [(10, 1), (8, -1), (11, 9)],
    ];

    public Folder Folder { get; } = new();

    public ImportRequest Request => new(Folder["a.DAT"]);

    public static string Row(params IEnumerable<double> numbers) =>
        string.Concat(numbers.Select(number => $" {number.ToString("0.0000E+00", CultureInfo.InvariantCulture), 11}"));

    public static string[] Dat(
        Stoff[] solutes,
        double length = 10,
        double velocity = 5,
        double dispersivity = 0.5,
        double diffusion = 0,
        double end = 4,
        double cell = 1,
        bool loads = false,
        double density = 1.6,
        double porosity = 0.4,
        double every = 0.5
    )
    {
        static string Line(string label, double value) => $"{label, -26}:{Row(value)[1..]}";
        return
        [
            "CoTAM",
            "",
            $"{"Titel 1", -26}: Säule für Übungen",
            $"{"Titel 2", -26}:",
            Line("Dichte", density),
            Line("Porosität", porosity),
            Line("Länge", length),
            Line("v", velocity),
            Line("Dispersivität", dispersivity),
            Line("D", diffusion),
            Line("Ende", end),
            Line("Ausgabe", every),
            Line("Start laden", loads ? 1 : 0),
            Line("Zeitschritt", 0.01),
            Line("Zelle", cell),
            Line("Iterationen", 12),
            Line("Toleranz", 1e-10),
            .. solutes.SelectMany(solute =>
                (string[])
                    [
                        $"{"Stoff", -26}: {solute.Name}",
                        Line("aktiv", solute.IsActive ? 1 : 0),
                        Line("Isotherme", solute.Isotherm),
                        Line("Zulauf", solute.Inflow),
                        .. Enumerable.Range(0, 6).Select(i => Line("Sorption", solute.Sorption.ElementAtOrDefault(i))),
                        Line("Norm", solute.Factor),
                        Line("Element", solute.Element),
                    ]
            ),
        ];
    }

    /// <summary>The eleven solutes of the half-reactions, under other names. Those with an inflow are active.</summary>
    public static Stoff[] Redox(params (int Number, double Inflow)[] active) =>
        [
            .. Enumerable
                .Range(1, 11)
                .Select(number => new Stoff(
                    $"Stoff {number}",
                    active.FirstOrDefault(one => one.Number == number).Inflow
                )
                {
                    IsActive = active.Any(one => one.Number == number),
                }),
        ];

    public static string[] Par(IEnumerable<double[]> rows) =>
        ["Parameter", "", "Tiefe dx Dichte", .. rows.Select(row => Row(row))];

    /// <param name="rows">Depth, C/N and the first rates.</param>
    /// <param name="sign">Of the usual coefficients.</param>
    /// <param name="own">Further coefficients.</param>
    public static string[] Ums(
        IEnumerable<double[]> rows,
        int sign = 1,
        params (int Solute, int Reaction, double Used)[] own
    ) =>
        [
            .. Enumerable.Repeat("Umsätze", 16),
            .. rows.Select(row => Row(Enumerable.Range(0, 22).Select(i => row.ElementAtOrDefault(i)))),
            "",
            "Koeffizienten",
            string.Join(' ', Enumerable.Range(1, 20)),
            .. Enumerable
                .Range(1, 20)
                .Select(solute =>
                    $"{solute, 2} "
                    + string.Join(
                        ' ',
                        Enumerable
                            .Range(1, 20)
                            .Select(reaction =>
                                sign
                                    * (Usual.ElementAtOrDefault(reaction - 1) ?? [])
                                        .FirstOrDefault(term => term.Solute == solute)
                                        .Used
                                + own.FirstOrDefault(term => term.Solute == solute && term.Reaction == reaction).Used
                            )
                    )
                ),
        ];

    public static string[] Prx(params (string Name, IEnumerable<double[]> Rows)[] solutes) =>
        [
            "Profil",
            "",
            $"Zeit :{Row(8)}",
            .. solutes.SelectMany(solute =>
                (string[])[solute.Name, .. solute.Rows.Select(row => Row(row)), "Naechster Stoff"]
            ),
        ];

    public Deck With(string name, IEnumerable<string> lines)
    {
        File.WriteAllBytes(Folder[name], Dos.GetBytes($"{string.Join("\r\n", lines)}\r\n\u001A"));
        return this;
    }

    public CotamImport Import(ImportRequest? request = null)
    {
        lock (Plugins)
        {
            return CotamImport.Of(request ?? Request, "a.json", Plugins);
        }
    }

    /// <summary>Imports without a problem, and gives the model's text with its tables in the folder.</summary>
    public string Model(ImportRequest? request = null)
    {
        CotamImport import = Import(request);
        Assert.True(import.Problems.Count == 0, string.Join('\n', import.Problems));
        import.Files.ToList().ForEach(file => File.WriteAllBytes(Folder[file.Name], file.Bytes));
        return Folder.Read("a.json");
    }

    public RunResult Run(ImportRequest? request = null) => Lab.Run(Model(request), Folder.Path);

    public void Dispose() => Folder.Dispose();
}

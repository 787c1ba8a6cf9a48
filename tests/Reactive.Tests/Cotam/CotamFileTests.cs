using System.Text;
using FsCheck.Fluent;
using Reactive.Models.Cotam;

namespace Reactive.Tests;

/// <summary>CoTAM's files as they were saved, and with faults.</summary>
public sealed class CotamFileTests : IDisposable
{
    private static readonly Dictionary<string, string[]> Whole = new()
    {
        ["a.DAT"] = Deck.Dat(
            [
                new("O2", 1, 3, 1, 2, 3, 4, 5, 6) { Factor = 2 },
                new("Nitrit", 0) { Element = 17 },
                new("Rest", 0) { IsActive = false },
            ],
            length: 3,
            loads: true
        ),
        ["a.PAR"] = Deck.Par([
            [0.5, 1, 1.6, 0.4, 5, 0.5, 1, 2, 0],
            [1.5, 1, 1.7, 0.32, 6.25, 0.5, 1, 3, 0],
            [2.5, 1, 1.8, 0.25, 8, 0.5, 1, 4, 0],
        ]),
        ["a.UMS"] = Deck.Ums([
            [0.5, 6, -1, 0.1],
            [1.5, 7, -0.5, 0],
            [2.5, 0, 0, 0],
        ]),
        ["a.EXP"] = ["Messwerte", "", "", "2 2.0 1 2.0", Deck.Row(1, 0.2, 2, 0.3), Deck.Row(2, 0.4, -1e5, -1e5)],
        ["a.PRX"] = Deck.Prx(
            (
                "O2",
                [
                    [0.5, 1, 2, 3],
                    [1.5, 1, 2, 3],
                    [2.5, 0, 0, 0],
                ]
            ),
            (
                "Nitrit",
                [
                    [0.5, 1, 0, 0],
                    [1.5, 1, 0, 0],
                    [2.5, -1e-9, 0, 0],
                ]
            )
        ),
    };

    private readonly Deck deck = new();

    public CotamFileTests() => Whole.ToList().ForEach(file => deck.With(file.Key, file.Value));

    public void Dispose() => deck.Dispose();

    [Fact]
    public void The_command_says_what_it_assumed_writes_a_model_that_checks_and_never_overwrites()
    {
        deck.With("A.phr", ["PHREEQE"]);
        Exit exit = deck.Folder.Reactive(
            "import",
            "cotam",
            "a.DAT",
            "--out",
            "new folder/model.json",
            "--time-unit",
            "h"
        );
        string model = deck.Folder.Read("new folder/model.json");

        Assert.Equal((0, ""), (exit.Code, exit.Errors));
        Assert.NotNull(Lab.Read(model, deck.Folder["new folder"]).Model);
        Assert.Contains("\"$schema\": \"./reactive.schema.json\"", model);
        Assert.True(File.Exists(deck.Folder["new folder/reactive.schema.json"]));
        foreach (
            string said in (string[])
                [
                    "cm, h, mmol/L",
                    "transmissive",
                    "inferred",
                    "per mass",
                    "−u",
                    "Normalising",
                    "time step",
                    "A.phr",
                    "compute: Rest",
                    "NO2- is N",
                    "Negative",
                ]
        )
        {
            Assert.All([exit.Output, model], text =>
                Assert.Contains(
                    said,
                    string.Join(' ', text.Split([" ", "\r", "\n", "//"], StringSplitOptions.RemoveEmptyEntries))
                )
            );
        }

        File.Delete(deck.Folder["new folder/model.json"]);
        exit = deck.Folder.Reactive("import", "cotam", "a.DAT", "--out", "new folder/model.json");
        Assert.Equal(2, exit.Code);
        Assert.Contains("model-rates.csv\" exists already", exit.Errors);
        Assert.False(File.Exists(deck.Folder["new folder/model.json"]));
    }

    [Fact]
    public void A_file_beyond_the_limit_is_refused()
    {
        File.WriteAllBytes(deck.Folder["a.PAR"], new byte[(16 << 20) + 1]);
        Exit exit = deck.Folder.Reactive("import", "cotam", "a.DAT", "--out", "model.json");

        Assert.Equal(2, exit.Code);
        Assert.Contains("a.PAR\" is larger than the limit of 16 MB", exit.Errors);
    }

    [Theory]
    [InlineData(850, "\r\n", "\r\n\u001Aold data \0")]
    [InlineData(1252, "\r\n", "")]
    [InlineData(65001, "\n", "\n\n \n")]
    [InlineData(1200, "\r", "\u001A")]
    public void Any_encoding_and_line_end_gives_the_same_files(int codePage, string lineEnd, string fileEnd)
    {
        string expected = Written();
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Whole
            .ToList()
            .ForEach(file =>
                File.WriteAllText(deck.Folder[file.Key], string.Join(lineEnd, file.Value) + fileEnd, encoding)
            );

        Assert.Contains("Säule für Übungen", expected);
        Assert.Equal(expected, Written());
    }

    [Theory]
    [InlineData("a.DAT", 7, "Länge                     : 0.3D+01 cm")]
    [InlineData("a.DAT", 7, "Länge:\t3")]
    [InlineData("a.DAT", 7, "Länge der Säule in Zentimetern : 3.0000000000E+0000")]
    [InlineData("a.DAT", 7, "Länge 1:1 ohne Doppelpunkt  .3+001")]
    [InlineData("a.EXP", 6, "2.0E+00 4.0E-01-1.0000E+05-1.0000E+05")]
    [InlineData("a.EXP", 6, "2\t.4")]
    public void Numbers_may_be_spelt_as_Fortran_and_Pascal_do(string file, int line, string text)
    {
        string expected = Written();
        Replace(file, line, text);

        Assert.Equal(expected, Written());
    }

    [Theory]
    [InlineData(
        "a.DAT",
        6,
        "Porosität                 : 31",
        "a.DAT:6:29: The porosity must be above 0 and at most 1, but it is 31"
    )]
    [InlineData("a.DAT", 6, "Porosität                 : 0,31", "a.DAT:6:29: \"0,31\" is not a number")]
    [InlineData("a.DAT", 7, "Länge                   1234.5", "a.DAT:7:1: This line must hold one number, the length")]
    [InlineData("a.DAT", 7, "Länge                     : 1E999", "a.DAT:7:29: 1E999 is too large")]
    [InlineData("a.DAT", 17, null, "a.DAT:17:29: \"O2\" is not a number, and the tolerance belongs")]
    [InlineData("a.DAT", 20, "Isotherme                 : 4", "a.DAT:20:29: The isotherm")]
    [InlineData("a.DAT", 24, "P2                        : 0", "a.DAT:24:29: P2, the half-saturation, must be above 0")]
    [InlineData("a.DAT", 53, null, "a.DAT:52:1: The file ends before the PHREEQE element number of solute 3")]
    [InlineData("a.PAR", 5, "1.5 1 1.7 0.32 6.25 0.5 1 3", "a.PAR:5:1: This row has 8 numbers, but must have 9")]
    [InlineData("a.PAR", 2, null, "a.PAR:3:1: This is a row of numbers")]
    [InlineData("a.UMS", 20, null, "a.UMS:19:1: This is a row of numbers")]
    [InlineData("a.UMS", 42, null, "a.UMS:22:1: This row has 20 numbers, but must have 21")]
    [InlineData("a.EXP", 6, null, "a.EXP:5:1: The file ends before row 2 of the 2")]
    [InlineData("a.PRX", 4, "Argon", "a.PRX:4:1: a.DAT has no solute of this name")]
    [InlineData("a.PRX", 13, null, "a.PRX:12:1: The file ends before the line \"Naechster Stoff\"")]
    public void A_fault_names_file_line_and_cause(string file, int line, string? text, string message)
    {
        Replace(file, line, text);
        CotamImport import = deck.Import();

        Assert.Contains(message, Assert.Single(import.Problems).Brief);
        Assert.Empty(import.Files);
    }

    [Fact]
    public void Options_must_fit_the_files()
    {
        string Refusal(ImportRequest request) => Assert.Single(deck.Import(request).Problems).Brief;
        Assert.Contains("half-reactions count moles", Refusal(deck.Request with { ConcentrationUnit = "mg/L" }));
        Assert.Contains("--length-unit must be a length", Refusal(deck.Request with { LengthUnit = "d" }));
        Assert.Contains("no active solute", Refusal(deck.Request with { Measured = "Rest" }));
        Assert.Contains("does not exist", Refusal(deck.Request with { Par = deck.Folder["b.PAR"] }));

        File.Move(deck.Folder["a.PRX"], deck.Folder["earlier.PRX"]);
        Assert.Contains("a.DAT:13:29: This loads a start", Refusal(deck.Request));
        Assert.Contains("a-state.json", deck.Model(deck.Request with { Prx = deck.Folder["earlier.PRX"] }));
        Assert.DoesNotContain("\"initial\"", deck.Model(deck.Request with { Prx = "none" }));
    }

    [Fact]
    public void A_flow_that_does_not_conserve_water_is_put_in_doubt()
    {
        Assert.DoesNotContain(deck.Import().Notes, note => note.IsDoubt);
        Replace("a.PAR", 6, "2.5 1 1.8 0.25 5 0.5 1 4 0");

        Assert.Contains("ranges from 1.25 to 2 cm/d", Assert.Single(deck.Import().Notes, note => note.IsDoubt).Text);
    }

    [Fact]
    public void Damaged_files_give_a_model_or_a_message()
    {
        string[] words =
        [
            "0",
            "1",
            "2",
            "-1",
            "1e-300",
            "1e99",
            "-1e99",
            "1E+999",
            "0.5",
            "21",
            "NaN",
            "",
            ":",
            "\"",
            "\\",
            "[a]",
            "*/",
            "e-",
            "H2O",
            "x",
            "\u001A",
            "\0",
            "Naechster Stoff",
            new('9', 400),
        ];
        var damage =
            from file in Gen.Elements<string>(Whole.Keys)
            from line in Gen.Choose(0, Whole[file].Length - 1)
            from kind in Gen.Choose(0, 15)
            from place in Gen.Choose(0, 1000)
            from word in Gen.Elements(words)
            select (file, line, kind, place, word);
        int models = 0;
        int refusals = 0;
        damage
            .Some(1, 3)
            .ForAll(300, changes =>
            {
                Dictionary<string, string[]> files = new(Whole);
                foreach (
                    var (file, line, kind, place, word) in changes.Where(change =>
                        change.line < files[change.file].Length
                    )
                )
                {
                    string[] lines = files[file];
                    string[] cells = lines[line].Split(' ', StringSplitOptions.RemoveEmptyEntries);
                    string[] changed = kind switch
                    {
                        0 => [],
                        1 or 2 => [lines[line], lines[line]],
                        3 => [lines[line].Insert(place % (lines[line].Length + 1), word)],
                        _ when file == "a.DAT" => [$"{"", 26}: {word}"],
                        _ => [string.Join(' ', cells.Select((cell, i) => i == place % cells.Length ? word : cell))],
                    };
                    files[file] = [.. lines[..line], .. changed, .. kind == 2 ? [] : lines[(line + 1)..]];
                }

                files.ToList().ForEach(file => deck.With(file.Key, file.Value));
                CotamImport import = deck.Import();
                Assert.Equal(import.Files.Count == 0, import.Problems.Any(problem => !problem.IsWarning));
                Assert.All(import.Problems, problem => Assert.NotEmpty(problem.ToString()));
                (models, refusals) = import.Files.Count > 0 ? (models + 1, refusals) : (models, refusals + 1);
            });
        Assert.InRange(Math.Min(models, refusals), 30, int.MaxValue);
    }

    private void Replace(string file, int line, string? text) =>
        deck.With(
            file,
            [.. Whole[file][..(line - 1)], .. text is null ? [] : (string[])[text], .. Whole[file][line..]]
        );

    private string Written()
    {
        CotamImport import = deck.Import();
        Assert.Empty(import.Problems);
        return string.Concat(import.Files.Select(file => Encoding.UTF8.GetString(file.Bytes)));
    }
}

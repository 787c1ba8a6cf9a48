using System.CommandLine;
using Reactive.Cli.Terminal;
using Reactive.Formats.Text;
using Reactive.Models.Cotam;
using Reactive.Models.Cotam.Conversion;
using Reactive.Models.Cotam.Files;
using Reactive.Models.Plugins;

namespace Reactive.Cli.Commands;

/// <summary>Converts the input of another program into a model.</summary>
internal static class ImportCommand
{
    private const int Width = 100;
    private static readonly Argument<string> Origin = new Argument<string>("cotam")
    {
        Description = "The program that the files are for.",
    }.AcceptOnlyFromAmong("cotam");
    private static readonly Argument<string> Dat = new("FILE")
    {
        Description = "The .DAT file. A .PAR, .UMS, .EXP and .PRX of the same name are read with it.",
    };
    private static readonly Option<string> Out = new("--out")
    {
        Description = "The model to make, or a folder for it; by default NAME.json here.",
        HelpName = "FILE",
    };
    private static readonly Option<string> Par = Companion("--par", "properties by depth");
    private static readonly Option<string> Ums = Companion("--ums", "half-reactions");
    private static readonly Option<string> Exp = Companion("--exp", "measurements");
    private static readonly Option<string> Prx = Companion("--prx", "profiles to start from");
    private static readonly Option<string> Length = UnitOf("length", "cm");
    private static readonly Option<string> Time = UnitOf("time", "d");
    private static readonly Option<string> Concentration = UnitOf(
        "concentration",
        "mg/L, or mmol/L with half-reactions"
    );
    private static readonly Option<string> Density = UnitOf("density", "g/cm3");
    private static readonly Option<string> Measured = new("--measured")
    {
        Description = "The solute of the measurements; by default the first active one.",
        HelpName = "NAME",
    };

    public static Command Create()
    {
        Command command = new("import", "Converts the files of CoTAM into a model, and says what it assumed.")
        {
            Origin,
            Dat,
            Out,
            Length,
            Time,
            Concentration,
            Density,
            Par,
            Ums,
            Exp,
            Prx,
            Measured,
        };
        command.SetAction(Run);
        return command;
    }

    private static Option<string> Companion(string name, string content) =>
        new(name) { Description = $"Another file of {content}, or \"{FileSet.None}\".", HelpName = "FILE" };

    private static Option<string> UnitOf(string quantity, string usual) =>
        new($"--{quantity}-unit")
        {
            Description = $"The files' unit of {quantity}; by default {usual}.",
            HelpName = "UNIT",
        };

    private static int Run(ParseResult parsed)
    {
        ImportRequest request = new(parsed.GetRequiredValue(Dat))
        {
            Par = parsed.GetValue(Par),
            Ums = parsed.GetValue(Ums),
            Exp = parsed.GetValue(Exp),
            Prx = parsed.GetValue(Prx),
            LengthUnit = parsed.GetValue(Length),
            TimeUnit = parsed.GetValue(Time),
            ConcentrationUnit = parsed.GetValue(Concentration),
            DensityUnit = parsed.GetValue(Density),
            Measured = parsed.GetValue(Measured),
        };
        string path = parsed.GetValue(Out) ?? "";
        path =
            Path.GetFileName(path).Length == 0 || Directory.Exists(path)
                ? Path.Combine(path, $"{Path.GetFileNameWithoutExtension(request.Dat)}.json")
                : path;
        string folder = Path.GetDirectoryName(path)!;

        PluginCatalog catalog = new([]);
        byte[] schema = SchemaFile.Of(catalog);
        string schemaName = SchemaFile.NameIn(folder, schema);
        string schemaPath = Path.Combine(folder, schemaName);
        CotamImport import = CotamImport.Of(request, Path.GetFileName(path), catalog, $"./{schemaName}");
        Dictionary<string, byte[]> files = Path.Exists(schemaPath) ? [] : new() { [schemaPath] = schema };
        Problem[] clashes =
        [
            .. import
                .Files.Where(file => !files.TryAdd(Path.Combine(folder, file.Name), file.Bytes))
                .Select(file => new Problem(
                    null,
                    $"The schema needs the name \"{file.Name}\".",
                    "Name another with --out."
                )),
        ];
        if (Messages.Report([.. catalog.Problems, .. import.Problems, .. clashes]) || !NewFiles.TryWrite(files))
        {
            return ExitCode.WrongInput;
        }

        Console.WriteLine(Problem.Printable($"Read {string.Join(", ", import.Sources)}."));
        List("Assumed", import.Notes.Where(note => !note.IsDoubt && note.Topic != Topic.Omitted));
        List("Left out", import.Notes.Where(note => !note.IsDoubt && note.Topic == Topic.Omitted));
        List(
            "Check",
            import
                .Notes.Where(note => note.IsDoubt)
                .Select(note => note.Topic == Topic.Omitted ? note with { Text = $"Left out: {note.Text}" } : note)
        );
        Console.WriteLine();
        Console.WriteLine(
            Problem.Printable(
                $"Wrote {string.Join(", ", files.Keys.Reverse())}. Next: reactive run {NewFiles.Typed(path)}"
            )
        );
        return ExitCode.Done;
    }

    private static void List(string heading, IEnumerable<Note> notes)
    {
        string[] lines =
        [
            .. notes
                .OrderBy(note => note.Topic)
                .SelectMany(note =>
                    ModelText.Wrap(note.Text, Width).Select((line, i) => $"  {(i == 0 ? '-' : ' ')} {line}")
                ),
        ];
        if (lines.Length > 0)
        {
            Console.WriteLine(string.Join(Environment.NewLine, ["", heading, .. lines.Select(Problem.Printable)]));
        }
    }
}

using System.CommandLine;
using Reactive.Cli.Terminal;
using Reactive.Engine;
using Reactive.Formats.Tables;
using Reactive.Formats.Text;
using Reactive.Models;
using Reactive.Models.Description;
using Reactive.Reports;
using Reactive.Results;

namespace Reactive.Cli.Commands;

internal static class SpeciateCommand
{
    private static readonly Argument<string> Table = new("TABLE")
    {
        Description = "One water a row, headed like sample, temperature [degC], pH, alkalinity [meq/kgw], Ca [mg/L].",
    };
    private static readonly Option<string> Sheet = new("--sheet")
    {
        Description = "The sheet of a workbook, if several hold numbers.",
        HelpName = "NAME",
    };
    private static readonly Option<string> Database = new("--database")
    {
        Description = "A database in PHREEQC's format; by default the program's own.",
        HelpName = "FILE",
    };
    private static readonly Option<string> Quantities = new("--quantities")
    {
        Description =
            "Headings parted by commas; by default the charge balance, all species and all saturation indices.",
        HelpName = "A,B",
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description = "The folder for speciation.csv; by default TABLE-results.",
        HelpName = "DIR",
    };

    public static Command Create()
    {
        Command command = new(
            "speciate",
            "Computes species, charge balance and saturation indices for a table of water analyses."
        )
        {
            Table,
            Sheet,
            Database,
            Quantities,
            Out,
        };
        command.SetAction(Run);
        return command;
    }

    private static int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(Table);
        string folder = parsed.GetValue(Out) ?? OutputFolder.Beside(path, "results");
        string[] asked = parsed
            .GetValue(Quantities)
            ?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            ?? [];
        Problems problems = new();
        InputFiles files = new("");
        Analyses? analyses = Analyses.Open(
            path,
            parsed.GetValue(Sheet),
            parsed.GetValue(Database),
            asked,
            files,
            new([]),
            problems
        );
        List<Problem> blocked = OutputFolder.Problems(
            folder,
            files.FullPaths,
            name => name == SpeciationTable.Name,
            clearsEarlier: false
        );
        if (analyses is null || blocked.Count > 0)
        {
            Messages.Report([.. problems.All, .. blocked]);
            return ExitCode.WrongInput;
        }

        List<SpeciatedRow> rows =
        [
            .. analyses.Table.Rows.Select(row => new SpeciatedRow(
                [.. analyses.PassedThrough.Select(column => row[column.Index])],
                Speciate(analyses, row, asked, problems)
            )),
        ];
        analyses.CountUndetected();
        Messages.Report(problems.All);
        int done = rows.Count(row => row.Quantities is not null);
        if (done == 0)
        {
            return ExitCode.WrongInput;
        }

        ResultFile file = SpeciationTable.Of([.. analyses.PassedThrough.Select(column => column.Heading)], rows);
        if (!OutputFolder.TryWrite(folder, () => ResultFolder.Add(folder, file)))
        {
            return ExitCode.Failed;
        }

        Console.WriteLine(
            Problem.Printable($"Speciated {done} of {rows.Count} waters: {Path.Combine(folder, file.Name)}")
        );
        return done == rows.Count ? ExitCode.Done : ExitCode.WrongInput;
    }

    private static List<Series>? Speciate(Analyses analyses, TableRow row, string[] asked, Problems problems)
    {
        // Which species and minerals there are depends on the elements in the row.
        Model? model = analyses.Read(row, asked);
        model =
            asked.Length > 0 || model is null
                ? model
                : analyses.Read(row, [.. model.Stages[0].Chemistry.Equilibrium!.Headings(inFull: true)]);
        WaterSample? sample = model is null ? null : WaterSample.Of(model);
        if (sample?.Warning is { } warning)
        {
            problems.Warn(analyses.Table.Source.AtLine(row.Line), warning);
        }

        return sample?.Quantities;
    }
}

using Reactive.Formats.Tables;
using Reactive.Formats.Text;

namespace Reactive.Tests;

public sealed class WorkbookTests : IDisposable
{
    private static readonly object?[][] Inflow =
    [
        ["time [h]", "A [mg/L]"],
        [0, 1.5],
        [2.5, 1250],
    ];
    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Stored_numbers_and_typed_text_each_keep_their_decimal_mark()
    {
        Xlsx.Write(
            folder["book.dat"],
            (
                "Notes",
                [
                    ["Nothing yet"],
                ]
            ),
            (
                "Data",
                [
                    ["Column 3", 2024],
                    [],
                    [null, "c", "yield"],
                    [null, "mg/L", "%"],
                    [null, 1.234, (0.5, Xlsx.Percent)],
                    [null, "<0,01", "#N/A"],
                ]
            )
        );

        Assert.Equal("c [mg/L] 1.234 BelowLimit0.01 | yield [%] 50 NotDetermined", Show(null));
    }

    [Theory]
    [InlineData(Xlsx.Date, 45352, 45353.5, 129600)]
    [InlineData(Xlsx.Time, 0, 0.4375, 37800)]
    [InlineData(Xlsx.Time, 0.75, 1.25, 43200)]
    [InlineData(Xlsx.Hours, 0.5, 2, 129600)]
    public void Dates_and_times_are_stamps(int style, double first, double second, int seconds)
    {
        Xlsx.Write(
            folder["book.dat"],
            (
                "Data",
                [
                    ["t"],
                    [(first, style)],
                    [(second, style)],
                ]
            )
        );

        Assert.Equal($"t [] Stamp0 Stamp{seconds}", Show(null));
    }

    [Theory]
    [InlineData(null, "has numbers in 2 sheets")]
    [InlineData("Three", "has no sheet \"Three\"")]
    [InlineData("two", "book.dat:Two!B4: c: \"lost\" is not a number")]
    public void Messages_name_the_sheet_and_the_cell(string? sheet, string message)
    {
        Xlsx.Write(
            folder["book.dat"],
            ("One", Inflow),
            (
                "Two",
                [
                    ["t", "c"],
                    [0, 1],
                    [],
                    [1, "lost"],
                ]
            )
        );

        Assert.Contains(message, Show(sheet));
    }

    [Fact]
    public void A_damaged_workbook_is_refused()
    {
        Xlsx.Write(folder["whole"], ("One", Inflow));
        File.WriteAllBytes(folder["book.dat"], File.ReadAllBytes(folder["whole"])[..300]);

        Assert.Contains("cannot be read as an Excel workbook", Show(null));
    }

    [Fact]
    public void A_sheet_is_parsed_once_and_warns_every_reading()
    {
        Xlsx.Write(folder["book.dat"], ("One", [.. Inflow, ["Signed"]]));
        InputFiles files = new(folder.Path);
        Problems later = new();

        Assert.Same(
            DataTable.Open("book.dat", null, files, new())!.Rows,
            DataTable.Open("book.dat", null, files, later)!.Rows
        );
        Assert.Contains("footer", Assert.Single(later.All).Cause);
    }

    [Fact]
    public void A_model_and_speciate_take_a_sheet()
    {
        Xlsx.Write(
            folder["book.xlsx"],
            (
                "Waters",
                [
                    ["sample", "P H", "Na [MG/L]"],
                    ["#1", 7, 23],
                ]
            ),
            ("Feed", Inflow)
        );
        string model = Lab.Column(
            "'waters': { 'feed': { 'A': { 'file': 'book.xlsx', 'sheet': 'Feed', 'column': 'A' } }, 'clean': {} }"
        );
        Exit exit = folder.Reactive("speciate", "book.xlsx", "--sheet", "Waters");

        Assert.Equal(1.25, Lab.Model(model, folder.Path).Stages[0].Water![0].At(0, 9001), 1e-12);
        Assert.Equal((0, "", true), (exit.Code, exit.Errors, exit.Output.Contains("Speciated 1 of 1")));
    }

    private string Show(string? sheet)
    {
        Problems problems = new();
        return TableTextTests.Show(DataTable.Open("book.dat", sheet, new(folder.Path), problems), problems);
    }
}

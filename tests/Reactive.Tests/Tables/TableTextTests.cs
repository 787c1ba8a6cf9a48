using Reactive.Formats.Tables;
using Reactive.Formats.Text;

namespace Reactive.Tests;

public class TableTextTests
{
    [Theory]
    [InlineData("Column 3;2024\nOperator;Smith\nDate;01.03.2024\n\nt [h];c [mg/L]\n0;1,5\n2,5;3\n")]
    [InlineData("Column 3, run 2\nt [h]   c [mg/L]\n  0     1,5\n2,5       3\n")]
    [InlineData("t c\nh mg/L\n0 1.5\n2.5 3")]
    [InlineData("# t [h] c [mg/L]\n0 1.5\n2.5 3")]
    [InlineData("t / h  c / mg/L\n0  1.5\n2.5  3")]
    [InlineData(",,\n,t [H],,c [MG/L],\n,0,,1.5,\n,,\n,2.5,,3,\n")]
    [InlineData("Run A\nt;c\n[h];[Mg/L]\n0;1,5\nRun A\nt;c\n[h];[Mg/L]\n2,5;3\n")]
    [InlineData("t_h,c_mg_L\n0,1.5\n2.5,3\n")]
    [InlineData("t/h|c in mg/L\n0|1.5\n2.5|3\n")]
    [InlineData("2\" column\n\"t\n[h]\",c (mg/L)\n0,\"1,5\"\n\"2,5\",3\n")]
    public void Every_form_reads_as_the_clean_file(string text) =>
        Assert.Equal("t [h] 0 2.5 | c [mg/L] 1.5 3", Show(text));

    [Theory]
    [InlineData("c [mg/L]\n1,5\n2\n", "c [mg/L] 1.5 2")]
    [InlineData(
        "t,c\nn.d.,n.d.\n1,< 0.01\n2,>5\n3,\n4,#N/A\n",
        "t [] NotDetermined 1 2 3 4 | c [] NotDetermined BelowLimit0.01 AboveLimit5 Empty NotDetermined"
    )]
    [InlineData("t,c\n,-\n0,1.5\0\n", "t [] Empty 0 | c [] NotDetermined 1.5")]
    [InlineData("Na,Ca/Mg,c_in,Fe(2)\n1,2,3,50%\n", "Na [] 1 | Ca/Mg [] 2 | c_in [] 3 | Fe(2) [] 0.5")]
    [InlineData("c [MM];rho [Mg/m3];d / mg L-1\n1;1.250,5;1 000\n", "c [MM] 1 | rho [Mg/m3] 1250.5 | d [mg L-1] 1000")]
    [InlineData(
        "t,c\n0,1\n1,2\nMean,1.5\nSigned\n",
        "t [] 0 1 | c [] 1 2 t:4:1: This row and 1 more are passed over as a footer."
    )]
    [InlineData(
        "t,c\n0,1\n# 1,2\n",
        "t [] 0 | c [] 1 t:3:1: This row is passed over as a comment, for the # before it."
    )]
    public void Cells_and_headings_mean_what_they_say(string text, string expected) =>
        Assert.Equal(expected, Show(text));

    [Theory]
    [InlineData("t", "2024-03-01T10:00Z|2024-03-01T12:00:30+01:00", 3630)]
    [InlineData("t", "28.02.24 10:00|01.03.2024", 136800)]
    [InlineData("t", "12/03/2024|13/03/2024", 86400)]
    [InlineData("t", "3/12/2024 11:00 PM|3/13/2024 12:30 AM", 5400)]
    [InlineData("t", "01/02/2024 10:00|01/02/2024 11:00", 3600)]
    [InlineData("t [mm/dd/yyyy]", "01/02/2024|01/03/2024", 86400)]
    [InlineData("t", "31-Jan-24|1 Feb 2024", 86400)]
    [InlineData("t", "23:30|00:15", 2700)]
    [InlineData("t [h]", "0:00|36:00", 129600)]
    [InlineData("t [mm:ss]", "0:10|1:30", 80)]
    public void Stamps_count_from_the_first(string heading, string stamps, int seconds) =>
        Assert.Contains($"Stamp0 Stamp{seconds} |", Show($"{heading};c\n{stamps.Replace("|", ";1\n")};2\n"));

    [Theory]
    [InlineData("t,c\n01/02/2024,1\n01/03/2024,2\n", "t:3:1: t: \"01/03/2024\" could have the day or the month first")]
    [InlineData("t,c\n13/02/2024,1\n02/14/2024,2\n", "has the month first, but")]
    [InlineData("t,c\n30.02.2024,1\n", "no date or time that can be read")]
    [InlineData("t,c\n16:00,1\n09:00,2\n", "on a later day, or out of order")]
    [InlineData("t,c\n23:00,1\n01:00,2\n", "taken to be on the next day")]
    [InlineData("t [min],c\n1:30,1\n", "minutes and seconds")]
    [InlineData("t,c\n10:00,1\n11,2\n", "t:3:1: t: \"11\" is no date or time")]
    [InlineData("well,c\nA,1\nTotal,1\n", "t:3:1: This row is passed over as a footer")]
    [InlineData("t,c\n0,1\n1,\"2\n2,3\n", "t:3:3: This quote is never closed")]
    [InlineData("t,c,note\n0,1,\"a\n1,2,b\"\n", "read as one cell")]
    [InlineData("t;c\n0;1.250\n", "could mark decimals or thousands")]
    [InlineData("t,c,\n0,1,5\n", "more cells than the 2 headings")]
    [InlineData("t a b\n0 1 2\n1   3\n", "t:3:1: This row has fewer cells")]
    [InlineData("t,c\n0,1\n1,2\nt [h],c [mM]\n2,3\n", "stand above the headings of line 4")]
    [InlineData("t [h],c [mM]\n0,1\nt [d],c [mM]\n2,3\n", "\"t [d]\" is not a number")]
    [InlineData("t [h],c [mg/L]\n", "no rows of numbers")]
    [InlineData("0,1\n1,2\n", "needs a row of headings")]
    public void What_is_in_doubt_is_said_at_its_place(string text, string message) =>
        Assert.Contains(message, Show(text));

    [Fact]
    public void No_text_makes_the_reader_throw()
    {
        string[] pieces =
        [
            "\n",
            "\n",
            "\n",
            ",",
            ";",
            "\t",
            " ",
            "  ",
            "\"",
            "#",
            "1",
            "2.5",
            "t",
            "[h]",
            "(",
            ")",
            "[",
            "/",
            "_",
            "-",
            "<",
            "%",
            "n.d.",
            "10:30",
            "1/2/2024",
            "Mg",
            "sep=",
        ];
        Random random = new(1);
        for (int i = 0; i < 20_000; i++)
        {
            Assert.NotEmpty(Show(string.Concat(random.GetItems(pieces, random.Next(30)))));
        }
    }

    [Fact]
    public void A_long_table_is_read_whole()
    {
        string text =
            "t;c [mg/L]\n"
            + string.Concat(
                Enumerable.Range(0, 100_000).Select(i => $"{DateTime.UnixEpoch.AddMinutes(i):dd.MM.yyyy HH:mm};{i},5\n")
            );
        DataTable table = DataTable.Read(new("t", text), new())!;

        Assert.Equal(
            61 * 99_999 * 50_000.0 + 50_000,
            table.Rows.Sum(row => table.Columns.Sum(column => table.Cell(row, column).Value))
        );
    }

    /// <summary>Every column with its unit and cells, and then the messages.</summary>
    internal static string Show(DataTable? table, Problems problems)
    {
        static string Text(Measurement cell) =>
            $"{(cell.Kind == CellKind.Number ? "" : cell.Kind)}{(double.IsNaN(cell.Value) ? "" : cell.Value)}";
        string columns = string.Join(
            " | ",
            table?.Columns.Select(column =>
                $"{column.Name} [{column.UnitText}] {string.Join(' ', table.Rows.Select(row => Text(table.Cell(row, column))))}"
            )
                ?? []
        );
        Assert.All(problems.All, problem => Assert.NotEmpty(problem.ToString()));
        return string.Join(' ', problems.All.Select(problem => problem.Brief).Prepend(columns));
    }

    private static string Show(string text)
    {
        Problems problems = new();
        return Show(DataTable.Read(new("t", text), problems), problems);
    }
}

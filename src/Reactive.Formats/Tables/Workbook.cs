using System.Globalization;
using System.Text;
using ExcelDataReader;
using Reactive.Formats.Text;

namespace Reactive.Formats.Tables;

/// <summary>Reads a sheet of an Excel workbook. Only this class names the library, so that text files never load it.</summary>
internal static class Workbook
{
    /// <summary>The named sheet, or the only visible one with numbers. Otherwise null, and a reason that follows "which".</summary>
    public static CellGrid? Read(string name, byte[] bytes, string? sheet, out string reason, out string? hint)
    {
        // The library asks for Windows-1252 even in an xlsx.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        List<string> names = [];
        List<(string Name, CellGrid Grid)> found = [];
        try
        {
            bool isZip = bytes is [0x50, 0x4B, ..];
            if (
                isZip && WorkbookArchive.UnpackedSize(bytes) / (1 << 20) is > Limits.UnpackedMegabytes and var megabytes
            )
            {
                reason =
                    $"unpacks to {Limits.Exceeded(Math.Ceiling(megabytes), "MB", Limits.UnpackedMegabytes).TrimEnd('.')}";
                hint = "Save the one sheet as CSV.";
                return null;
            }

            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(
                new MemoryStream(isZip ? WorkbookArchive.WithErrorsAsText(bytes) : bytes)
            );
            do
            {
                names.Add(reader.Name);
                if (
                    (
                        sheet is null
                            ? reader.VisibleState is null or "visible"
                            : sheet.Trim().Equals(reader.Name.Trim(), StringComparison.OrdinalIgnoreCase)
                    )
                    && ReadSheet(name, reader) is var grid
                    && (sheet is not null || grid.Rows.Skip(1).Any(row => row.Cells.Any(CellText.IsValue)))
                )
                {
                    found.Add((reader.Name, grid));
                }
            } while (reader.NextResult());
        }
        catch (WrongTextException excess)
        {
            reason = excess.Message;
            hint = null;
            return null;
        }
        catch (Exception fault) when (fault is not (OperationCanceledException or OutOfMemoryException))
        {
            // A damaged file makes the library throw all kinds.
            reason = "cannot be read as an Excel workbook";
            hint = $"{fault.Message.TrimEnd('.')}. Save it as xlsx without a password, or as CSV.";
            return null;
        }

        (reason, hint) =
            found.Count > 1
                ? (
                    $"has numbers in {found.Count} sheets",
                    $"Name the sheet: {Spelling.Either(found.Select(entry => entry.Name))}."
                )
            : sheet is null ? ("has no visible sheet with rows of numbers", null)
            : ($"has no sheet \"{sheet}\"", $"Name {Spelling.Either(names)}.");
        return found.Count == 1 ? found[0].Grid : null;
    }

    /// <summary>Messages show the sheet as text, with a line for each row and tabs between the cells.</summary>
    private static CellGrid ReadSheet(string name, IExcelDataReader reader)
    {
        StringBuilder text = new();
        List<TableRow> rows = [];
        TableSize size = new();
        for (int line = 1; reader.Read(); line++, text.Append('\n'))
        {
            int width = reader.FieldCount;
            while (width > 0 && reader.IsDBNull(width - 1))
            {
                width--;
            }

            if (size.Add(Math.Max(width, reader.FieldCount / 100)) is { } excess)
            {
                throw new WrongTextException($"{excess} in the sheet \"{reader.Name}\"");
            }

            string[] cells = new string[width];
            int[] offsets = new int[width];
            bool[] stored = new bool[width];
            for (int i = 0; i < width; i++)
            {
                cells[i] = Problem.Printable(TextOf(reader, i)).Replace('\uFEFF', ' ').Trim();
                offsets[i] = text.Length;
                stored[i] = reader.GetValue(i) is double or int;
                if (text.Append(cells[i]).Append('\t').Length >> 20 >= Limits.DataMegabytes)
                {
                    throw new WrongTextException(
                        $"has more than the limit of {Limits.DataMegabytes} MB of text in the sheet \"{reader.Name}\""
                    );
                }
            }

            if (new TableRow(line, cells) { Offsets = offsets, Stored = stored } is { Filled: > 0 } row)
            {
                rows.Add(row);
            }
        }

        return new(new($"{name}:{reader.Name}", text.ToString()) { IsSheet = true }, rows, '\t');
    }

    private static string TextOf(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            // In the older xls, an error such as #N/A has no value either.
            null => "",

            // Shown as 50% and stored as 0.5, unless the sign is only a quoted or escaped label.
            double share
                when reader.GetNumberFormatString(column) is { } format
                    && format.IndexOf('%') is > 0 and var at
                    && format[at - 1] != '\\'
                    && format.AsSpan(0, at).Count('"') % 2 == 0 => (100 * share).ToString(
                "G15",
                CultureInfo.InvariantCulture
            ) + "%",

            // A time without a date comes as one on the eve of 1900.
            DateTime time when time < new DateTime(1900, 3, 1) => Duration(time - new DateTime(1899, 12, 31)),
            DateTime date => date.ToString(
                date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF",
                CultureInfo.InvariantCulture
            ),
            TimeSpan span => Duration(span),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static string Duration(TimeSpan span) =>
        string.Create(
                CultureInfo.InvariantCulture,
                $"{(span < TimeSpan.Zero ? "-" : "")}{(long)span.Duration().TotalHours:00}:{span:mm\\:ss\\.FFF}"
            )
            .TrimEnd('.');
}

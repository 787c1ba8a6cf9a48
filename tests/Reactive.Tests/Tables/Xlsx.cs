using System.IO.Compression;
using System.Security;

namespace Reactive.Tests;

/// <summary>Writes the least that is a workbook. A cell is text, a number, or a number with a style.</summary>
internal static class Xlsx
{
    public const int Date = 1;
    public const int Time = 2;
    public const int Hours = 3;
    public const int Percent = 4;
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static void Write(string path, params (string Name, object?[][] Rows)[] sheets)
    {
        using ZipArchive zip = ZipFile.Open(path, ZipArchiveMode.Create);
        void Add(string name, string xml)
        {
            using StreamWriter writer = new(zip.CreateEntry($"xl/{name}").Open());
            writer.Write(xml);
        }

        Add(
            "workbook.xml",
            $"<workbook {Main} xmlns:r='{Relations}'><sheets>{Each(sheets, (sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='s{i}'/>")}</sheets></workbook>"
        );
        Add(
            "_rels/workbook.xml.rels",
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + Each(sheets, (_, i) =>
                    $"<Relationship Id='s{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>"
                )
                + $"<Relationship Id='styles' Type='{Relations}/styles' Target='styles.xml'/></Relationships>"
        );
        Add(
            "styles.xml",
            $"<styleSheet {Main}><cellXfs>{Each([0, 22, 20, 46, 9], (format, _) => $"<xf numFmtId='{format}' applyNumberFormat='1'/>")}</cellXfs></styleSheet>"
        );
        for (int i = 0; i < sheets.Length; i++)
        {
            string rows = Each(sheets[i].Rows, (row, r) =>
                $"<row r='{r + 1}'>{Each(row, (cell, c) => Cell($"{(char)('A' + c)}{r + 1}", cell))}</row>"
            );
            Add($"worksheets/sheet{i}.xml", $"<worksheet {Main}><sheetData>{rows}</sheetData></worksheet>");
        }
    }

    private static string Each<T>(T[] items, Func<T, int, string> xml) => string.Concat(items.Select(xml));

    private static string Cell(string place, object? cell) =>
        cell switch
        {
            null => "",
            string error when error.StartsWith('#') => $"<c r='{place}' t='e'><v>{error}</v></c>",
            string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            (double number, int style) => $"<c r='{place}' s='{style}'><v>{number}</v></c>",
            _ => $"<c r='{place}'><v>{cell}</v></c>",
        };
}

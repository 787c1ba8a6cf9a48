using nietras.SeparatedValues;

namespace Reactive.Benchmarks.Peer;

/// <summary>The columns of a file of numbers, separated by commas or tabs.</summary>
internal sealed record NumberTable(string[] Headings, double[][] Columns)
{
    public double[] this[string heading] =>
        Array.IndexOf(Headings, heading) is >= 0 and var index
            ? Columns[index]
            : throw new InvalidDataException($"The column \"{heading}\" is missing.");

    public static NumberTable Read(string path)
    {
        using SepReader reader = Sep.Reader(options => options with { Unescape = true, Trim = SepTrim.All })
            .FromFile(path);

        // PHREEQC ends each line with a tab.
        string[] headings = [.. reader.Header.ColNames.Where(name => name.Length > 0)];
        double[][] rows = [.. reader.Enumerate(row => row[..headings.Length].ParseToArray<double>())];
        return new(headings, [.. headings.Select((_, column) => rows.Select(row => row[column]).ToArray())]);
    }
}

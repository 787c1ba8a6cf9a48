using static Reactive.Models.Cotam.Conversion.ModelText;

namespace Reactive.Models.Cotam.Conversion;

/// <summary>Values by cell. Those that vary become columns of one file, with a row wherever any of them changes.</summary>
internal sealed class DepthTable(Draft draft, string suffix, double[] tops)
{
    private readonly List<(string Heading, double[] Values)> columns = [];

    /// <summary>What stands for these values in the model.</summary>
    public string Add(string name, string unit, IEnumerable<double> cells)
    {
        double[] values = [.. cells.Take(tops.Length)];
        if (Array.TrueForAll(values, value => value == values[0]))
        {
            return Quantity(values[0], unit);
        }

        columns.Add((unit.Length == 0 ? name : $"{name} [{unit}]", values));
        return Members(Pair("file", Quote(draft.FileName(suffix))), Pair("column", Quote(name)));
    }

    public void Save(Topic topic)
    {
        if (columns.Count > 0)
        {
            draft.Assume(topic, $"Each row of {draft.FileName(suffix)} holds from its x down to the next.");
            draft.AddTable(
                draft.FileName(suffix),
                columns.Select(column => column.Heading).Prepend($"x [{draft.Units.Length}]"),
                Enumerable
                    .Range(0, tops.Length)
                    .Where(i => i == 0 || columns.Exists(column => column.Values[i] != column.Values[i - 1]))
                    .Select(i => columns.Select(column => column.Values[i]).Prepend(tops[i]))
            );
        }
    }
}

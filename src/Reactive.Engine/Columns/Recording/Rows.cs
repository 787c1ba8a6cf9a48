using Reactive.Results;

namespace Reactive.Engine.Columns.Recording;

/// <summary>Rows of values, one series for each heading. Each series has an index, among the model's quantities or among its own kind.</summary>
internal sealed class Rows(string table, IEnumerable<(int Index, string Name, Unit Unit)> headings)
{
    private readonly (int Index, string Name, Unit Unit)[] headings = [.. headings];
    private List<double>[]? values;

    public string Table { get; } = table;

    public List<double>[] Values => values ??= Array.ConvertAll(headings, _ => new List<double>());

    public int IndexOf(int series) => headings[series].Index;

    public string Heading(int series) => new Series(headings[series].Name, headings[series].Unit.Text, []).Heading;

    public void Add(Func<int, double> valueOf)
    {
        for (int i = 0; i < headings.Length; i++)
        {
            Values[i].Add(valueOf(headings[i].Index));
        }
    }

    public List<Series> ToSeries(int start = 0, int? count = null) =>
        [
            .. headings.Select(
                (heading, i) =>
                    new Series(heading.Name, heading.Unit.Text, [.. Values[i].Slice(start, count ?? Values[i].Count)])
            ),
        ];
}

using Reactive.Results;

namespace Reactive.Studies;

/// <summary>Columns of one length, headed as in the CSV files.</summary>
public sealed class ResultTable
{
    private readonly Series[] columns;

    internal ResultTable(Series[] columns) => this.columns = columns;

    /// <summary>Such as <c>time [h]</c> and <c>Br [mg/L]</c>.</summary>
    public IReadOnlyList<string> Headings => [.. columns.Select(column => column.Heading)];

    /// <summary>A column by its heading, or the first of that name without the unit.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public IReadOnlyList<double> this[string heading] =>
        Array.Find(columns, column => column.Heading == heading || column.Name == heading)?.Values
        ?? throw new KeyNotFoundException($"There is no column \"{heading}\", only {string.Join(", ", Headings)}.");
}

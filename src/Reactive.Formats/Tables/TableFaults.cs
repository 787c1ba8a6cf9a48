using Reactive.Formats.Text;

namespace Reactive.Formats.Tables;

/// <summary>Reports and counts the faults that one reader meets in a table.</summary>
internal sealed class TableFaults(DataTable table, Problems problems)
{
    /// <summary>More would bury the first.</summary>
    private const int Most = 5;

    private int count;

    public bool Any => count > 0;

    /// <summary>Whether reading should go on.</summary>
    public bool AreFew => count < Most;

    /// <summary>What a cell holds. A wrong one counts as a fault.</summary>
    public Measurement Cell(TableRow row, TableColumn column)
    {
        Measurement cell = table.Cell(row, column);
        count += cell.Kind == CellKind.Wrong ? 1 : 0;
        return cell;
    }

    public void Refuse(TableRow row, TableColumn column, string cause, string? hint = null)
    {
        count++;
        problems.Refuse(table.PlaceOf(row, column), cause, hint);
    }

    public void Warn(TableColumn column, string cause, string? hint = null) =>
        problems.Warn(table.PlaceOf(table.Header, column), cause, hint);
}

using System.Collections;
using System.Diagnostics.CodeAnalysis;
using AgentX;

namespace ApplianceAgent.Mibs.Schema;

/// <summary>A table as data: its index, and a function of the row for each column.</summary>
[SuppressMessage("Design", "CA1010", Justification = "It is enumerable only so that columns can be listed in an initializer.")]
[SuppressMessage("Naming", "CA1710", Justification = "As above.")]
public sealed class Table<TEntry, TRow>(Func<TRow, RowIndex<TEntry>> index) : IEnumerable
    where TRow : class
{
    private readonly MibTable<TRow> _table = new(row => index(row).Arcs);
    private readonly List<Oid> _columns = [];

    public IReadOnlyList<Oid> Columns => _columns;

    /// <summary>Adds a column that answers a SET with notWritable.</summary>
    public void Add<T>(Column<TEntry, T> column, Func<TRow, T> read)
    {
        _columns.Add(column.Oid);
        _table.Column(column.Oid, row => column.Syntax.Encode(read(row)));
    }

    /// <summary>
    /// Adds a column that can be SET in rows that exist. <paramref name="write"/> gets only values that the MIB allows.
    /// </summary>
    public void Add<T>(WritableColumn<TEntry, T> column, Func<TRow, T> read, Func<TRow, T, SetPlan> write)
    {
        Func<SnmpValue, Func<T, SetPlan>, SetPlan> check = column.Syntax.Checker();
        _columns.Add(column.Oid);
        _table.Column(
            column.Oid,
            row => column.Syntax.Encode(read(row)),
            (row, _, value) => check(value, accepted => row is null ? SetPlan.Refuse(SetError.NoCreation) : write(row, accepted)));
    }

    public IReadOnlyList<MibObject> Bind(IEnumerable<TRow> rows) => _table.Bind(rows);

    IEnumerator IEnumerable.GetEnumerator() => Bind([]).GetEnumerator();
}

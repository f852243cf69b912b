using AgentX.View;

namespace AgentX;

/// <summary>Defines a table once: how a row is indexed, and how each column is drawn from a row.</summary>
/// <typeparam name="TRow">What stands behind a row.</typeparam>
/// <param name="index">The arcs that follow a column's OID.</param>
public sealed class MibTable<TRow>(Func<TRow, Oid> index)
    where TRow : class
{
    // Rows are held as objects. Native AOT would otherwise compile a list and a sort for each type of row.
    private readonly List<Func<RowKeys, object[], MibObject>> _columns = [];

    /// <summary>Adds a column, and returns this table.</summary>
    /// <param name="oid">The column's OID.</param>
    /// <param name="read">Called for each request; it must not block. The default value leaves the cell out.</param>
    /// <param name="write">
    /// Judges a SET, given the row (null if there is none), its index and the value. Without it the column is
    /// read-only.
    /// </param>
    public MibTable<TRow> Column(
        Oid oid, Func<TRow, SnmpValue> read, Func<TRow?, Oid, SnmpValue, SetPlan>? write = null)
    {
        _columns.Add((keys, rows) => new MibObject(
            oid,
            keys,
            row => read((TRow)rows[row]),
            write is null ? null : (key, value) => write(Find(keys, rows, key), key, value)));
        return this;
    }

    /// <summary>The columns over a snapshot of these rows, which may come in any order.</summary>
    /// <exception cref="ArgumentException">An index is empty, too long, or given twice.</exception>
    public IReadOnlyList<MibObject> Bind(IEnumerable<TRow> rows)
    {
        object[] sorted = Enumerable.ToArray<object>(rows);
        Oid[] indexes = Array.ConvertAll(sorted, row => index((TRow)row));
        if (!IsSorted(indexes))
        {
            Array.Sort(indexes, sorted);
        }

        RowKeys keys = new(indexes);
        return _columns.ConvertAll(bind => bind(keys, sorted));
    }

    private static TRow? Find(RowKeys keys, object[] rows, Oid key) =>
        keys.Search(key.Arcs) is >= 0 and int row ? (TRow)rows[row] : null;

    private static bool IsSorted(Oid[] indexes)
    {
        for (int row = 1; row < indexes.Length; row++)
        {
            if (indexes[row - 1].CompareTo(indexes[row]) > 0)
            {
                return false;
            }
        }

        return true;
    }
}

using System.Collections;
using System.Runtime.CompilerServices;
using AgentX;
using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Mibs.FibreChannel.Alliance;

/// <summary>The Fibre Alliance MIB was published twice, with other names and OIDs.</summary>
internal enum Form
{
    /// <summary>FCMGMT-MIB.</summary>
    First,

    /// <summary>FIBRE-CHANNEL-MGMT-MIB.</summary>
    Later,
}

/// <summary>A table in both forms, which index their rows alike. One function feeds a column and its twin.</summary>
internal sealed class TwinTable<TFirst, TLater, TRow>(Func<TRow, RowIndex<TFirst>> index) : IEnumerable
    where TRow : class
{
    /// <summary>The first form's word for a count that is not kept.</summary>
    private const ulong NotKept = 1ul << 63;

    private readonly Table<TFirst, TRow> _first = new(index);
    private readonly Table<TLater, TRow> _later = new(row => new RowIndex<TLater>(index(row).Arcs));

    public void Add<T>(Column<TFirst, T> first, Func<TRow, T> read) => _first.Add(first, read);

    public void Add<T>(Column<TLater, T> later, Func<TRow, T> read) => _later.Add(later, read);

    public void Add<T>(Column<TFirst, T> first, Column<TLater, T> later, Func<TRow, T> read)
    {
        _first.Add(first, read);
        _later.Add(later, read);
    }

    /// <summary>The forms number their enumerations alike.</summary>
    public void Add<T, TTwin>(Column<TFirst, T?> first, Column<TLater, TTwin?> later, Func<TRow, T> read)
        where T : struct, Enum
        where TTwin : struct, Enum
    {
        _first.Add(first, row => read(row));
        _later.Add(later, row => Unsafe.BitCast<T, TTwin>(read(row)));
    }

    public void Add(Column<TFirst, Octets> first, Column<TLater, ulong?>? later, Func<TRow, ulong?> count)
    {
        _first.Add(first, row => Octets.Of((count(row) & ~NotKept) ?? NotKept));
        if (later is not null)
        {
            _later.Add(later, count);
        }
    }

    public void Add(
        WritableColumn<TFirst, string?> first, WritableColumn<TLater, string?> later, Func<TRow, State.StoredText> text)
    {
        _first.Add(first, row => text(row).Value, (row, value) => text(row).Plan(value));
        _later.Add(later, row => text(row).Value, (row, value) => text(row).Plan(value));
    }

    public void Add<T, TTwin>(
        WritableColumn<TFirst, T?> first,
        WritableColumn<TLater, TTwin?> later,
        Func<TRow, T> read,
        Func<TRow, T, SetPlan> write)
        where T : struct, Enum
        where TTwin : struct, Enum
    {
        _first.Add(first, row => read(row), (row, value) => write(row, value!.Value));
        _later.Add(
            later,
            row => Unsafe.BitCast<T, TTwin>(read(row)),
            (row, value) => write(row, Unsafe.BitCast<TTwin, T>(value!.Value)));
    }

    public IReadOnlyList<MibObject> Bind(Form form, IEnumerable<TRow> rows) =>
        form == Form.First ? _first.Bind(rows) : _later.Bind(rows);

    IEnumerator IEnumerable.GetEnumerator() => Bind(Form.First, []).GetEnumerator();
}

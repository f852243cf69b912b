using AgentX;

namespace ApplianceAgent.Mibs.Schema;

/// <summary>The index of a row of the table whose entry is <typeparamref name="TEntry"/>.</summary>
public readonly record struct RowIndex<TEntry>(Oid Arcs);

/// <summary>A column. It fits only its own table, and takes only its own type.</summary>
public class Column<TEntry, T>(Oid oid, Syntax<T> syntax)
{
    internal Oid Oid => oid;

    internal Syntax<T> Syntax => syntax;

    /// <summary>The name of one cell.</summary>
    public Oid At(RowIndex<TEntry> row) => oid.Append(row.Arcs.Arcs);

    public VarBind With(RowIndex<TEntry> row, T value) => new(At(row), syntax.Encode(value));
}

/// <summary>A column that the MIB lets be SET.</summary>
public sealed class WritableColumn<TEntry, T>(Oid oid, Syntax<T> syntax) : Column<TEntry, T>(oid, syntax);

using AgentX.View;

namespace AgentX;

/// <summary>A scalar, or a column with its rows: what a <see cref="MibView"/> is made of.</summary>
public sealed class MibObject
{
    internal MibObject(Oid oid, RowKeys keys, Func<int, SnmpValue> read, Func<Oid, SnmpValue, SetPlan>? write)
    {
        if (oid.Arcs.IsEmpty || oid.Arcs.Length + keys.LongestKey > Oid.MaxLength)
        {
            throw new ArgumentException(
                $"'{oid}' is empty or, with its index, longer than {Oid.MaxLength} arcs.", nameof(oid));
        }

        Oid = oid;
        Keys = keys;
        Read = read;
        Write = write;
    }

    internal Oid Oid { get; }

    internal RowKeys Keys { get; }

    /// <summary>Takes a row's position in <see cref="Keys"/>.</summary>
    internal Func<int, SnmpValue> Read { get; }

    /// <summary>Takes an index, which may have no row.</summary>
    internal Func<Oid, SnmpValue, SetPlan>? Write { get; }

    /// <summary>An object with the single instance 0.</summary>
    /// <param name="oid">The object's OID, without the 0.</param>
    /// <param name="read">Called for each request; it must not block.</param>
    /// <param name="write">Judges a SET. Without it the object is read-only.</param>
    public static MibObject Scalar(Oid oid, Func<SnmpValue> read, Func<SnmpValue, SetPlan>? write = null) => new(
        oid,
        RowKeys.Scalar,
        _ => read(),
        write is null ? null : (index, value) => index.Arcs is [0] ? write(value) : SetPlan.Refuse(SetError.NoCreation));
}

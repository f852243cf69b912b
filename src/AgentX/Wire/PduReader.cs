using System.Buffers.Binary;

namespace AgentX.Wire;

/// <summary>
/// Reads the encodings of RFC 2741, 5. Bad or missing bytes throw <see cref="MalformedPduException"/>.
/// </summary>
internal ref struct PduReader(ReadOnlySpan<byte> bytes, bool bigEndian)
{
    private ReadOnlySpan<byte> _rest = bytes;

    /// <summary>What an OID's prefix field stands for, before its own number (5.1).</summary>
    public static Oid Internet { get; } = [1, 3, 6, 1];

    public readonly bool AtEnd => _rest.IsEmpty;

    public byte ReadByte() => Take(1)[0];

    public ushort ReadUInt16() =>
        bigEndian ? BinaryPrimitives.ReadUInt16BigEndian(Take(2)) : BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public uint ReadUInt32() =>
        bigEndian ? BinaryPrimitives.ReadUInt32BigEndian(Take(4)) : BinaryPrimitives.ReadUInt32LittleEndian(Take(4));

    public ulong ReadUInt64() =>
        bigEndian ? BinaryPrimitives.ReadUInt64BigEndian(Take(8)) : BinaryPrimitives.ReadUInt64LittleEndian(Take(8));

    /// <summary>Reads an OID into a buffer of <see cref="Oid.MaxLength"/> arcs, and returns its length.</summary>
    public int ReadOid(scoped Span<uint> arcs, out bool include)
    {
        ReadOnlySpan<byte> head = Take(4);
        include = head[2] != 0;
        int length = 0;
        if (head[1] != 0)
        {
            Internet.Arcs.CopyTo(arcs);
            arcs[Internet.Arcs.Length] = head[1];
            length = Internet.Arcs.Length + 1;
        }

        int end = length + head[0];
        if (end > Oid.MaxLength)
        {
            throw new MalformedPduException($"an OID of {end} arcs; the limit is {Oid.MaxLength}");
        }

        while (length < end)
        {
            arcs[length++] = ReadUInt32();
        }

        return length;
    }

    public Oid ReadOid()
    {
        Span<uint> arcs = stackalloc uint[Oid.MaxLength];
        return Oid.Create(arcs[..ReadOid(arcs, out _)]);
    }

    public ReadOnlySpan<byte> ReadOctets()
    {
        uint length = ReadUInt32();
        return Take((length + 3L) & ~3L)[..(int)length];
    }

    public VarBind ReadVarBind()
    {
        var type = (SnmpType)ReadUInt16();
        Take(2);
        return new VarBind(ReadOid(), type switch
        {
            SnmpType.Integer32 or SnmpType.Counter32 or SnmpType.Gauge32 or SnmpType.TimeTicks =>
                new SnmpValue(type, ReadUInt32()),
            SnmpType.Counter64 => SnmpValue.Counter64(ReadUInt64()),
            SnmpType.ObjectIdentifier => SnmpValue.ObjectIdentifier(ReadOid()),
            SnmpType.OctetString or SnmpType.IpAddress or SnmpType.Opaque =>
                SnmpValue.FromMemory(type, ReadOctets().ToArray()),
            SnmpType.Null or SnmpType.NoSuchObject or SnmpType.NoSuchInstance or SnmpType.EndOfMibView =>
                new SnmpValue(type),
            _ => throw new MalformedPduException($"value type {(int)type}"),
        });
    }

    private ReadOnlySpan<byte> Take(long count)
    {
        if (count > _rest.Length)
        {
            throw new MalformedPduException("a field runs past the end");
        }

        ReadOnlySpan<byte> taken = _rest[..(int)count];
        _rest = _rest[(int)count..];
        return taken;
    }
}

using System.Buffers.Binary;

namespace AgentX.Wire;

/// <summary>Writes the encodings of RFC 2741, 5, one PDU at a time, into a buffer that it reuses.</summary>
internal sealed class PduWriter
{
    private byte[] _buffer = new byte[1024];
    private bool _swap;

    public int Length { get; private set; }

    /// <summary>Starts a PDU, in the byte order that its flags name.</summary>
    public void Begin(PduHeader header)
    {
        Length = 0;
        _swap = header.IsBigEndian == BitConverter.IsLittleEndian;
        WriteBytes(PduHeader.Version, (byte)header.Type, (byte)header.Flags);
        WriteUInt32(header.SessionId);
        WriteUInt32(header.TransactionId);
        WriteUInt32(header.PacketId);
        WriteUInt32(0);
    }

    /// <summary>Starts the Response to a request (6.2.16). A subagent's sysUpTime means nothing, so it is 0.</summary>
    public void BeginResponse(PduHeader request, ResponseError error = ResponseError.None, int index = 0)
    {
        Begin(request with { Type = PduType.Response, Flags = request.Flags & PduFlags.NetworkByteOrder });
        WriteUInt32(0);
        WriteUInt16((ushort)error);
        WriteUInt16((ushort)index);
    }

    /// <summary>The whole PDU, valid until the next <see cref="Begin"/>.</summary>
    public ReadOnlySpan<byte> Finish()
    {
        PatchUInt32(PduHeader.Size - 4, (uint)(Length - PduHeader.Size));
        return _buffer.AsSpan(0, Length);
    }

    /// <summary>Three one-byte fields and the reserved byte that always follows them.</summary>
    public void WriteBytes(byte first, byte second = 0, byte third = 0)
    {
        Span<byte> word = Claim(4);
        word[0] = first;
        word[1] = second;
        word[2] = third;
        word[3] = 0;
    }

    public void WriteUInt16(ushort value) =>
        BitConverter.TryWriteBytes(Claim(2), _swap ? BinaryPrimitives.ReverseEndianness(value) : value);

    public void WriteUInt32(uint value)
    {
        Claim(4);
        PatchUInt32(Length - 4, value);
    }

    public void WriteOid(ReadOnlySpan<uint> arcs)
    {
        bool prefixed = arcs is [_, _, _, _, > 0 and <= byte.MaxValue, ..] && arcs.StartsWith(PduReader.Internet.Arcs);
        ReadOnlySpan<uint> rest = prefixed ? arcs[(PduReader.Internet.Arcs.Length + 1)..] : arcs;
        WriteBytes((byte)rest.Length, prefixed ? (byte)arcs[PduReader.Internet.Arcs.Length] : (byte)0);
        foreach (uint arc in rest)
        {
            WriteUInt32(arc);
        }
    }

    public void WriteOctets(in SnmpValue value)
    {
        int start = Length;
        Span<byte> room = Claim(4 + Padded(value.OctetCapacity))[4..];
        int length = value.CopyOctets(room);
        room[length..].Clear();
        PatchUInt32(start, (uint)length);
        Length = start + 4 + Padded(length);
    }

    public void WriteVarBind(ReadOnlySpan<uint> name, in SnmpValue value)
    {
        WriteUInt16((ushort)value.Type);
        WriteUInt16(0);
        WriteOid(name);
        switch (value.Type)
        {
            case SnmpType.Integer32 or SnmpType.Counter32 or SnmpType.Gauge32 or SnmpType.TimeTicks:
                WriteUInt32((uint)value.Bits);
                break;
            case SnmpType.Counter64:
                BitConverter.TryWriteBytes(
                    Claim(8), _swap ? BinaryPrimitives.ReverseEndianness(value.Bits) : value.Bits);
                break;
            case SnmpType.ObjectIdentifier:
                WriteOid(value.GetOid().Arcs);
                break;
            case SnmpType.OctetString or SnmpType.IpAddress or SnmpType.Opaque:
                WriteOctets(value);
                break;
        }
    }

    private static int Padded(int length) => (length + 3) & ~3;

    private void PatchUInt32(int offset, uint value) =>
        BitConverter.TryWriteBytes(_buffer.AsSpan(offset), _swap ? BinaryPrimitives.ReverseEndianness(value) : value);

    private Span<byte> Claim(int count)
    {
        if (Length + count > _buffer.Length)
        {
            Array.Resize(ref _buffer, Math.Max(_buffer.Length * 2, Length + count));
        }

        Length += count;
        return _buffer.AsSpan(Length - count, count);
    }
}

namespace AgentX.Wire;

/// <summary>RFC 2741, 6.1.</summary>
internal readonly record struct PduHeader(
    PduType Type, PduFlags Flags, uint SessionId, uint TransactionId, uint PacketId)
{
    public const int Size = 20;
    public const byte Version = 1;

    /// <summary>Far above what one SNMP message, at most 64 KiB, can become.</summary>
    public const int MaxPayload = 1 << 20;

    public bool IsBigEndian => (Flags & PduFlags.NetworkByteOrder) != 0;

    public static PduHeader Read(ReadOnlySpan<byte> bytes, out int payloadLength)
    {
        if (bytes[0] != Version)
        {
            throw new MalformedPduException($"version {bytes[0]} in the header");
        }

        var flags = (PduFlags)bytes[2];
        PduReader fields = new(bytes[4..Size], (flags & PduFlags.NetworkByteOrder) != 0);
        PduHeader header = new((PduType)bytes[1], flags, fields.ReadUInt32(), fields.ReadUInt32(), fields.ReadUInt32());
        uint length = fields.ReadUInt32();
        payloadLength = length <= MaxPayload && length % 4 == 0
            ? (int)length
            : throw new MalformedPduException($"a payload of {length} bytes; it must be a multiple of 4 and at most {MaxPayload}");
        return header;
    }
}

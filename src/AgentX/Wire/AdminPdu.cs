namespace AgentX.Wire;

/// <summary>A PDU that the subagent originates, before it has a session and a packet ID.</summary>
internal sealed record AdminPdu(
    PduType Type, Action<PduWriter> WriteBody, string Context = "", PduFlags Flags = PduFlags.None)
{
    private static readonly Oid SnmpTrapOid = [1, 3, 6, 1, 6, 3, 1, 1, 4, 1, 0];

    /// <summary>RFC 2741, 6.2.11.</summary>
    public static AdminPdu Ping { get; } = new(PduType.Ping, _ => { });

    /// <summary>RFC 2741, 6.2.1.</summary>
    public static AdminPdu Open(Oid id, string description) => new(PduType.Open, writer =>
    {
        writer.WriteBytes(0);
        writer.WriteOid(id.Arcs);
        writer.WriteOctets(SnmpValue.Text(description));
    });

    /// <summary>RFC 2741, 6.2.2.</summary>
    public static AdminPdu Close(CloseReason reason) => new(PduType.Close, writer => writer.WriteBytes((byte)reason));

    /// <summary>RFC 2741, 6.2.3.</summary>
    public static AdminPdu Register(MibRegion region) => new(
        PduType.Register,
        writer => WriteRegion(writer, region, region.TimeoutSeconds),
        region.Context,
        region.IsInstance ? PduFlags.InstanceRegistration : PduFlags.None);

    /// <summary>RFC 2741, 6.2.4.</summary>
    public static AdminPdu Unregister(MibRegion region) =>
        new(PduType.Unregister, writer => WriteRegion(writer, region, 0), region.Context);

    /// <summary>RFC 2741, 6.2.10. The master adds sysUpTime.0.</summary>
    public static AdminPdu Notify(Oid notification, VarBind[] objects, string context) => new(PduType.Notify, writer =>
    {
        writer.WriteVarBind(SnmpTrapOid.Arcs, SnmpValue.ObjectIdentifier(notification));
        foreach (VarBind variable in objects)
        {
            writer.WriteVarBind(variable.Name.Arcs, variable.Value);
        }
    }, context);

    /// <summary>RFC 2741, 6.2.14.</summary>
    public static AdminPdu AddAgentCaps(Oid id, string description, string context) => new(PduType.AddAgentCaps, writer =>
    {
        writer.WriteOid(id.Arcs);
        writer.WriteOctets(SnmpValue.Text(description));
    }, context);

    /// <summary>RFC 2741, 6.2.15.</summary>
    public static AdminPdu RemoveAgentCaps(Oid id, string context) =>
        new(PduType.RemoveAgentCaps, writer => writer.WriteOid(id.Arcs), context);

    public ReadOnlySpan<byte> Encode(uint sessionId, uint packetId, bool bigEndian)
    {
        PduFlags flags = Flags
            | (bigEndian ? PduFlags.NetworkByteOrder : PduFlags.None)
            | (Context.Length > 0 ? PduFlags.NonDefaultContext : PduFlags.None);
        PduWriter writer = new();
        writer.Begin(new PduHeader(Type, flags, sessionId, TransactionId: 0, packetId));
        if (Context.Length > 0)
        {
            writer.WriteOctets(SnmpValue.Text(Context));
        }

        WriteBody(writer);
        return writer.Finish();
    }

    private static void WriteRegion(PduWriter writer, MibRegion region, byte timeoutSeconds)
    {
        writer.WriteBytes(timeoutSeconds, region.Priority, region.RangeArc);
        writer.WriteOid(region.Subtree.Arcs);
        if (region.RangeArc != 0)
        {
            writer.WriteUInt32(region.RangeUpperBound);
        }
    }
}

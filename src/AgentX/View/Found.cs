namespace AgentX.View;

/// <summary>A variable that a search found. Its name stays in two parts so that nothing is allocated.</summary>
internal readonly record struct Found(MibObject Object, int Row, SnmpValue Value)
{
    public ReadOnlySpan<uint> Prefix => Object.Oid.Arcs;

    public ReadOnlySpan<uint> Index => Object.Keys[Row];

    /// <summary>Joins the name in a buffer of <see cref="Oid.MaxLength"/> arcs.</summary>
    public ReadOnlySpan<uint> JoinName(Span<uint> buffer)
    {
        Prefix.CopyTo(buffer);
        Index.CopyTo(buffer[Prefix.Length..]);
        return buffer[..(Prefix.Length + Index.Length)];
    }
}

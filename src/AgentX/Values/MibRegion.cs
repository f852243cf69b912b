namespace AgentX;

/// <summary>A part of the OID tree that a subagent asks the master for (RFC 2741, 6.2.3).</summary>
/// <param name="Subtree">The region's root, or one variable's full name.</param>
public sealed record MibRegion(Oid Subtree)
{
    /// <summary>Whether <see cref="Subtree"/> is one variable's full name.</summary>
    public bool IsInstance { get; init; }

    /// <summary>
    /// Which arc of <see cref="Subtree"/>, counted from 1, starts a range. 0, the default, means no range.
    /// </summary>
    public byte RangeArc { get; init; }

    /// <summary>The last value of the arc that <see cref="RangeArc"/> names.</summary>
    public uint RangeUpperBound { get; init; }

    /// <summary>The SNMP context. Empty, the default, is the default context.</summary>
    public string Context { get; init; } = "";

    /// <summary>Of two equal regions, the one with the lower number is asked. The default is 127.</summary>
    public byte Priority { get; init; } = 127;

    /// <summary>How long the master should wait for an answer. 0, the default, leaves it to the master.</summary>
    public byte TimeoutSeconds { get; init; }
}

using AgentX;

namespace ApplianceAgent.Agent.Serving;

/// <summary>A region that a module asks the master for.</summary>
internal sealed record Claim(string Module, MibRegion Region)
{
    private const int GroupArcs = 7;

    /// <summary>Single cells count as their group under mib-2.</summary>
    public static List<Subtree> Subtrees(IEnumerable<Claim> claims, Func<MibRegion, bool> isHeld) =>
    [
        .. from claim in claims
           group claim.Region by (claim.Module, Oid: claim.Region.IsInstance ? Oid.Create(claim.Region.Subtree.Arcs[..GroupArcs]) : claim.Region.Subtree) into subtree
           select new Subtree($"{subtree.Key.Oid}", subtree.Key.Module, subtree.All(isHeld)),
    ];
}

/// <param name="IsHeld">Whether snmpd has granted all that the agent asks for in it.</param>
internal sealed record Subtree(string Oid, string Module, bool IsHeld = false)
{
    /// <summary>The others' tables may be empty, and snmpd has rows of its own in IF-MIB.</summary>
    private static readonly string[] NeverEmpty =
        ["SCSI-MIB", "SNIA-SML-MIB", "CPQFCA-MIB", "CPQSTSYS-MIB", "ENTITY-MIB", "ALARM-MIB", "ITU-ALARM-MIB"];

    /// <summary>Those in which a query must find a value of the agent's.</summary>
    public static List<Oid> Witnesses(IEnumerable<Subtree> subtrees) =>
    [
        .. from subtree in subtrees
           where subtree.IsHeld && NeverEmpty.Contains(subtree.Module)
           select AgentX.Oid.Parse(subtree.Oid),
    ];
}

using ApplianceAgent.Fabric.Snmp;
using ApplianceAgent.Model;
using static ApplianceAgent.Fabric.IfMib;

namespace ApplianceAgent.Fabric.Readers;

/// <summary>What IF-MIB says of a port, for the MIBs that are indexed by ifIndex.</summary>
internal static class InterfaceReader
{
    public const string TurnedOff = "it is shut down by its administrator";

    public static SwitchPort Read(SwitchWalk walk, string row, ScsiName? name)
    {
        SwitchPortState state = walk[IfOperStatus].Label(row) switch
        {
            "up" => SwitchPortState.Up,
            "testing" => SwitchPortState.Testing,
            "down" or "dormant" or "notpresent" or "lowerlayerdown" => SwitchPortState.Down,
            _ => SwitchPortState.Unknown,
        };
        return new SwitchPort(walk[IfName].Text(row) ?? walk[IfDescr].Text(row) ?? $"ifIndex {row}", name, state)
        {
            IfIndex = Column.Arcs(row)[0],
            Alias = walk[IfAlias].Text(row),
            Why = state == SwitchPortState.Down && walk[IfAdminStatus].Label(row) == "down" ? TurnedOff : null,
            Gigabits = state == SwitchPortState.Up
                && walk[IfHighSpeed].Number(row) is > 0 and long megabits
                && megabits % 1000 == 0
                ? (int)(megabits / 1000)
                : null,
        };
    }
}

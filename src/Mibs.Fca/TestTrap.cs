using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Mibs.Fca;

[MibModule("CPQHOST-MIB")]
internal static partial class HostMib;

/// <summary>Compaq's generic trap, which says nothing against any device.</summary>
public static class TestTrap
{
    public static Notification From(string hostName) =>
        HostMib.CpqHo2GenericTrap(
            hostName, Values.TrapFlags(FcaMib.CpqCondition.Ok), "This is a test trap from appliance-agent.");
}

using ApplianceAgent.Fabric.Snmp;
using ApplianceAgent.Model;
using static ApplianceAgent.Fabric.CiscoNameMib;
using static ApplianceAgent.Fabric.CiscoRouteMib;

namespace ApplianceAgent.Fabric.Readers;

/// <summary>
/// Cisco's name server and routes. Each index starts with the VSAN, and an address in it is three arcs.
/// </summary>
internal static class CiscoFabricReaders
{
    public static SanSwitch? ReadNameServer(SwitchWalk walk, SanSwitch blank) => walk[FcNameServerPortName].IsEmpty ? null : blank with
    {
        Registered =
        [
            .. from row in walk[FcNameServerPortName].Rows
               let name = walk[FcNameServerPortName].LoginName(row)
               let arcs = Column.Arcs(row)
               where name is not null
               select new FabricLogin(
                   name,
                   walk[FcNameServerNodeName].Name(row),
                   arcs.Length >= 4 ? ScsiName.FromOctets([(byte)arcs[^3], (byte)arcs[^2], (byte)arcs[^1]]) : null,
                   walk[FcNameServerFabricPortName].Name(row),
                   walk[FcNameServerSymbolicPortName].Text(row),
                   arcs[0]),
        ],
    };

    public static SanSwitch? ReadRoutes(SwitchWalk walk, SanSwitch blank)
    {
        List<FabricRoute?> routes = [.. walk[FcRouteRowStatus].Rows.Union(walk[FcRouteType].Rows).Where(row => walk[FcRouteRowStatus].Label(row) is "active" or null).Select(RouteOf)];
        if (routes.Contains(null))
        {
            walk.Notes.Add("it indexes fcRouteTable wrongly, so its routes are not known");
        }

        return routes.Count == 0
            ? null
            : blank with { Routes = routes.Contains(null) ? [] : [.. routes.OfType<FabricRoute>().Distinct()] };
    }

    /// <summary>The index: VSAN, destination, mask, protocol and interface.</summary>
    private static FabricRoute? RouteOf(string row) => Column.Arcs(row) switch
    {
        { Length: 9 } arcs => RouteOf(arcs[0], Join(arcs[1..4]), Join(arcs[4..7])),

        // With a length before each address, which a fixed size does not call for.
        [uint vsan, 3, _, _, _, 3, _, _, _, _, _] arcs => RouteOf(vsan, Join(arcs[2..5]), Join(arcs[6..9])),
        _ => null,
    };

    private static FabricRoute? RouteOf(uint vsan, uint destination, uint mask) =>
        FabricRoute.Masks.Contains(mask) ? new(vsan, destination & mask, mask) : null;

    private static uint Join(uint[] octets) => octets.Aggregate((high, low) => (high << 8) | (low & 0xFF));
}

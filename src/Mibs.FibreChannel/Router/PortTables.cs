using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.FibreChannel.RouterMib;

namespace ApplianceAgent.Mibs.FibreChannel.Router;

/// <summary>fcNPortPhysTable and fcNPortStatisticsTable.</summary>
internal static class PortTables
{
    public static Table<FcNPortPhysEntry, PortRow> Physical { get; } = new(row => FcNPortPhysEntry.Index(row.Number))
    {
        { FcNPortPhysNPortIndex, row => row.Number },

        // Its three values are the Gbits; any other speed is left out.
        { FcNPortSpeed, row => (FcNPortSpeedValue?)row.Status.Gigabits },
        { FcNPortLinkState, row => LinkStateOf(row) },
        { FcNPortTopologyModel, row => TopologyOf(row.Status) },
    };

    public static Table<FcNPSEntry, PortRow> Statistics { get; } = new(row => FcNPSEntry.Index(row.Number))
    {
        { FcNPSIndex, row => row.Number },
        { FcNPSLOS, row => row.Counters.SignalLosses },
        { FcNPSSync, row => row.Counters.SyncLosses },
        { FcNPSBadRXChars, row => row.Counters.InvalidWords },
        { FcNPSLinkFail, row => row.Counters.LinkFailures },
        { FcNPSBadCRC, row => row.Counters.InvalidCrcs },
        { FcNPSProtoErrors, row => row.Counters.ProtocolErrors },
    };

    private static FcNPortLinkStateValue? LinkStateOf(PortRow row) => row switch
    {
        { IsUp: true } => FcNPortLinkStateValue.Successful,
        { Port.Health.IsFault: true } => FcNPortLinkStateValue.Failed,
        { IsDown: true } => FcNPortLinkStateValue.Pending,
        _ => null,
    };

    private static FcNPortTopologyModelValue TopologyOf(FcStatus status) => status switch
    {
        { IsOnLoop: true } => FcNPortTopologyModelValue.ArbitratedLoop,
        { Topology: FcTopology.Fabric } => FcNPortTopologyModelValue.Fabric,
        { Topology: FcTopology.Direct } => FcNPortTopologyModelValue.PointToPoint,
        _ => FcNPortTopologyModelValue.Unknown,
    };
}

using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.FibreChannel.ManagementMib;

namespace ApplianceAgent.Mibs.FibreChannel.Management;

/// <summary>IANA's Fibre Channel port types.</summary>
internal static class PortTypes
{
    public const int Unknown = 1, NPort = 4, NLPort = 5, FPort = 6, FLPort = 7;

    public static int Of(PortRow row) =>
        row.Status.IsOnLoop ? NLPort : row.Status.Topology == FcTopology.Unknown ? Unknown : NPort;
}

/// <summary>fcmPortTable. Its class bits are numbered as the model's are.</summary>
internal static class PortTable
{
    public static Table<FcmPortEntry, PortRow> Definition { get; } = new(row => FcmPortEntry.Index(row.IfIndex))
    {
        { FcmPortInstanceIndex, _ => InstanceTable.Index },
        { FcmPortWwn, row => Names.OrEmpty(row.Port.Names.Name) },
        { FcmPortNodeWwn, row => Names.OrEmpty(row.Port.Names.DeviceName) },
        { FcmPortAdminType, _ => PortTypes.Unknown },
        { FcmPortOperType, row => PortTypes.Of(row) },
        { FcmPortFcCapClass, row => row.Status.Classes == 0 ? null : (ManagementMib.FcClasses)row.Status.Classes },
        { FcmPortFcOperClass, row => (ManagementMib.FcClasses?)row.ClassesInUse },
        { FcmPortTransmitterType, _ => FcmPortTransmitterTypeValue.Unknown },
        { FcmPortConnectorType, _ => FcmPortConnectorTypeValue.Unknown },
        { FcmPortSerialNumber, row => row.Port.Adapter.Serial ?? "" },
        { FcmPortPhysicalNumber, row => row.PhysicalNumber },
        { FcmPortCapProtocols, row => ProtocolsOf(row) },
        { FcmPortOperProtocols, row => row.IsUp ? ProtocolsOf(row) : row.IsDown ? 0 : FcProtocols.Unknown },
    };

    private static FcProtocols ProtocolsOf(PortRow row) =>
        FcProtocols.Scsi | (row.Status.IsOnFabric ? FcProtocols.Fabric : 0) | (row.Status.IsOnLoop ? FcProtocols.Loop : 0);
}

using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.FibreChannel.AllianceMib;
using Later = ApplianceAgent.Mibs.FibreChannel.LaterAllianceMib;

namespace ApplianceAgent.Mibs.FibreChannel.Alliance;

/// <summary>connUnitPortTable.</summary>
internal static class PortTable
{
    /// <summary>What switches serve for 1 Gbit, and so what clients expect.</summary>
    private const long KilobytesPerGigabit = 125_000;
    private const int Loop = 1, Fabric = 2, Scsi = 4;

    public static TwinTable<ConnUnitPortEntry, Later.FcConnUnitPortEntry, UnitPort> Definition { get; } = new(row => ConnUnitPortEntry.Index(row.UnitId, row.Index))
    {
        { ConnUnitPortUnitId, row => row.Id },
        { ConnUnitPortIndex, Later.FcConnUnitPortIndex, row => row.Index },
        { ConnUnitPortType, Later.FcConnUnitPortType, row => TypeOf(row.Port.Status) },

        // The first form's class bits are the model's; the later form's lie one higher.
        { ConnUnitPortFCClassCap, row => Mask((int)row.Port.Status.Classes) },
        { ConnUnitPortFCClassOp, row => Mask((int?)row.Shared.ClassesInUse ?? 0) },
        { Later.FcConnUnitPortFCClassCap, row => LaterClasses(row.Port.Status.Classes == 0 ? null : row.Port.Status.Classes) },
        { Later.FcConnUnitPortFCClassOp, row => LaterClasses(row.Shared.ClassesInUse) },
        { ConnUnitPortState, Later.FcConnUnitPortState, row => row.State },
        { ConnUnitPortStatus, Later.FcConnUnitPortStatus, row => row.Status },
        { ConnUnitPortTransmitterType, Later.FcConnUnitPortTransmitterType, _ => ConnUnitPortTransmitterTypeValue.Unknown },
        { ConnUnitPortModuleType, Later.FcConnUnitPortModuleType, _ => ConnUnitPortModuleTypeValue.Unknown },
        { ConnUnitPortWwn, Later.FcConnUnitPortWwn, row => row.Wwn },
        { ConnUnitPortFCId, Later.FcConnUnitPortFCId, row => Names.AddressOrOnes(row.Port.Names.Identifier) },
        { ConnUnitPortSn, Later.FcConnUnitPortSerialNo, row => row.Port.Adapter.Serial ?? "" },
        { ConnUnitPortRevision, Later.FcConnUnitPortRevision, row => row.Port.Adapter.Firmware ?? "" },
        { ConnUnitPortVendor, Later.FcConnUnitPortVendor, row => row.Port.Adapter.Vendor ?? "" },
        { ConnUnitPortSpeed, Later.FcConnUnitPortSpeed, row => row.Shared.Gigabits * KilobytesPerGigabit },
        { ConnUnitPortControl, Later.FcConnUnitPortControl, _ => ConnUnitPortControlValue.Unknown },
        { ConnUnitPortName, Later.FcConnUnitPortName, row => row.Name },
        { ConnUnitPortPhysicalNumber, Later.FcConnUnitPortPhysicalNumber, row => row.Shared.PhysicalNumber },
        { ConnUnitPortProtocolCap, Later.FcConnUnitPortProtocolCap, row => Mask(ProtocolsOf(row.Port.Status)) },
        { ConnUnitPortProtocolOp, Later.FcConnUnitPortProtocolOp, row => Mask(row.Shared.IsUp ? ProtocolsOf(row.Port.Status) : 0) },
        { ConnUnitPortNodeWwn, Later.FcConnUnitPortNodeWwn, row => row.NodeWwn },
        { ConnUnitPortHWState, Later.FcConnUnitPortHWState, row => HardwareStateOf(row.Port.Status.Link) },
    };

    private static Octets Mask(int bits) => Octets.Of((ulong)bits, length: 2);

    private static Later.FcPortFCClass LaterClasses(FcClasses? classes) =>
        (Later.FcPortFCClass?)((int?)classes << 1) ?? Later.FcPortFCClass.Unknown;

    private static int ProtocolsOf(FcStatus status) =>
        Scsi | (status.IsOnFabric ? Fabric : 0) | (status.IsOnLoop ? Loop : 0);

    private static ConnUnitPortTypeValue TypeOf(FcStatus status) =>
        status.IsOnLoop ? ConnUnitPortTypeValue.NlPort : status.Topology == FcTopology.Unknown ? ConnUnitPortTypeValue.Unknown : ConnUnitPortTypeValue.NPort;

    private static ConnUnitPortHWStateValue HardwareStateOf(FcLink link) => link switch
    {
        FcLink.Up => ConnUnitPortHWStateValue.Active,
        FcLink.Down or FcLink.Disabled => ConnUnitPortHWStateValue.LinkDown,
        FcLink.Broken => ConnUnitPortHWStateValue.Failed,
        _ => ConnUnitPortHWStateValue.Unknown,
    };
}

using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.FibreChannel.ManagementMib;

namespace ApplianceAgent.Mibs.FibreChannel.Management;

/// <summary>fcmLinkTable.</summary>
internal static class LinkTable
{
    public static Table<FcmLinkEntry, LinkRow> Definition { get; } = new(row => FcmLinkEntry.Index(InstanceTable.Index, row.Index))
    {
        { FcmLinkEnd1NodeWwn, row => Names.OrEmpty(row.Local.Port.Names.DeviceName) },
        { FcmLinkEnd1PhysPortNumber, row => row.Local.PhysicalNumber },
        { FcmLinkEnd1PortWwn, row => Names.OrEmpty(row.Local.Port.Names.Name) },
        { FcmLinkEnd2NodeWwn, row => Names.OrEmpty(row.Remote.DeviceName) },
        { FcmLinkEnd2PhysPortNumber, row => row.FarEnd?.Port.Number ?? 0 },
        { FcmLinkEnd2PortWwn, row => Names.OrEmpty(row.Remote.Name) },
        { FcmLinkEnd2AgentAddress, row => row.FarEnd?.Switch.Host ?? "" },
        { FcmLinkEnd2PortType, row => TypeOf(row) },
        { FcmLinkEnd2UnitType, row => FunctionsOf(row) },
        { FcmLinkEnd2FcAddressId, row => Names.OrEmpty(row.Remote.Identifier) },
    };

    /// <summary>Beyond a switch, a port may be on a loop or not.</summary>
    private static int TypeOf(LinkRow row) =>
        row.Login is null ? row.Local.Status.IsOnLoop ? PortTypes.FLPort : PortTypes.FPort : row.Local.Status.IsOnFabric ? PortTypes.Unknown : PortTypes.Of(row.Local);

    private static FcUnitFunctions FunctionsOf(LinkRow row) => row.Login is not { } login
        ? FcUnitFunctions.Switch
        : (login.IsInitiator ? FcUnitFunctions.Host : 0) | (login.IsTarget ? FcUnitFunctions.StorageDevice : 0);
}

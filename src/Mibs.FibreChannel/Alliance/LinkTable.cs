using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.FibreChannel.AllianceMib;
using Later = ApplianceAgent.Mibs.FibreChannel.LaterAllianceMib;

namespace ApplianceAgent.Mibs.FibreChannel.Alliance;

/// <summary>connUnitLinkTable.</summary>
internal static class LinkTable
{
    private static readonly Octets NoAgent = Names.Padded(null);

    public static TwinTable<ConnUnitLinkEntry, Later.FcConnUnitLinkEntry, UnitLink> Definition { get; } = new(row => ConnUnitLinkEntry.Index(row.UnitId, row.Index))
    {
        { ConnUnitLinkUnitId, row => row.Id },
        { ConnUnitLinkIndex, Later.FcConnUnitLinkIndex, row => row.Index },
        { ConnUnitLinkNodeIdX, row => row.Local.Port.DeviceName is null ? row.Id : row.Local.Node },
        { Later.FcConnUnitLinkNodeIdX, row => row.Local.LongNode },
        { ConnUnitLinkPortNumberX, Later.FcConnUnitLinkPortNumberX, row => row.Shared.Local.PhysicalNumber },
        { ConnUnitLinkPortWwnX, Later.FcConnUnitLinkPortWwnX, row => row.Local.Wwn },
        { ConnUnitLinkNodeIdY, row => row.Remote.Node },
        { Later.FcConnUnitLinkNodeIdY, row => row.Remote.LongNode },
        { ConnUnitLinkPortNumberY, Later.FcConnUnitLinkPortNumberY, row => row.Shared.FarEnd?.Port.Number ?? -1 },
        { ConnUnitLinkPortWwnY, Later.FcConnUnitLinkPortWwnY, row => row.Remote.Wwn },
        { ConnUnitLinkAgentAddressY, Later.FcConnUnitLinkAgentAddressY, _ => NoAgent },
        { ConnUnitLinkUnitTypeY, Later.FcConnUnitLinkUnitTypeY, row => TypeOf(row.Shared) },
        { ConnUnitLinkConnIdY, Later.FcConnUnitLinkConnIdY, row => Names.AddressOrOnes(row.Remote.Port.Identifier) },
    };

    private static FcUnitType TypeOf(LinkRow link) => link.Login switch
    {
        null => FcUnitType.Switch,
        { IsTarget: true } => FcUnitType.StorageDevice,
        { IsInitiator: true } => FcUnitType.Host,
        _ => FcUnitType.Unknown,
    };
}

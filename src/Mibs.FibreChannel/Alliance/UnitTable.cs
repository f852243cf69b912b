using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.FibreChannel.AllianceMib;
using Later = ApplianceAgent.Mibs.FibreChannel.LaterAllianceMib;

namespace ApplianceAgent.Mibs.FibreChannel.Alliance;

/// <summary>connUnitTable.</summary>
internal static class UnitTable
{
    private static readonly Octets NoModule = Names.Padded(null);

    public static TwinTable<ConnUnitEntry, Later.FcConnUnitEntry, UnitRow> Definition { get; } = new(row => ConnUnitEntry.Index(row.UnitId))
    {
        { ConnUnitId, Later.FcConnUnitId, row => row.Id },
        { ConnUnitGlobalId, Later.FcConnUnitGlobalId, row => row.GlobalId },
        { ConnUnitType, Later.FcConnUnitType, row => row.Rows.IsTarget ? FcUnitType.StorageSubsystem : FcUnitType.Host },
        { ConnUnitNumports, Later.FcConnUnitNumPorts, row => row.Ports.Count },
        { ConnUnitState, Later.FcConnUnitState, _ => ConnUnitStateValue.Online },
        { ConnUnitStatus, Later.FcConnUnitStatus, row => row.Status },
        { ConnUnitProduct, Later.FcConnUnitProduct, row => row.Machine.Product ?? "" },
        { ConnUnitSn, Later.FcConnUnitSerialNo, row => row.Machine.Serial ?? "" },
        { ConnUnitUpTime, Later.FcConnUnitUpTime, row => (uint?)(row.Uptime?.Ticks / (10 * TimeSpan.TicksPerMillisecond)) },
        { ConnUnitUrl, Later.FcConnUnitUrl, _ => "" },
        { ConnUnitDomainId, Later.FcConnUnitDomainId, _ => Names.AddressOrOnes(null) },
        { ConnUnitProxyMaster, Later.FcConnUnitProxyMaster, _ => ConnUnitProxyMasterValue.Yes },
        { ConnUnitPrincipal, Later.FcConnUnitPrincipal, _ => ConnUnitPrincipalValue.Unknown },
        { ConnUnitNumSensors, Later.FcConnUnitNumSensors, row => row.Sensors.Count },
        { ConnUnitNumRevs, Later.FcConnUnitNumRevs, row => row.Revisions.Count },
        { ConnUnitModuleId, Later.FcConnUnitModuleId, _ => NoModule },
        { ConnUnitName, Later.FcConnUnitName, row => row.Labels.Name },
        { ConnUnitInfo, Later.FcConnUnitInfo, row => row.Labels.Info },
        { ConnUnitControl, Later.FcConnUnitControl, _ => ConnUnitControlValue.Unknown },
        { ConnUnitContact, Later.FcConnUnitContact, row => row.Labels.Contact },
        { ConnUnitLocation, Later.FcConnUnitLocation, row => row.Labels.Location },
        { ConnUnitEventFilter, Later.FcConnUnitEventFilter, row => row.Log.Filter, (row, severity) => row.Log.PlanFilter(severity) },
        { ConnUnitNumEvents, Later.FcConnUnitNumEvents, row => row.Events.Count },
        { ConnUnitMaxEvents, Later.FcConnUnitMaxEvents, _ => EventLog.Capacity },
        { ConnUnitEventCurrID, Later.FcConnUnitEventCurrID, row => row.Events is [.., UnitEvent last] ? last.Index : 0 },
        { ConnUnitFabricID, Later.FcConnUnitFabricID, row => row.FabricId },
        { ConnUnitNumLinks, Later.FcConnUnitNumLinks, row => row.Links.Count },
        { ConnUnitVendorId, row => row.Machine.Vendor ?? "" },
    };
}

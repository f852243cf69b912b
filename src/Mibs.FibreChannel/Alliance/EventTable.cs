using static ApplianceAgent.Mibs.FibreChannel.AllianceMib;
using Later = ApplianceAgent.Mibs.FibreChannel.LaterAllianceMib;

namespace ApplianceAgent.Mibs.FibreChannel.Alliance;

/// <summary>connUnitEventTable.</summary>
internal static class EventTable
{
    public static TwinTable<ConnUnitEventEntry, Later.FcConnUnitEventEntry, UnitEvent> Definition { get; } = new(row => ConnUnitEventEntry.Index(row.UnitId, row.Index))
    {
        { ConnUnitEventUnitId, row => row.Id },
        { ConnUnitEventIndex, Later.FcConnUnitEventIndex, row => row.Index },
        { ConnUnitEventId, row => row.ShortId },
        { ConnUnitREventTime, Later.FcConnUnitREventTime, row => row.Time },
        { ConnUnitSEventTime, Later.FcConnUnitSEventTime, row => row.Uptime() },
        { ConnUnitEventSeverity, Later.FcConnUnitEventSeverity, row => row.Severity },
        { ConnUnitEventType, Later.FcConnUnitEventType, row => row.Type },
        { ConnUnitEventObject, row => row.Subject.First },
        { Later.FcConnUnitEventObject, row => row.Subject.Later },
        { ConnUnitEventDescr, Later.FcConnUnitEventDescr, row => row.Text },
    };
}

using System.Diagnostics;
using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.FibreChannel.AllianceMib;
using Later = ApplianceAgent.Mibs.FibreChannel.LaterAllianceMib;

namespace ApplianceAgent.Mibs.FibreChannel.Alliance;

/// <summary>The trap for a row that has changed.</summary>
internal static class AllianceTraps
{
    public static Notification First(Member row) => row switch
    {
        UnitRow unit => ConnUnitStatusChange(ConnUnitEntry.Index(row.UnitId), unit.Status, ConnUnitStateValue.Online),
        DeletedUnit => ConnUnitDeletedTrap(ConnUnitEntry.Index(row.UnitId), row.Id),
        UnitPort port =>
            ConnUnitPortStatusChange(ConnUnitPortEntry.Index(row.UnitId, row.Index), port.Status, port.State),
        UnitSensor sensor =>
            ConnUnitSensorStatusChange(ConnUnitSensorEntry.Index(row.UnitId, row.Index), sensor.Status),
        UnitEvent logged =>
            ConnUnitEventTrap(
                ConnUnitEventEntry.Index(row.UnitId, row.Index),
                logged.ShortId,
                logged.Type,
                logged.Subject.First,
                logged.Text),
        _ => throw new UnreachableException(),
    };

    public static Notification InLaterForm(Member row) => row switch
    {
        UnitRow unit =>
            Later.FcConnUnitStatusChange(
                Later.FcConnUnitEntry.Index(row.UnitId),
                (Later.FcConnUnitStatusValue)unit.Status,
                Later.FcConnUnitStateValue.Online),
        DeletedUnit => Later.FcConnUnitDeletedTrap(Later.FcConnUnitEntry.Index(row.UnitId), row.Id),
        UnitPort port => Later.FcConnUnitPortStatusChange(
            Later.FcConnUnitPortEntry.Index(row.UnitId, row.Index), (Later.FcConnUnitPortStatusValue)port.Status, (Later.FcConnUnitPortStateValue)port.State),
        UnitSensor sensor =>
            Later.FcConnUnitSensorStatusChange(
                Later.FcConnUnitSensorEntry.Index(row.UnitId, row.Index),
                (Later.FcConnUnitSensorStatusValue)sensor.Status),
        UnitEvent logged => Later.FcConnUnitEventTrap(
            Later.FcConnUnitEntry.Index(row.UnitId), row.Id,
            Later.FcConnUnitEventEntry.Index(row.UnitId, row.Index), (Later.FcConnUnitEventTypeValue)logged.Type, logged.Subject.Later, logged.Text),
        _ => throw new UnreachableException(),
    };
}

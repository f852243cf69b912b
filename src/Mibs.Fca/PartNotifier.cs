using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.StorageSystemMib;
using static ApplianceAgent.Mibs.Fca.Values;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>
/// CPQSTSYS's traps. A part that cannot be read has not changed, and one that was never installed is no news.
/// </summary>
internal sealed class PartNotifier(string hostName, bool oldForms, PacedNotifications queue)
{
    private readonly ChangeTracker<(uint, uint), CpqSsPowerSupplyStatusValue> _supplies = new();
    private readonly ChangeTracker<(uint, uint), CpqSsPowerSupplyUpsStatusValue> _upses = new();
    private readonly ChangeTracker<(uint, uint), CpqSsFanModuleStatusValue> _fans = new();
    private readonly ChangeTracker<(uint, uint), CpqSsTempSensorStatusValue> _temperatures = new();

    public void Observe(ILookup<PartTable, PartRow> parts)
    {
        foreach (PartRow row in parts[PartTable.Supplies])
        {
            Track(
                _supplies,
                row,
                PowerSupplyTable.StatusOf(row),
                CpqSsPowerSupplyStatusValue.Other,
                CpqSsPowerSupplyStatusValue.Ok,
                SupplyStatus);
            Track(
                _upses,
                row,
                PowerSupplyTable.UpsStatusOf(row),
                CpqSsPowerSupplyUpsStatusValue.Other,
                CpqSsPowerSupplyUpsStatusValue.Ok,
                UpsStatus);
        }

        foreach (PartRow row in parts[PartTable.Fans])
        {
            Track(
                _fans,
                row,
                FanModuleTable.StatusOf(row),
                CpqSsFanModuleStatusValue.Other,
                CpqSsFanModuleStatusValue.Ok,
                FanStatus);
        }

        foreach (PartRow row in parts[PartTable.Temperatures])
        {
            Track(
                _temperatures,
                row,
                TempSensorTable.StatusOf(row),
                CpqSsTempSensorStatusValue.Other,
                CpqSsTempSensorStatusValue.Ok,
                TemperatureStatus);
        }
    }

    private static RowIndex<CpqSsChassisEntry> Chassis(PartRow row) => CpqSsChassisEntry.Index(row.Box.Index);

    private void Track<T>(
        ChangeTracker<(uint, uint), T> statuses,
        PartRow row,
        T status,
        T unread,
        T well,
        Func<PartRow, Notification> trap)
        where T : struct, Enum
    {
        bool isRead = !EqualityComparer<T>.Default.Equals(status, unread);
        if (isRead
            && statuses.HasChanged((row.Box.Index, row.Index), status, atFirst: row.Part.Health.IsFault ? well : status))
        {
            queue.Add(trap(row));
        }
    }

    private Notification SupplyStatus(PartRow row)
    {
        int flags = TrapFlags(row.Condition);
        RowIndex<CpqSsPowerSupplyEntry> index = PowerSupplyTable.IndexOf(row);
        CpqSsPowerSupplyBayValue bay = PowerSupplyTable.BayOf(row);
        CpqSsPowerSupplyStatusValue status = PowerSupplyTable.StatusOf(row);
        return oldForms
            ? CpqSsExPowerSupplyStatusChange(hostName, flags, Chassis(row), row.Box.Name, NoChassisTime, index, bay, status)
            : CpqSsEx2PowerSupplyStatusChange(
                hostName, flags, Chassis(row), row.Box.Name, NoChassisTime, index, bay, status, "", "", "");
    }

    private Notification UpsStatus(PartRow row) => CpqSsExPowerSupplyUpsStatusChange(
        hostName, TrapFlags(row.Condition), Chassis(row), row.Box.Name, NoChassisTime, PowerSupplyTable.IndexOf(row), PowerSupplyTable.BayOf(row), PowerSupplyTable.UpsStatusOf(row));

    private Notification FanStatus(PartRow row)
    {
        int flags = TrapFlags(row.Condition);
        RowIndex<CpqSsFanModuleEntry> index = FanModuleTable.IndexOf(row);
        CpqSsFanModuleStatusValue status = FanModuleTable.StatusOf(row);
        return oldForms
            ? CpqSsExFanStatusChange(hostName, flags, Chassis(row), row.Box.Name, NoChassisTime, index, CpqSsFanModuleLocationValue.Other, status)
            : CpqSsEx2FanStatusChange(
                hostName,
                flags,
                Chassis(row),
                row.Box.Name,
                NoChassisTime,
                index,
                CpqSsFanModuleLocationValue.Other,
                status,
                "",
                "");
    }

    private Notification TemperatureStatus(PartRow row) => CpqSsExTempSensorStatusChange(
        hostName, TrapFlags(row.Condition), Chassis(row), row.Box.Name, NoChassisTime,
        TempSensorTable.IndexOf(row), CpqSsTempSensorLocationValue.Other, TempSensorTable.StatusOf(row), TempSensorTable.ValueOf(row));
}

using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Fca.StorageSystemMib;
using static ApplianceAgent.Mibs.Fca.Values;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>CPQSTSYS's traps. A part that cannot be read has not changed, and one that was never installed is no news.</summary>
internal sealed class PartNotifier(string hostName, bool oldForms, ChangeTracker changes)
{
    private const int Other = 1;

    public void Observe(ILookup<PartTable, PartRow> parts)
    {
        foreach (PartRow row in parts[PartTable.Supplies])
        {
            Track(row, "supply", (int)PowerSupplyTable.StatusOf(row), (int)CpqSsPowerSupplyStatusValue.Ok, SupplyStatus);
            Track(row, "ups", (int)PowerSupplyTable.UpsStatusOf(row), (int)CpqSsPowerSupplyUpsStatusValue.Ok, UpsStatus);
        }

        foreach (PartRow row in parts[PartTable.Fans])
        {
            Track(row, "fan", (int)FanModuleTable.StatusOf(row), (int)CpqSsFanModuleStatusValue.Ok, FanStatus);
        }

        foreach (PartRow row in parts[PartTable.Temperatures])
        {
            Track(row, "temperature", (int)TempSensorTable.StatusOf(row), (int)CpqSsTempSensorStatusValue.Ok, TemperatureStatus);
        }
    }

    private static RowIndex<CpqSsChassisEntry> Chassis(PartRow row) => CpqSsChassisEntry.Index(row.Box.Index);

    private void Track(PartRow row, string aspect, int status, int whenWell, Func<PartRow, Notification> trap)
    {
        if (status != Other)
        {
            changes.Track($"{row.Box.Index}.{row.Index}", aspect, status, row.Part.Health.IsFault ? whenWell : status, () => trap(row));
        }
    }

    private Notification SupplyStatus(PartRow row)
    {
        (int flags, RowIndex<CpqSsPowerSupplyEntry> index) = (TrapFlags(row.Condition), PowerSupplyTable.IndexOf(row));
        (CpqSsPowerSupplyBayValue bay, CpqSsPowerSupplyStatusValue status) = (PowerSupplyTable.BayOf(row), PowerSupplyTable.StatusOf(row));
        return oldForms
            ? CpqSsExPowerSupplyStatusChange(hostName, flags, Chassis(row), row.Box.Name, NoChassisTime, index, bay, status)
            : CpqSsEx2PowerSupplyStatusChange(hostName, flags, Chassis(row), row.Box.Name, NoChassisTime, index, bay, status, "", "", "");
    }

    private Notification UpsStatus(PartRow row) => CpqSsExPowerSupplyUpsStatusChange(
        hostName, TrapFlags(row.Condition), Chassis(row), row.Box.Name, NoChassisTime, PowerSupplyTable.IndexOf(row), PowerSupplyTable.BayOf(row), PowerSupplyTable.UpsStatusOf(row));

    private Notification FanStatus(PartRow row)
    {
        (int flags, RowIndex<CpqSsFanModuleEntry> index, CpqSsFanModuleStatusValue status) = (TrapFlags(row.Condition), FanModuleTable.IndexOf(row), FanModuleTable.StatusOf(row));
        return oldForms
            ? CpqSsExFanStatusChange(hostName, flags, Chassis(row), row.Box.Name, NoChassisTime, index, CpqSsFanModuleLocationValue.Other, status)
            : CpqSsEx2FanStatusChange(hostName, flags, Chassis(row), row.Box.Name, NoChassisTime, index, CpqSsFanModuleLocationValue.Other, status, "", "");
    }

    private Notification TemperatureStatus(PartRow row) => CpqSsExTempSensorStatusChange(
        hostName, TrapFlags(row.Condition), Chassis(row), row.Box.Name, NoChassisTime,
        TempSensorTable.IndexOf(row), CpqSsTempSensorLocationValue.Other, TempSensorTable.StatusOf(row), TempSensorTable.ValueOf(row));
}

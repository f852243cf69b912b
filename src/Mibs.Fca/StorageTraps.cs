using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Fca.FcaMib;
using static ApplianceAgent.Mibs.Fca.Values;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>
/// Makes each storage trap, in its newest form or in the older one. Receivers find a trap's objects by position, so
/// none is left out.
/// </summary>
internal sealed class StorageTraps(string hostName, bool oldForms)
{
    /// <summary>SES's own number for "no slot".</summary>
    private const int NoBay = 255;

    public Notification DiskStatus(DiskRow row)
    {
        int flags = TrapFlags(row.Condition);
        RowIndex<CpqFcaPhyDrvEntry> index = PhyDrvTable.IndexOf(row);
        int bay = Math.Min(row.Bay ?? NoBay, NoBay);
        return oldForms
            ? CpqFcaPhyDrvStatusChange(hostName, flags, Chassis(row.Box), row.Box.Name, NoChassisTime, index, row.Bus, bay, row.Status)
            : CpqFca2PhyDrvStatusChange(
                hostName, flags, Chassis(row.Box), row.Box.Name, NoChassisTime, index, row.Bus, bay, row.Status,
                row.Model, row.Serial, row.Firmware, row.FailureCode);
    }

    public Notification ArrayStatus(ArrayRow row)
    {
        int flags = TrapFlags(row.Condition);
        Box box = row.Box;
        RowIndex<CpqFcaLogDrvEntry> index = LogDrvTable.IndexOf(row);
        return oldForms
            ? CpqFcaLogDrvStatusChange(hostName, flags, Chassis(box), box.Name, NoChassisTime, index, row.Index, row.Status)
            : CpqExtArrayLogDrvStatusChange(
                hostName, flags, Chassis(box), box.Name, NoChassisTime, index, box.Index, row.Index, row.Status, row.Node, row.FaultTolerance, Megabytes(row.Array.Bytes) ?? 0);
    }

    public Notification SpareStatus(DiskRow row, CpqFcaSpareStatusValue status) => CpqFcaSpareStatusChange(
        hostName, TrapFlags(row.Condition), Chassis(row.Box), row.Box.Name, NoChassisTime, SpareTable.IndexOf(row), row.Bus, Math.Min(row.Bay ?? NoBay, NoBay), status);

    /// <summary>A shelf has no cache, so its memory is 0.</summary>
    public Notification ControllerStatus(Box box, CpqFcaCntlrStatusValue status, CpqCondition condition) => oldForms
        ? CpqFcaCntlrStatusChange(hostName, TrapFlags(condition), Chassis(box), box.Name, NoChassisTime, CntlrTable.IndexOf(box), CntlrTable.Slot, status)
        : CpqFca2CntlrStatusChange(
            hostName, TrapFlags(condition), Chassis(box), box.Name, NoChassisTime, CntlrTable.IndexOf(box), CntlrTable.Slot, status,
            CpqFcaCntlrModelValue.Other, box.Serial ?? "", CpqFcaAccelEntry.Index(box.Index, CntlrTable.Slot), 0);

    public Notification AcceleratorStatus(AcceleratorRow row) => oldForms
        ? CpqFcaAccelStatusChange(hostName, TrapFlags(row.Condition), Chassis(row.Box), row.Box.Name, NoChassisTime, AccelTable.IndexOf(row), row.Slot, row.Status)
        : CpqFca2AccelStatusChange(
            hostName, TrapFlags(row.Condition), Chassis(row.Box), row.Box.Name, NoChassisTime, AccelTable.IndexOf(row), row.Slot, row.Status,
            CntlrTable.IndexOf(row.Box), CpqFcaCntlrModelValue.Other, row.Serial, row.Megabytes ?? 0, row.Error);

    public Notification BadData(AcceleratorRow row) => oldForms
        ? CpqFcaAccelBadDataTrap(hostName, TrapFlags(row.Condition), Chassis(row.Box), row.Box.Name, NoChassisTime, AccelTable.IndexOf(row), row.Slot)
        : CpqFca2AccelBadDataTrap(
            hostName, TrapFlags(row.Condition), Chassis(row.Box), row.Box.Name, NoChassisTime, AccelTable.IndexOf(row), row.Slot,
            CntlrTable.IndexOf(row.Box), CpqFcaCntlrModelValue.Other, row.Serial, row.Megabytes ?? 0);

    private static RowIndex<CpqSsChassisEntry> Chassis(Box box) => CpqSsChassisEntry.Index(box.Index);
}

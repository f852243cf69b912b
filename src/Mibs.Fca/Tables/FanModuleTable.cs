using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.StorageSystemMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>cpqSsFanModuleTable: the fans.</summary>
internal static class FanModuleTable
{
    public static Table<CpqSsFanModuleEntry, PartRow> Definition { get; } = new(IndexOf)
    {
        { CpqSsFanModuleChassisIndex, row => row.Box.Index },
        { CpqSsFanModuleIndex, row => row.Index },
        { CpqSsFanModuleStatus, row => StatusOf(row) },
        { CpqSsFanModuleCondition, row => ChassisRow.Translate(row.Condition) },
        { CpqSsFanModuleLocation, _ => CpqSsFanModuleLocationValue.Other },
        { CpqSsFanModuleSerialNumber, _ => "" },
        { CpqSsFanModuleBoardRevision, _ => "" },
    };

    public static RowIndex<CpqSsFanModuleEntry> IndexOf(PartRow row) =>
        CpqSsFanModuleEntry.Index(row.Box.Index, row.Index);

    public static CpqSsFanModuleStatusValue StatusOf(PartRow row) => row.Part switch
    {
        { IsInstalled: false } => CpqSsFanModuleStatusValue.NotInstalled,
        { Health.State: HealthState.Ok } => CpqSsFanModuleStatusValue.Ok,
        { Health.State: HealthState.Degraded } => CpqSsFanModuleStatusValue.Degraded,
        { Health.State: HealthState.Failed } => CpqSsFanModuleStatusValue.Failed,
        _ => CpqSsFanModuleStatusValue.Other,
    };
}

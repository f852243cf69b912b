using AgentX;
using ApplianceAgent.Hal.Model;
using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>CPQFCA-MIB 2.00.</summary>
public sealed class FcaModule(ModuleContext context) : IMibModule
{
    private const uint DrivesInBox = 256;

    public ModuleSchema Schema => FcaMib.Schema;

    public IEnumerable<MibObject> Update(Inventory inventory)
    {
        List<LogicalUnit> disks = [.. inventory.Units.Where(unit => unit.Identity.IsDisk)];
        return
        [
            CpqFcaMibRevMajor.Serve(2),
            CpqFcaMibRevMinor.Serve(0),
            CpqFcaMibCondition.Serve(Condition(disks)),
            .. PhyDrvTable.Definition.Bind(disks.Select(RowOf)),
        ];
    }

    // A disk that is about to fail still answers INQUIRY, so that is not enough for "ok".
    private static CpqFcaMibConditionValue Condition(List<LogicalUnit> disks) =>
        disks.Exists(disk => disk.Health.State == HealthState.Failed) ? CpqFcaMibConditionValue.Failed
        : disks.Exists(disk => disk.Health.State == HealthState.Degraded) ? CpqFcaMibConditionValue.Degraded
        : CpqFcaMibConditionValue.Other;

    private DiskRow RowOf(LogicalUnit disk)
    {
        (uint box, uint index) = Math.DivRem(context.Indexes.IndexOf("fca.disk", disk.Key) - 1, DrivesInBox);
        return new DiskRow(context.Indexes.IndexOf("fca.box", $"controller {box}"), index, disk.Identity);
    }
}

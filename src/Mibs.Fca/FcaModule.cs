using AgentX;
using ApplianceAgent.Hal.Model;
using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>CPQFCA-MIB 2.00.</summary>
public sealed class FcaModule : IMibModule
{
    private const uint DrivesInBox = 256;

    private readonly ModuleContext _context;
    private readonly PacedNotifications _queue;
    private readonly TapeNotifier _tapeNotifier;

    /// <param name="hostName">The sysName that its traps carry.</param>
    /// <param name="oldTraps">Whether to send each trap's older form in place of the newest.</param>
    public FcaModule(ModuleContext context, string hostName, bool oldTraps)
    {
        (_context, _queue) = (context, new PacedNotifications(context));
        _tapeNotifier = new TapeNotifier(new TapeTraps(hostName, oldTraps), _queue);
    }

    public ModuleSchema Schema => FcaMib.Schema;

    public IEnumerable<MibObject> Update(Inventory inventory)
    {
        List<LogicalUnit> disks = [.. inventory.Units.Where(unit => unit.Identity.IsDisk)];
        TapeRows tape = new(inventory, _context.Indexes);
        _tapeNotifier.Observe(tape);
        return
        [
            CpqFcaMibRevMajor.Serve(2),
            CpqFcaMibRevMinor.Serve(0),
            CpqFcaMibCondition.Serve(Conditions.Worst(disks.Select(ConditionOf).Concat(tape.Controllers.Select(controller => controller.OverallCondition)))),
            .. PhyDrvTable.Definition.Bind(disks.Select(RowOf)),
            .. TapeCntlrTable.Definition.Bind(tape.Controllers),
            .. TapeLibraryTable.Definition.Bind(tape.Libraries),
            .. TapeDriveTable.Definition.Bind(tape.Drives),
            .. TapeCountersTable.Definition.Bind(tape.Drives),
        ];
    }

    public IEnumerable<Notification> TakeNotifications() => _queue.Take();

    // A disk that is about to fail still answers INQUIRY, so that is not enough for "ok".
    private static CpqCondition ConditionOf(LogicalUnit disk) => disk.Health.State == HealthState.Ok ? CpqCondition.Other : Conditions.Of(disk.Health);

    private DiskRow RowOf(LogicalUnit disk)
    {
        (uint box, uint index) = Math.DivRem(_context.Indexes.IndexOf("fca.disk", disk.Key) - 1, DrivesInBox);
        return new DiskRow(_context.Indexes.IndexOf("fca.box", $"controller {box}"), index, disk.Identity);
    }
}

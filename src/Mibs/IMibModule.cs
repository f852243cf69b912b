using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs;

/// <summary>
/// One MIB module: inventories in, objects and notifications out. Its methods are called from one thread.
/// </summary>
public interface IMibModule
{
    ModuleSchema Schema { get; }

    /// <summary>What to ask the master for, as of the last update.</summary>
    IEnumerable<MibRegion> Regions => [new(Schema.Root)];

    /// <summary>
    /// What to serve for this inventory. The objects are read on another thread, so their rows must not change.
    /// </summary>
    IEnumerable<MibObject> Update(Inventory inventory);

    /// <summary>
    /// A cell of the row that stands for a component, as of the last update. Null if this module has none.
    /// </summary>
    Oid? RowOf(string componentKey) => null;

    /// <summary>
    /// The notifications that may be sent now. Called after the objects are published, and only while there is a
    /// master.
    /// </summary>
    IEnumerable<Notification> TakeNotifications() => [];
}

/// <param name="UptimeAt">The master's sysUpTime at a timestamp of <paramref name="Time"/>.</param>
public sealed record ModuleContext(
    IndexStore Indexes, StoredSettings Settings, TimeProvider Time, Func<long, uint> UptimeAt, WarningLog Warnings);

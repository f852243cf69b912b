using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>SCSI-MIB, RFC 4455.</summary>
public sealed class ScsiModule(ModuleContext context) : IMibModule
{
    private readonly ActivityLedger _ledger = new(context);
    private readonly StatusNotifier _notifier = new(context);
    private List<UnitRow> _units = [];
    private (Sources Sources, List<MibObject> Objects)? _last;

    public ModuleSchema Schema => ScsiMib.Schema;

    /// <summary>This MIB has most of the agent's rows, and in most scans only their counters change.</summary>
    public IEnumerable<MibObject> Update(Inventory inventory)
    {
        Sources sources = new(
            inventory.KernelRelease, inventory.ScansAutomatically, inventory.Adapters, inventory.Units, inventory.Lio);
        List<MibObject>? objects = _last is { } last && last.Sources.GiveSameRowsAs(sources) ? last.Objects : null;

        // If this throws, the ledger may be half way, and the next scan must start anew.
        _last = null;
        if (objects is null)
        {
            objects = Rebuild(inventory);
        }
        else
        {
            _ledger.Recount();
        }

        _last = (sources, objects);
        return objects;
    }

    public Oid? RowOf(string componentKey) =>
        _units.Find(row => row.Key == componentKey) is { } found
            ? ScsiMib.ScsiLuStatus.At(LuTable.IndexOf(found))
            : null;

    public IEnumerable<Notification> TakeNotifications() => _notifier.Take();

    private List<MibObject> Rebuild(Inventory inventory)
    {
        Rows rows = new();
        _ledger.BeginRound();
        new AttachedInstance(context.Indexes, _ledger).AddRows(inventory, rows);
        if (inventory.Lio is { } lio)
        {
            new LioInstance(context.Indexes, _ledger).AddRows(lio, rows);
        }

        _units = rows.Units;
        _notifier.Observe(rows);
        return
        [
            .. InstanceTable.Define(context.Settings).Bind(rows.Instances),
            .. DeviceTable.Define(context.Settings).Bind(rows.Devices),
            .. PortTable.Definition.Bind(rows.Ports),
            .. TransportTable.Definition.Bind(rows.Ports),
            .. IntrDevTable.Definition.Bind(rows.Devices.OfType<InitiatorRow>()),
            .. IntrPortTable.Definition.Bind(rows.Ports.Where(port => port.Device is InitiatorRow)),
            .. DscTgtTable.Definition.Bind(rows.DiscoveredTargets),
            .. DscLunTable.Definition.Bind(rows.DiscoveredLuns),
            .. DscLunIdTable.Definition.Bind(rows.DiscoveredLuns.SelectMany(lun => Values.Numbered(lun, lun.Designators))),
            .. AttTgtPortTable.Definition.Bind(rows.DiscoveredTargets.Where(target => target.IsAttached)),
            .. TgtDevTable.Definition.Bind(rows.Devices.OfType<TargetRow>()),
            .. TgtPortTable.Definition.Bind(rows.Ports.Where(port => port.Device is TargetRow)),
            .. AuthorizedIntrTable.Definition.Bind(rows.Acls),
            .. AttIntrPortTable.Definition.Bind(rows.Sessions),
            .. LuTable.Definition.Bind(rows.Units),
            .. LuIdTable.Definition.Bind(rows.Units.SelectMany(unit => Values.Numbered(unit, unit.Designators))),
            .. LunMapTable.Definition.Bind(rows.MappedLuns),
        ];
    }

    /// <summary>All of an inventory that this MIB serves.</summary>
    private sealed record Sources(
        string? Kernel, bool? Scans, IReadOnlyList<Adapter> Adapters, IReadOnlyList<LogicalUnit> Units, LioTarget? Lio)
    {
        public bool GiveSameRowsAs(Sources other) =>
            (Kernel, Scans, Adapters, Lio?.Version) == (other.Kernel, other.Scans, other.Adapters, other.Lio?.Version)
            && Likeness.HaveEqualItems(Units, other.Units)
            && Likeness.HaveEqualItems(Lio?.Backstores, other.Lio?.Backstores)
            && Likeness.HaveEqualItems(Lio?.PortalGroups, other.Lio?.PortalGroups);
    }
}

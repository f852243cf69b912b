using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.FibreChannel.IfMib;

namespace ApplianceAgent.Mibs.FibreChannel.Interfaces;

/// <summary>The FC ports' rows in IF-MIB (RFC 2863). snmpd keeps the tables, so each cell is registered by itself.</summary>
internal sealed class InterfaceModule : IMibModule
{
    private readonly ModuleContext _context;
    private readonly SharedRows<FcRows> _ports;
    private readonly PacedNotifications _queue;
    private readonly ChangeTracker _changes;
    private Dictionary<uint, InterfaceRow> _rows = [];

    public InterfaceModule(ModuleContext context, SharedRows<FcRows> ports)
    {
        (_context, _ports, _queue) = (context, ports, new PacedNotifications(context));
        _changes = new ChangeTracker(_queue);
    }

    public ModuleSchema Schema => IfMib.Schema;

    public IEnumerable<MibRegion> Regions =>
        from ifIndex in _rows.Keys
        from column in InterfaceTable.Definition.Columns.Concat(ExtensionTable.Definition.Columns)
        select new MibRegion(column.Append(ifIndex)) { IsInstance = true };

    public IEnumerable<MibObject> Update(Inventory inventory)
    {
        var rows = _ports.Of(inventory).Ports.ToDictionary(port => port.IfIndex, Renew);
        foreach (InterfaceRow gone in _rows.Values.Where(row => !rows.ContainsKey(row.IfIndex)))
        {
            _changes.Track(gone.Shared.Name, "link", 0, atFirst: 0, () => TrapOf(gone, IfOperStatusValue.NotPresent));
        }

        _rows = rows;
        return [.. InterfaceTable.Definition.Bind(_rows.Values), .. ExtensionTable.Definition.Bind(_rows.Values)];
    }

    public IEnumerable<Notification> TakeNotifications() => _queue.Take();

    private InterfaceRow Renew(PortRow port)
    {
        InterfaceRow? before = _rows.GetValueOrDefault(port.IfIndex);
        InterfaceRow row = new(port, _context);
        row = before is null || before.Port.Health.State == HealthState.Pending ? row
            : row with { ChangedAt = before.OperStatus == row.OperStatus ? before.ChangedAt : _context.Time.GetTimestamp() };
        if (port.IsUp || port.IsDown)
        {
            _changes.Track(port.Name, "link", port.IsUp ? 1 : 0, atFirst: port.IsUp || port.Port.Health.IsFault ? 1 : 0, () => TrapOf(row, row.OperStatus));
        }

        return row;
    }

    private static Notification? TrapOf(InterfaceRow row, IfOperStatusValue status) =>
        !row.SendsTraps ? null
        : status == IfOperStatusValue.Up ? LinkUp(IfEntry.Index(row.IfIndex), row.IfIndex, row.AdminStatus, status)
        : LinkDown(IfEntry.Index(row.IfIndex), row.IfIndex, row.AdminStatus, status);
}

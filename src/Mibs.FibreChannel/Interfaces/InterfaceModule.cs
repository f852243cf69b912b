using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.FibreChannel.IfMib;

namespace ApplianceAgent.Mibs.FibreChannel.Interfaces;

/// <summary>
/// The FC ports' rows in IF-MIB (RFC 2863). snmpd keeps the tables, so each cell is registered by itself.
/// </summary>
internal sealed class InterfaceModule(ModuleContext context, SharedRows<FcRows> ports) : IMibModule
{
    private readonly PacedNotifications _queue = new(context);
    private readonly ChangeTracker<uint, InterfaceRow> _rows = new();
    private readonly ChangeTracker<uint, bool> _isUp = new();

    public ModuleSchema Schema => IfMib.Schema;

    public IEnumerable<MibRegion> Regions =>
        from row in _rows.Values
        from column in InterfaceTable.Definition.Columns.Concat(ExtensionTable.Definition.Columns)
        select new MibRegion(column.Append(row.IfIndex)) { IsInstance = true };

    public IEnumerable<MibObject> Update(Inventory inventory)
    {
        List<InterfaceRow> rows = ports.Of(inventory).Ports.ConvertAll(Renew);
        foreach ((uint ifIndex, InterfaceRow gone) in _rows.EndRound())
        {
            if (_isUp.HasChanged(ifIndex, false, atFirst: false))
            {
                Notify(gone, IfOperStatusValue.NotPresent);
            }
        }

        return [.. InterfaceTable.Definition.Bind(rows), .. ExtensionTable.Definition.Bind(rows)];
    }

    public Oid? RowOf(string componentKey) =>
        _rows.Values.FirstOrDefault(row => row.Port.Key == componentKey) is { } found
            ? IfIndex.At(IfEntry.Index(found.IfIndex))
            : null;

    public IEnumerable<Notification> TakeNotifications() => _queue.Take();

    private InterfaceRow Renew(PortRow port)
    {
        InterfaceRow row = new(port, context);
        if (_rows.Last(port.IfIndex) is { Port.Health.State: not HealthState.Pending } before)
        {
            row = row with { ChangedAt = before.OperStatus == row.OperStatus ? before.ChangedAt : context.Time.GetTimestamp() };
        }

        _rows.Note(port.IfIndex, row);
        bool isKnown = port.IsUp || port.IsDown;
        if (isKnown && _isUp.HasChanged(port.IfIndex, port.IsUp, atFirst: port.IsUp || port.Port.Health.IsFault))
        {
            Notify(row, row.OperStatus);
        }

        return row;
    }

    private void Notify(InterfaceRow row, IfOperStatusValue status)
    {
        if (row.SendsTraps)
        {
            RowIndex<IfEntry> index = IfEntry.Index(row.IfIndex);
            _queue.Add(status == IfOperStatusValue.Up
                ? LinkUp(index, row.IfIndex, row.AdminStatus, status)
                : LinkDown(index, row.IfIndex, row.AdminStatus, status));
        }
    }
}

using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>Finds the changes of status between inventories. What is there at the start is no change, unless it is a fault.</summary>
internal sealed class StatusNotifier(ModuleContext context)
{
    private readonly NotificationThrottle _throttle = new(context.Time);
    private Dictionary<Oid, HealthState>? _units;
    private Dictionary<Oid, HealthState> _devices = [];

    public void Observe(Rows rows)
    {
        Dictionary<Oid, HealthState> units = [], devices = [];
        foreach (UnitRow unit in rows.Units)
        {
            RowIndex<ScsiLuEntry> row = LuTable.IndexOf(unit);
            HealthState atStart = unit.Health == HealthState.Unavailable ? HealthState.Unavailable : HealthState.Ok;
            if (Track(units, row.Arcs, _units?.GetValueOrDefault(row.Arcs, HealthState.Unavailable) ?? atStart, unit.Health))
            {
                Offer(row.Arcs, ScsiLuStatusChanged(row, Statuses.OfUnit(unit.Health)));
            }
        }

        // The row of an unplugged unit is gone, and notAvailable is the MIB's word for a unit that is not present.
        foreach ((Oid gone, _) in _units?.Where(unit => !units.ContainsKey(unit.Key) && unit.Value != HealthState.Unavailable) ?? [])
        {
            Offer(gone, ScsiLuStatusChanged(new RowIndex<ScsiLuEntry>(gone), ScsiLuStatusValue.NotAvailable));
        }

        foreach (TargetRow device in rows.Devices.OfType<TargetRow>())
        {
            RowIndex<ScsiTgtDevEntry> row = ScsiTgtDevEntry.Index(device.Instance, device.Index);
            if (Track(devices, row.Arcs, _devices.GetValueOrDefault(row.Arcs, HealthState.Ok), device.Health))
            {
                Offer(row.Arcs, ScsiTgtDeviceStatusChanged(row, Statuses.OfDevice(device.Health)));
            }
        }

        (_units, _devices) = (units, devices);
    }

    public IEnumerable<Notification> Take() => _throttle.Take();

    /// <summary>Notes the status, and returns whether it has changed. One that is still being found out has not.</summary>
    private static bool Track(Dictionary<Oid, HealthState> statuses, Oid row, HealthState before, HealthState now) =>
        (statuses[row] = now == HealthState.Pending ? before : now) != before;

    private void Offer(Oid row, Notification notification)
    {
        if (InstanceTable.IsOn(context.Settings[InstanceRow.NotificationsKeyOf(instance: row.Arcs[0])]))
        {
            _throttle.Offer(notification);
        }
    }
}

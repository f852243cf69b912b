using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>
/// Finds the changes of status between inventories. What is there at the start is no change, unless it is a fault.
/// </summary>
internal sealed class StatusNotifier(ModuleContext context)
{
    private readonly NotificationThrottle _throttle = new(context.Time);
    private readonly ChangeTracker<Oid, HealthState?> _units = new();
    private readonly ChangeTracker<Oid, HealthState?> _devices = new();

    public void Observe(Rows rows)
    {
        foreach (UnitRow unit in rows.Units)
        {
            RowIndex<ScsiLuEntry> row = LuTable.IndexOf(unit);
            bool wasThere = _units.IsFirstRound && unit.Health != HealthState.Unavailable;
            if (HasChanged(_units, row.Arcs, unit.Health, atFirst: wasThere ? HealthState.Ok : HealthState.Unavailable))
            {
                Offer(row.Arcs, ScsiLuStatusChanged(row, Statuses.OfUnit(unit.Health)));
            }
        }

        // The row of an unplugged unit is gone, and notAvailable is the MIB's word for a unit that is not present.
        foreach ((Oid gone, _) in _units.EndRound().Where(unit => unit.Last != HealthState.Unavailable))
        {
            Offer(gone, ScsiLuStatusChanged(new RowIndex<ScsiLuEntry>(gone), ScsiLuStatusValue.NotAvailable));
        }

        foreach (TargetRow device in rows.Devices.OfType<TargetRow>())
        {
            RowIndex<ScsiTgtDevEntry> row = ScsiTgtDevEntry.Index(device.Instance, device.Index);
            if (HasChanged(_devices, row.Arcs, device.Health, atFirst: HealthState.Ok))
            {
                Offer(row.Arcs, ScsiTgtDeviceStatusChanged(row, Statuses.OfDevice(device.Health)));
            }
        }

        _devices.EndRound();
    }

    public IEnumerable<Notification> Take() => _throttle.Take();

    /// <summary>A status that is still being found out has not changed.</summary>
    private static bool HasChanged(
        ChangeTracker<Oid, HealthState?> statuses, Oid row, HealthState now, HealthState atFirst) =>
        statuses.HasChanged(row, now == HealthState.Pending ? statuses.Last(row) ?? atFirst : now, atFirst);

    private void Offer(Oid row, Notification notification)
    {
        if (InstanceTable.IsOn(context.Settings[InstanceRow.NotificationsKeyOf(instance: row.Arcs[0])]))
        {
            _throttle.Offer(notification);
        }
    }
}

using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>Finds the changes in the storage tables. What cannot be judged when it is first seen is no news.</summary>
internal sealed class StorageNotifier(StorageTraps traps, PacedNotifications queue)
{
    private readonly ChangeTracker _changes = new(queue);
    private Dictionary<uint, Box> _shelves = [];
    private Dictionary<string, CpqFcaSpareStatusValue>? _spares;

    public void Observe(StorageRows rows)
    {
        if (!rows.IsSettled)
        {
            return;
        }

        // A disk is known by its place, so that a replacement clears the alarm. Joining an array is no news.
        foreach (DiskRow row in rows.Disks.Where(row => IsTold(row.Disk.Health)))
        {
            int health = (int)row.Condition + (row.Status == CpqFcaPhyDrvStatusValue.PredictiveFailure ? 10 : 0);
            Track($"{row.Box.Index}.{row.Index}", "disk", health, row.Condition, (int)CpqCondition.Ok, () => traps.DiskStatus(row));
        }

        foreach (ArrayRow row in rows.Arrays.Where(row => IsTold(row.Array.Health)))
        {
            Track(row.Array.Key, "array", (int)row.Status, Conditions.Of(row.Array.Health), (int)CpqFcaLogDrvStatusValue.Ok, () => traps.ArrayStatus(row));
        }

        foreach (AcceleratorRow row in rows.Accelerators.Where(row => IsTold(row.Accelerator.Health)))
        {
            Track(row.Accelerator.Key, "cache", (int)row.Status, row.Condition, (int)CpqFcaAccelStatusValue.Enabled, () => traps.AcceleratorStatus(row));
            _changes.Track(row.Accelerator.Key, "data", row.Accelerator.MayHaveLostData ? 1 : 0, 0, () => row.Accelerator.MayHaveLostData ? traps.BadData(row) : null);
        }

        ObserveSpares(rows);
        ObserveShelves(rows);
    }

    /// <summary>What cannot be read for a while has not changed, but a link that is down has.</summary>
    private static bool IsTold(Health health) => health is { State: not (HealthState.Pending or HealthState.Unknown) } or { Cause: HealthCause.NoContact };

    private void Track(string subject, string aspect, int value, CpqCondition condition, int whenWell, Func<Schema.Notification> trap) =>
        _changes.Track(subject, aspect, value, condition is CpqCondition.Degraded or CpqCondition.Failed ? whenWell : value, trap);

    private void ObserveShelves(StorageRows rows)
    {
        List<BoxRow> shelves = rows.Boxes.FindAll(row => row.Box.Shelf is not null);
        foreach (BoxRow row in shelves)
        {
            CpqCondition contact = Conditions.Of(row.Box.Shelf!.Contact);
            Track($"{row.Box.Index}", "shelf", (int)row.Status, contact, (int)CpqFcaCntlrStatusValue.Ok, () => traps.ControllerStatus(row.Box, row.Status, row.Condition));
        }

        var present = shelves.ToDictionary(row => row.Box.Index, row => row.Box);
        foreach (Box gone in _shelves.Values.Where(box => !present.ContainsKey(box.Index)))
        {
            const CpqFcaCntlrStatusValue Offline = CpqFcaCntlrStatusValue.Offline;
            _changes.Track($"{gone.Index}", "shelf", (int)Offline, (int)Offline, () => traps.ControllerStatus(gone, Offline, CpqCondition.Other));
        }

        _shelves = present;
    }

    /// <summary>md makes a rebuilt spare a member, and a failed one faulty, so its row leaves with its last trap.</summary>
    private void ObserveSpares(StorageRows rows)
    {
        var spares = rows.Spares.ToDictionary(spare => spare.Disk.Disk.Key, spare => spare.Status);
        foreach (DiskRow disk in rows.Disks)
        {
            CpqFcaSpareStatusValue? before = _spares?.TryGetValue(disk.Disk.Key, out CpqFcaSpareStatusValue known) == true ? known : null;
            CpqFcaSpareStatusValue? now = spares.TryGetValue(disk.Disk.Key, out CpqFcaSpareStatusValue status) ? status
                : before is not null && disk.Status == CpqFcaPhyDrvStatusValue.Failed ? CpqFcaSpareStatusValue.Failed
                : before == CpqFcaSpareStatusValue.Building && disk.IsInArray ? CpqFcaSpareStatusValue.Active
                : null;
            if (now is { } news && news != (before ?? CpqFcaSpareStatusValue.Inactive))
            {
                queue.Add(traps.SpareStatus(disk, news));
            }
        }

        _spares = spares;
    }
}

using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>Finds the changes in the storage tables. A fault that is there at first sight is reported once.</summary>
internal sealed class StorageNotifier(StorageTraps traps, PacedNotifications queue)
{
    private readonly ChangeTracker<(uint Box, uint Index), (CpqCondition, bool IsFailing)> _disks = new();
    private readonly ChangeTracker<string, (CpqFcaLogDrvStatusValue, int Lost)> _arrays = new();
    private readonly ChangeTracker<string, ArrayRow> _arrayRows = new();
    private readonly ChangeTracker<string, (CpqFcaAccelStatusValue, bool IsFault)> _caches = new();
    private readonly ChangeTracker<string, bool> _lostData = new();
    private readonly ChangeTracker<uint, CpqFcaCntlrStatusValue> _shelves = new();
    private readonly ChangeTracker<uint, Box> _shelfBoxes = new();
    private readonly ChangeTracker<string, CpqFcaSpareStatusValue?> _spares = new();

    public void Observe(StorageRows rows)
    {
        if (!rows.IsSettled)
        {
            return;
        }

        rows.Disks.FindAll(row => HasVerdict(row.Disk.Health)).ForEach(Observe);
        ObserveArrays(rows.Arrays);
        rows.Accelerators.FindAll(row => HasVerdict(row.Accelerator.Health)).ForEach(Observe);
        ObserveSpares(rows);
        ObserveShelves(rows.Boxes.FindAll(row => row.Shelf is not null));
    }

    /// <summary>What cannot be read for a while has not changed, but a link that is down has.</summary>
    private static bool HasVerdict(Health health) =>
        health is { State: not (HealthState.Pending or HealthState.Unknown) } or { Cause: HealthCause.NoContact };

    /// <summary>
    /// A disk is known by its place, so that a replacement clears the alarm. Joining an array is no news.
    /// </summary>
    private void Observe(DiskRow row)
    {
        (CpqCondition, bool) now = (row.Condition, row.Status == CpqFcaPhyDrvStatusValue.PredictiveFailure);
        if (_disks.HasChanged((row.Box.Index, row.Index), now, atFirst: row.Disk.Health.IsFault ? (CpqCondition.Ok, false) : now))
        {
            queue.Add(traps.DiskStatus(row));
        }
    }

    /// <summary>A cache that takes no writes has the same status once it is lost.</summary>
    private void Observe(AcceleratorRow row)
    {
        Accelerator cache = row.Accelerator;
        if (_caches.HasChanged(cache.Key, (row.Status, cache.Health.IsFault), atFirst: (row.Status, IsFault: false)))
        {
            queue.Add(traps.AcceleratorStatus(row));
        }

        if (_lostData.HasChanged(cache.Key, cache.MayHaveLostData, atFirst: false) && cache.MayHaveLostData)
        {
            queue.Add(traps.BadData(row));
        }
    }

    /// <summary>A second lost member is news, although the MIB has the same status for it.</summary>
    private void ObserveArrays(List<ArrayRow> rows)
    {
        foreach (ArrayRow row in rows)
        {
            _arrayRows.Note(row.Array.Key, row);
            (CpqFcaLogDrvStatusValue, int) now = (row.Status, PoolRule.CountLost(row.Array));
            (CpqFcaLogDrvStatusValue, int) atFirst = row.Array.Health.IsFault ? (CpqFcaLogDrvStatusValue.Ok, 0) : now;
            if (HasVerdict(row.Array.Health) && _arrays.HasChanged(row.Array.Key, now, atFirst))
            {
                queue.Add(traps.ArrayStatus(row));
            }
        }

        foreach ((string key, ArrayRow gone) in _arrayRows.EndRound())
        {
            if (_arrays.HasChanged(key, (CpqFcaLogDrvStatusValue.NotAvailable, 0), atFirst: default))
            {
                queue.Add(traps.ArrayStatus(gone with { Status = CpqFcaLogDrvStatusValue.NotAvailable, Condition = CpqCondition.Degraded }));
            }
        }
    }

    private void ObserveShelves(List<BoxRow> rows)
    {
        foreach (BoxRow row in rows)
        {
            _shelfBoxes.Note(row.Box.Index, row.Box);
            CpqFcaCntlrStatusValue atFirst = row.Shelf!.Health.IsFault ? CpqFcaCntlrStatusValue.Ok : row.Status;
            if (_shelves.HasChanged(row.Box.Index, row.Status, atFirst))
            {
                queue.Add(traps.ControllerStatus(row.Box, row.Status, row.Condition));
            }
        }

        foreach ((uint index, Box gone) in _shelfBoxes.EndRound())
        {
            if (_shelves.HasChanged(index, CpqFcaCntlrStatusValue.Offline, atFirst: CpqFcaCntlrStatusValue.Offline))
            {
                queue.Add(traps.ControllerStatus(gone, CpqFcaCntlrStatusValue.Offline, CpqCondition.Other));
            }
        }
    }

    /// <summary>
    /// md makes a rebuilt spare a member, and a failed one faulty, so its row leaves with its last trap.
    /// </summary>
    private void ObserveSpares(StorageRows rows)
    {
        var spares =
            rows.Spares.ToDictionary(spare => spare.Disk.Disk.Key, spare => (CpqFcaSpareStatusValue?)spare.Status);
        foreach (DiskRow disk in rows.Disks)
        {
            CpqFcaSpareStatusValue? listed = spares.GetValueOrDefault(disk.Disk.Key);
            CpqFcaSpareStatusValue? before = _spares.Note(disk.Disk.Key, listed, atFirst: null);
            CpqFcaSpareStatusValue? now = listed ?? before switch
            {
                not null when disk.Status == CpqFcaPhyDrvStatusValue.Failed => CpqFcaSpareStatusValue.Failed,
                CpqFcaSpareStatusValue.Building when disk.IsInArray => CpqFcaSpareStatusValue.Active,
                _ => null,
            };
            if (now is { } news && news != (before ?? CpqFcaSpareStatusValue.Inactive))
            {
                queue.Add(traps.SpareStatus(disk, news));
            }
        }

        _spares.EndRound();
    }
}

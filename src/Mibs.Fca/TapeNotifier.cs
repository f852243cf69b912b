using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>Finds the changes in the tape tables.</summary>
internal sealed class TapeNotifier(TapeTraps traps, PacedNotifications queue)
{
    private readonly ChangeTracker _changes = new(queue);
    private Dictionary<string, TapeDeviceRow> _present = [];

    public void Observe(TapeRows rows)
    {
        foreach (TapeControllerRow row in rows.Controllers)
        {
            _changes.Track($"{row.Index}", "controller", (int)row.Status, (int)CpqFcTapeCntlrStatusValue.Ok, () => traps.ControllerStatus(row));
        }

        foreach (TapeDriveRow row in rows.Drives.Where(row => row.Unit.Health.State != HealthState.Pending))
        {
            TrackStatus(row, Conditions.OfDrive(row.Unit.Health), row.Condition);
            TrackNeed(row, "cleaning", row.Drive.Readings.NeedsCleaning, traps.CleaningRequired);
            TrackNeed(row, "cleaning tape", row.Drive.Readings.CleaningTapeExpired, traps.CleaningTapeUsedUp);
        }

        foreach (TapeLibraryRow row in rows.Libraries.Where(row => row.Unit.Health.State != HealthState.Pending))
        {
            TrackStatus(row, Conditions.OfLibrary(row.Unit.Health), row.Condition);
            if (row.Door != CpqFcTapeLibraryDoorStatusValue.Other)
            {
                _changes.Track(row.Unit.Key, "door", (int)row.Door, (int)CpqFcTapeLibraryDoorStatusValue.Closed, () => traps.DoorStatus(row));
            }
        }

        var present = rows.Drives.Concat<TapeDeviceRow>(rows.Libraries).ToDictionary(row => row.Unit.Key);
        HashSet<string?> renamed = [.. present.Values.SelectMany(row => row.Unit.Paths).Select(path => path.FormerUnitKey)];
        foreach (TapeDeviceRow gone in _present.Values.Where(row => !present.ContainsKey(row.Unit.Key) && !renamed.Contains(row.Unit.Key)))
        {
            TrackGone(gone);
        }

        _present = present;
    }

    private void TrackGone(TapeDeviceRow gone)
    {
        if (gone is TapeDriveRow drive)
        {
            bool wasOffline = Conditions.OfDrive(drive.Unit.Health) == CpqFcTapeDriveStatusValue.Offline;
            TrackStatus(drive, wasOffline ? CpqFcTapeDriveStatusValue.MissingWasOffline : CpqFcTapeDriveStatusValue.MissingWasOk, CpqCondition.Other);
        }
        else
        {
            TrackStatus((TapeLibraryRow)gone, CpqFcTapeLibraryStatusValue.Offline, CpqCondition.Other);
        }
    }

    private void TrackStatus(TapeDriveRow row, CpqFcTapeDriveStatusValue status, CpqCondition condition) =>
        _changes.Track(row.Unit.Key, "status", (int)status, (int)CpqFcTapeDriveStatusValue.Ok, () => traps.DriveStatus(row, status, condition));

    private void TrackStatus(TapeLibraryRow row, CpqFcTapeLibraryStatusValue status, CpqCondition condition) =>
        _changes.Track(row.Unit.Key, "status", (int)status, (int)CpqFcTapeLibraryStatusValue.Ok, () => traps.LibraryStatus(row, status, condition));

    /// <summary>A need has a trap for its beginning, and none for its end. One that cannot be read just now has not ended.</summary>
    private void TrackNeed(TapeDriveRow row, string aspect, bool? needed, Func<TapeDriveRow, Notification> trap)
    {
        if (needed is { } known)
        {
            _changes.Track(row.Unit.Key, aspect, known ? 1 : 0, 0, () => known ? trap(row) : null);
        }
    }
}

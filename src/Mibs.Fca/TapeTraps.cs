using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Fca.FcaMib;
using static ApplianceAgent.Mibs.Fca.Values;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>Makes each tape trap, in its newest form or in the older one.</summary>
internal sealed class TapeTraps(string hostName, bool oldForms)
{
    private delegate Notification OldDriveTrap(
        string? sysName, long? flags, RowIndex<CpqFcTapeCntlrEntry> controller, string? wwn, RowIndex<CpqFcTapeDriveEntry> row, long? bus, long? target, long? lun);

    private delegate Notification NewDriveTrap(
        string? sysName, long? flags, RowIndex<CpqFcTapeDriveEntry> row, long? controller, long? bus, long? target, long? lun, string? model, string? firmware, string? serial, string? location);

    private delegate Notification OldLibraryTrap<T>(
        string? sysName, long? flags, RowIndex<CpqFcTapeCntlrEntry> controller, string? wwn, RowIndex<CpqFcTapeLibraryEntry> row, long? bus, long? target, long? lun, T value);

    private delegate Notification NewLibraryTrap<T>(
        string? sysName, long? flags, RowIndex<CpqFcTapeLibraryEntry> row, long? controller, long? bus, long? target, long? lun,
        string? model, string? firmware, string? serial, string? location, T value);

    public Notification ControllerStatus(TapeControllerRow row) =>
        CpqFcTapeCntlrStatusChange(
            hostName, TrapFlags(row.Condition), CpqFcTapeCntlrEntry.Index(row.Index), row.Wwn, row.Status);

    public Notification DriveStatus(TapeDriveRow row, CpqFcTapeDriveStatusValue status, CpqCondition condition)
    {
        Position at = row.At;
        RowIndex<CpqFcTapeDriveEntry> index = TapeDriveTable.IndexOf(row);
        return oldForms
            ? CpqFcTapeDriveStatusChange(hostName, TrapFlags(condition), CpqFcTapeCntlrEntry.Index(at.Controller), at.Wwn, index, at.Bus, at.Target, at.Lun, status)
            : CpqExtTapeDriveStatusChange(
                hostName, TrapFlags(condition), index, at.Controller, at.Bus, at.Target, at.Lun,
                row.Model, row.Firmware, row.Serial, row.Location, status);
    }

    public Notification CleaningRequired(TapeDriveRow row) =>
        OfDrive(row, CpqFcTapeDriveCleaningRequired, CpqExtTapeDriveCleaningRequired);

    public Notification CleaningTapeUsedUp(TapeDriveRow row) =>
        OfDrive(row, CpqFcTapeDriveCleanTapeReplace, CpqExtTapeDriveCleanTapeReplace);

    public Notification LibraryStatus(TapeLibraryRow row, CpqFcTapeLibraryStatusValue status, CpqCondition condition) =>
        OfLibrary<CpqFcTapeLibraryStatusValue?>(
            row, status, condition, CpqFcTapeLibraryStatusChange, CpqExtTapeLibraryStatusChange);

    public Notification DoorStatus(TapeLibraryRow row) =>
        OfLibrary<CpqFcTapeLibraryDoorStatusValue?>(
            row, row.Door, row.Condition, CpqFcTapeLibraryDoorStatusChange, CpqExtTapeLibraryDoorStatusChange);

    private Notification OfDrive(TapeDriveRow row, OldDriveTrap oldForm, NewDriveTrap newForm)
    {
        Position at = row.At;
        RowIndex<CpqFcTapeDriveEntry> index = TapeDriveTable.IndexOf(row);
        int flags = TrapFlags(row.Condition);
        return oldForms
            ? oldForm(hostName, flags, CpqFcTapeCntlrEntry.Index(at.Controller), at.Wwn, index, at.Bus, at.Target, at.Lun)
            : newForm(
                hostName, flags, index, at.Controller, at.Bus, at.Target, at.Lun,
                row.Model, row.Firmware, row.Serial, row.Location);
    }

    private Notification OfLibrary<T>(
        TapeLibraryRow row, T value, CpqCondition condition, OldLibraryTrap<T> oldForm, NewLibraryTrap<T> newForm)
    {
        Position at = row.At;
        RowIndex<CpqFcTapeLibraryEntry> index = TapeLibraryTable.IndexOf(row);
        return oldForms
            ? oldForm(hostName, TrapFlags(condition), CpqFcTapeCntlrEntry.Index(at.Controller), at.Wwn, index, at.Bus, at.Target, at.Lun, value)
            : newForm(
                hostName, TrapFlags(condition), index, at.Controller, at.Bus, at.Target, at.Lun,
                row.Model, row.Firmware, row.Serial, row.Location, value);
    }
}

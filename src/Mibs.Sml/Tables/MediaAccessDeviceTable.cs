using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>mediaAccessDeviceTable: the tape drives.</summary>
internal static class MediaAccessDeviceTable
{
    public static Table<MediaAccessDeviceEntry, DriveRow> Define(bool decimalCounts) => new(row => MediaAccessDeviceEntry.Index(row.Index))
    {
        { MediaAccessDeviceIndex, row => row.Index },
        { MediaAccessDeviceObjectType, _ => MediaAccessDeviceObjectTypeValue.TapeDrive },
        { MediaAccessDeviceName, row => row.Name },
        { MediaAccessDeviceStatus, row => Statuses.Word(row.Unit.Health) },
        { MediaAccessDeviceAvailability, row => Statuses.Availability(row.Unit.Health) },
        { MediaAccessDeviceNeedsCleaning, row => Statuses.Boolean(row.Drive.Readings.NeedsCleaning) },
        { MediaAccessDeviceMountCount, row => row.Loads.As(decimalCounts) },
        { MediaAccessDeviceDeviceID, row => row.Id },
        { MediaAccessDeviceTotalPowerOnHours, row => row.PowerOnHours.As(decimalCounts) },
        { MediaAccessDeviceOperationalStatus, row => Statuses.Operational(row.Unit.Health) },
        { MediaAccessDeviceRealizesStorageLocationIndex, row => row.Location },
        { MediaAccessDeviceRealizesSoftwareElementIndex, row => row.SharedIndex },
    };
}

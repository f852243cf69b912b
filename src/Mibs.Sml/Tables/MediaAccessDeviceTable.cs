using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>mediaAccessDeviceTable: the tape drives.</summary>
internal static class MediaAccessDeviceTable
{
    public static Table<MediaAccessDeviceEntry, DeviceRow> Definition { get; } = new(row => MediaAccessDeviceEntry.Index(row.Index))
    {
        { MediaAccessDeviceIndex, row => row.Index },
        { MediaAccessDeviceObjectType, _ => MediaAccessDeviceObjectTypeValue.TapeDrive },
        { MediaAccessDeviceName, row => row.Name },
        { MediaAccessDeviceDeviceID, row => row.Id },
        { MediaAccessDeviceOperationalStatus, row => row.Status },
    };
}

using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>changerDeviceTable: the medium changers.</summary>
internal static class ChangerDeviceTable
{
    public static Table<ChangerDeviceEntry, ChangerRow> Definition { get; } = new(row => ChangerDeviceEntry.Index(row.Index))
    {
        { ChangerDeviceIndex, row => row.Index },
        { ChangerDeviceDeviceID, row => row.Id },
        { ChangerDeviceMediaFlipSupported, row => row.Library.Readings.CanFlipMedia },
        { ChangerDeviceElementName, row => row.Name },
        { ChangerDeviceCaption, row => row.Model },
        { ChangerDeviceDescription, row => row.Description },
        { ChangerDeviceAvailability, row => Statuses.Availability(row.Unit.Health) },
        { ChangerDeviceOperationalStatus, row => Statuses.Operational(row.Unit.Health) },
        { ChangerDeviceRealizesStorageLocationIndex, row => row.RobotLocation },
    };
}

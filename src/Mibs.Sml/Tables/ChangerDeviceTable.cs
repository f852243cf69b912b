using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>changerDeviceTable: the medium changers.</summary>
internal static class ChangerDeviceTable
{
    public static Table<ChangerDeviceEntry, DeviceRow> Definition { get; } = new(row => ChangerDeviceEntry.Index(row.Index))
    {
        { ChangerDeviceIndex, row => row.Index },
        { ChangerDeviceDeviceID, row => row.Id },
        { ChangerDeviceElementName, row => row.Name },
        { ChangerDeviceOperationalStatus, row => row.Status },
    };
}

using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

internal sealed record FirmwareRow(DeviceRow Device)
{
    public string Name { get; } = $"{Device.Model} firmware";

    public string Release { get; } = $"{Device.Model} {Device.Identity.Revision}";

    public string Instance { get; } = $"{Device.Identity.Vendor}:{Device.Id}";
}

/// <summary>softwareElementTable: each changer's and drive's firmware.</summary>
internal static class SoftwareElementTable
{
    public static Table<SoftwareElementEntry, FirmwareRow> Definition { get; } = new(row => SoftwareElementEntry.Index(row.Device.SharedIndex))
    {
        { SoftwareElementIndex, row => row.Device.SharedIndex },
        { SoftwareElementName, row => row.Name },
        { SoftwareElementVersion, row => row.Device.Identity.Revision },
        { SoftwareElementSoftwareElementID, row => row.Release },
        { SoftwareElementManufacturer, row => row.Device.Identity.Vendor },
        { SoftwareElementInstanceID, row => row.Instance },
    };
}

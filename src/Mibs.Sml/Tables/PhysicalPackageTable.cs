using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>physicalPackageTable: the drives, as parts that can be replaced.</summary>
internal static class PhysicalPackageTable
{
    public static Table<PhysicalPackageEntry, DriveRow> Definition { get; } = new(row => PhysicalPackageEntry.Index(row.Index))
    {
        { PhysicalPackageIndex, row => row.Index },
        { PhysicalPackageManufacturer, row => row.Identity.Vendor },
        { PhysicalPackageModel, row => row.Identity.Product },
        { PhysicalPackageSerialNumber, row => row.Identity.Serial },
        { PhysicalPackageRealizesMediaAccessDeviceIndex, row => row.Index },
        { PhysicalPackageTag, row => row.Id },
    };
}

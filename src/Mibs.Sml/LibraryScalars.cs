using AgentX;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>The product, chassis, storageLibrary and computerSystem groups, which have room for one library.</summary>
internal static class LibraryScalars
{
    public static IEnumerable<MibObject> Of(ChangerRow library) =>
    [
        ProductName.Serve(library.Identity.Product),
        ProductIdentifyingNumber.Serve(library.Identity.Serial),
        ProductVendor.Serve(library.Identity.Vendor),
        ProductVersion.Serve(library.Identity.Revision),
        ProductElementName.Serve(library.Name),
        ChassisManufacturer.Serve(library.Identity.Vendor),
        ChassisModel.Serve(library.Identity.Product),
        ChassisSerialNumber.Serve(library.Identity.Serial),
        ChassisLockPresent.Serve(CimBoolean.Unknown),
        ChassisSecurityBreach.Serve(library.SecurityBreach),
        ChassisIsLocked.Serve(CimBoolean.Unknown),
        ChassisTag.Serve(library.Id),
        ChassisElementName.Serve(library.Name),
        StorageLibraryName.Serve(library.Name),
        StorageLibraryDescription.Serve(library.LibraryDescription),
        StorageLibraryCaption.Serve(library.Model),
        StorageLibraryStatus.Serve(Statuses.Word(library.Library.Overall)),
        ComputerSystemElementName.Serve(library.Name),
        ComputerSystemOperationalStatus.Serve(Statuses.Operational(library.Library.Overall)),
        ComputerSystemName.Serve(library.Id),
        ComputerSystemNameFormat.Serve("Other"),
        ComputerSystemDedicated.Serve(ComputerSystemDedicatedValue.Storage),
        ComputerSystemDescription.Serve(library.LibraryDescription),
        ComputerSystemCaption.Serve(library.Model),
        ComputerSystemRealizesSoftwareElementIndex.Serve(library.SharedIndex),
    ];
}

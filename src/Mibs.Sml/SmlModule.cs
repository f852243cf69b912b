using AgentX;
using ApplianceAgent.Hal.Model;
using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>SNIA-SML-MIB 1.21.</summary>
/// <param name="librarySerial">The library that the scalars describe. By default the first ever seen.</param>
public sealed class SmlModule(ModuleContext context, string? librarySerial) : IMibModule
{
    public ModuleSchema Schema => SmlMib.Schema;

    public IEnumerable<MibObject> Update(Inventory inventory)
    {
        List<DeviceRow> drives = RowsOf(inventory, DeviceType.Tape, "sml.drive"), changers = RowsOf(inventory, DeviceType.Changer, "sml.changer");
        DeviceRow? library = changers.Find(changer => librarySerial is null ? changer.Index == 1 : librarySerial.Equals(changer.Id, StringComparison.OrdinalIgnoreCase));
        DeviceIdentity? identity = library?.Unit.Identity;
        return
        [
            SmlMibVersion.Serve("1.21"),
            SmlCimVersion.Serve("2.8"),
            ProductName.Serve(identity?.Product),
            ProductIdentifyingNumber.Serve(identity?.Serial),
            ProductVendor.Serve(identity?.Vendor),
            ProductVersion.Serve(identity?.Revision),
            ProductElementName.Serve(library?.Name),
            ChassisManufacturer.Serve(identity?.Vendor),
            ChassisModel.Serve(identity?.Product),
            ChassisSerialNumber.Serve(identity?.Serial),
            NumberOfMediaAccessDevices.Serve(drives.Count),
            .. MediaAccessDeviceTable.Definition.Bind(drives),
            NumberOfChangerDevices.Serve(changers.Count),
            .. ChangerDeviceTable.Definition.Bind(changers),
        ];
    }

    private List<DeviceRow> RowsOf(Inventory inventory, DeviceType type, string scope) =>
        [.. inventory.Units.Where(unit => unit.Identity.Type == type).Select(unit => new DeviceRow(context.Indexes.IndexOf(scope, unit.Key), unit))];
}

using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <param name="Device">The drive or changer at its lowest LUN.</param>
internal sealed record FcPortRow(uint Index, ScsiPort Port, DeviceRow Device, bool IsAttached)
{
    public string Wwn { get; } = $"{Port.Name}".ToUpperInvariant();

    public string Name { get; } = $"{Device.Name} port {Port.Name}";

    public string Caption { get; } = Port.Identifier is null ? "FC port" : $"FC port at {Port.Identifier}";

    public string Description { get; } = Port.DeviceName is null
        ? Device.Name
        : $"{Device.Name}, node {Port.DeviceName}";
}

/// <summary>fCPortTable: the drives' and changers' own ports, not this machine's.</summary>
internal static class FcPortTable
{
    public static Table<FCPortEntry, FcPortRow> Definition { get; } = new(row => FCPortEntry.Index(row.Index))
    {
        { FCPortIndex, row => row.Index },
        { FCPortDeviceID, row => row.Wwn },
        { FCPortElementName, row => row.Name },
        { FCPortCaption, row => row.Caption },
        { FCPortDescription, row => row.Description },
        { FCPortControllerOperationalStatus, row => row.IsAttached ? CimOperationalStatus.Ok : CimOperationalStatus.LostCommunication },
        { FCPortPermanentAddress, row => row.Wwn },
        { FCPortRealizesScsiProtocolControllerIndex, row => row.Device.SharedIndex },
    };

    public static List<FcPortRow> RowsOf(Inventory inventory, List<DeviceRow> devices, IndexStore indexes)
    {
        var byKey = devices.ToDictionary(device => device.Unit.Key);
        return
        [
            .. from target in inventory.Adapters.SelectMany(adapter => adapter.Targets)
               where target.Port is { Transport: Transport.FibreChannel, Name: not null }
               group target by target.PortKey into port
               let device = port.SelectMany(target => target.Paths).OrderBy(path => path.Address.Lun).Select(path => byKey.GetValueOrDefault(path.UnitKey)).FirstOrDefault(row => row is not null)
               where device is not null
               select new FcPortRow(indexes.IndexOf("sml.fc-port", port.Key), port.First().Port, device, port.Any(target => target.IsAttached)),
        ];
    }
}

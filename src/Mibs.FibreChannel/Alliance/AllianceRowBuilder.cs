using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.FibreChannel.Alliance;

/// <summary>Makes the machine one connectivity unit.</summary>
internal sealed class AllianceRowBuilder(ModuleContext context, string hostName, SharedRows<FcRows> shared)
{
    private const int IdLength = 16;

    private readonly UnitHistory _history = new(new EventLog(context));

    // FC-MGMT-MIB's instance has the first two as well.
    private readonly UnitLabels _labels = new(
        new StoredText(context.Settings, "fc.unit.name", hostName),
        new StoredText(context.Settings, "fc.unit.info"),
        new StoredText(context.Settings, "fc.unit.contact"),
        new StoredText(context.Settings, "fc.unit.location"));

    public AllianceRows Build(Inventory inventory)
    {
        FcRows rows = shared.Of(inventory);
        byte[] id = new byte[IdLength];
        rows.NodeName.CopyTo(id, 0);
        UnitRow? unit = rows.Ports.Count == 0 ? null : new UnitRow(
            id,
            rows,
            inventory.Board.Identity,
            inventory.Uptime,
            _labels,
            _history.Log,
            rows.Ports.ConvertAll(port => new UnitPort(id, port, new StoredText(context.Settings, $"fc.port-name.{port.Number}", port.Name))),
            rows.Sensors.ConvertAll(sensor => new UnitSensor(id, sensor, sensor.Shelf?.Name ?? hostName)),
            rows.Links.ConvertAll(link => new UnitLink(id, link, new LinkEnd(link.Local.Port.Names), new LinkEnd(link.Remote))),
            [.. VersionsOf(inventory, rows).Where(part => part.Version is not null).Select((part, i) => new Revision(id, (uint)i + 1, part.Version!, part.Name))]);
        List<Member> news = _history.Observe(unit);
        return new AllianceRows(unit is null ? null : unit with { Events = [.. _history.Log.Events] }, news);
    }

    private static IEnumerable<(string Name, string? Version)> VersionsOf(Inventory inventory, FcRows rows) =>
    [
        ("system firmware", inventory.Board.Identity.Revision),
        ("Linux kernel", inventory.KernelRelease),
        .. rows.Ports.Where(row => row.Port.PhysicalHost is null).OrderBy(row => row.Number).SelectMany(row => new[]
        {
            ($"{row.Name} firmware", row.Port.Adapter.Firmware),
            ($"{row.Name} option ROM", row.Port.Adapter.OptionRom),
            ($"{row.Name} driver {row.Port.Adapter.Driver}", row.Port.Adapter.DriverVersion),
        }),
    ];
}

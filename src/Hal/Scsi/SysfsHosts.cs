using ApplianceAgent.Devices.Files;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <param name="Key">What tells this host from others after a reboot, though not always uniquely.</param>
internal sealed record SysfsHost(uint Number, string Key, ScsiPort Port, string? Driver, bool IsUsb);

/// <summary>
/// /sys/class/scsi_host and the transport classes, for one scan: the names at both ends of each link.
/// </summary>
internal sealed class SysfsHosts
{
    private static readonly (string Class, Transport Transport)[] TransportClasses =
    [
        ("fc_host", Transport.FibreChannel),
        ("iscsi_host", Transport.Iscsi),
        ("sas_host", Transport.Sas),
        ("srp_host", Transport.Srp),
        ("spi_host", Transport.Parallel),
    ];

    private readonly Attributes _root;
    private readonly Attributes _classes;
    private readonly InitiatorNames _initiators;
    private readonly ILookup<ulong?, Attributes> _sessionsByHost;

    /// <param name="devices">A host that they name and sysfs does not list is an adapter of unknown make.</param>
    public SysfsHosts(Attributes root, IEnumerable<SysfsDevice> devices, InitiatorNames initiators)
    {
        _root = root;
        _initiators = initiators;
        _classes = root["sys/class"];
        _sessionsByHost =
            _classes["iscsi_session"].Children.ToLookup(session => LastNumbered(session.LinkTarget, "host"));
        Dictionary<uint, Transport> transports = [];
        foreach ((string name, Transport transport) in TransportClasses.Append(("scsi_host", Transport.Other)))
        {
            foreach ((ulong number, _) in _classes[name].Numbered("host"))
            {
                transports.TryAdd((uint)number, transport);
            }
        }

        var firstDevices = devices.DistinctBy(device => device.Address.Host)
            .ToDictionary(device => device.Address.Host);
        foreach (uint number in transports.Keys.Union(firstDevices.Keys))
        {
            All[number] =
                ReadHost(number, transports.GetValueOrDefault(number), firstDevices.GetValueOrDefault(number));
        }
    }

    public SortedDictionary<uint, SysfsHost> All { get; } = [];

    /// <summary>
    /// The target port that a device lies behind. What sysfs does not say is taken from VPD page 83h.
    /// </summary>
    /// <param name="classes">/sys/class. All is read through its files.</param>
    /// <param name="earlier">Returned if it is the same, so that two inventories share it.</param>
    public ScsiPort ReadTargetPort(Attributes classes, PathReading path, ScsiPort? earlier)
    {
        (SysfsDevice device, DeviceIdentity identity) = (path.Device, path.Identity);
        Attributes files = device.Files with { Files = classes.Files };
        (uint host, uint channel, uint target, _) = device.Address;
        ScsiPort port = All[host].Port.Transport switch
        {
            Transport.FibreChannel => ReadFcNames(classes[$"fc_transport/target{host}:{channel}:{target}"]),
            Transport.Iscsi =>
                ReadIscsiTarget(classes[$"iscsi_session/session{LastNumbered(files.LinkTarget, "session")}"]),
            Transport.Sas => SasPort(files.Text("sas_address") ?? ReadEndDeviceAddress(classes, files)),
            Transport.Parallel => new ScsiPort(Transport.Parallel, Identifier: ScsiName.BusId((byte)target)),
            Transport other => new ScsiPort(other),
        };
        Transport transport = port.Transport != Transport.Other
            ? port.Transport
            : identity.Designators.FirstOrDefault(designator => designator is { Association: not Association.LogicalUnit, Protocol: not null })?.Protocol ?? Transport.Other;
        ScsiName? name = port.Name ?? identity.Best(Association.TargetPort)?.AsName();
        ScsiPort whole = new(
            transport,
            name,
            port.Identifier ?? (transport == Transport.Sas && name?.Octets.Length == 8 ? name : null),
            port.DeviceName ?? identity.Best(Association.TargetDevice)?.AsName());
        return whole == earlier ? earlier : whole;
    }

    public static ScsiPort ReadFcNames(Attributes port) => new(
        Transport.FibreChannel,
        ScsiName.FromHex(port.Text("port_name"), 8),
        ScsiName.FromHex(port.Text("port_id"), 3),
        ScsiName.FromHex(port.Text("node_name"), 8));

    private static ulong? LastNumbered(string[] path, string prefix) =>
        path.Select(part => Attributes.NumberAfter(prefix, part)).LastOrDefault(number => number is not null);

    private static ScsiPort ReadIscsiTarget(Attributes session)
    {
        // Before the target has stated its group, the tag is -1.
        string? target = session.Text("targetname");
        var name = ScsiName.IscsiTargetPort(
            target, session.Text("tpgt") is { } tag and not "-1" ? session.ParseNumber("tpgt", tag) : null);
        return new ScsiPort(Transport.Iscsi, name, name, ScsiName.FromText(target));
    }

    // A SAS address is both a port's name and its identifier.
    private static ScsiPort SasPort(string? address)
    {
        var name = ScsiName.FromHex(address, 8);
        return new ScsiPort(Transport.Sas, name, name);
    }

    private static string? ReadEndDeviceAddress(Attributes classes, Attributes device) =>
        device.LinkTarget.LastOrDefault(part => part.StartsWith("end_device-", StringComparison.Ordinal)) is { } end
            ? classes.Text($"sas_device/{end}/sas_address")
            : null;

    private ScsiPort ReadIscsiInitiator(uint host, Attributes[] sessions)
    {
        string? text = _initiators.Of(_classes[$"iscsi_host/host{host}"]);
        text ??= sessions.Select(session => session.Text("initiatorname")).FirstOrDefault(found => found is not null);
        var name = ScsiName.FromText(text);
        return new ScsiPort(Transport.Iscsi, name, name, name);
    }

    private SysfsHost ReadHost(uint number, Transport transport, SysfsDevice? device)
    {
        Attributes host = _classes[$"scsi_host/host{number}"];
        var driver = HostDriver.Read(_root, host, device?.Files);
        string? sasAddress = host.Text("host_sas_address") ?? (transport == Transport.Sas ? _classes.Text($"sas_phy/phy-{number}:0/sas_address") : null);
        Attributes[] sessions = [.. _sessionsByHost[number]];
        ScsiPort port = transport switch
        {
            Transport.FibreChannel => ReadFcNames(_classes[$"fc_host/host{number}"]),
            Transport.Iscsi => ReadIscsiInitiator(number, sessions),
            _ when transport == Transport.Sas || sasAddress is not null => SasPort(sasAddress),
            _ => new ScsiPort(transport),
        };

        // Software iSCSI makes a host for each session, and they all have the machine's one initiator name.
        string key = (transport, sessions) switch
        {
            (Transport.Iscsi, [Attributes session]) when driver.Name is "iscsi_tcp" or "iscsi_iser" =>
                $"{port.Name} to {ReadIscsiTarget(session).Name}",
            (not Transport.Iscsi, _) when port.Name is not null => $"{port.Name}",
            _ => $"{driver.ProcName} at {PlaceOf(host) ?? $"host{number}"}".TrimStart(),
        };
        return new SysfsHost(number, key, port, driver.Name, driver.IsUsb);
    }

    /// <summary>
    /// Where the host hangs in the device tree, without the numbers that are given out in order of discovery.
    /// </summary>
    private string? PlaceOf(Attributes host)
    {
        IEnumerable<string> parts = host.LinkTarget.SkipWhile(part => part is ".." or "devices").TakeWhile(part => part != host.Name).Select(part =>
            Attributes.NumberAfter("ata", part) is not null && _classes.Number($"ata_port/{part}/port_no") is { } port ? $"port{port}" : part);
        return string.Join('/', parts) is { Length: > 0 } place ? DeviceText.Printable(place) : null;
    }
}

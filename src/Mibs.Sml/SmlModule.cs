using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>SNIA-SML-MIB 1.21.</summary>
public sealed class SmlModule : IMibModule
{
    private const string TrapsEnabledKey = "trapsEnabled";

    private readonly ModuleContext _context;
    private readonly PacedNotifications _queue;
    private readonly SmlNotifier _notifier;
    private readonly TrapDestinationTable _destinations;
    private (bool InDecimal, KeptTable<LocationRow> Table)? _locations;
    private RowBuilder? _rows;

    public SmlModule(ModuleContext context)
    {
        _context = context;
        _queue = new PacedNotifications(context);
        _notifier = new SmlNotifier(_queue);
        _destinations = new TrapDestinationTable(context.Settings);
    }

    public ModuleSchema Schema => SmlMib.Schema;

    /// <summary>The library that the scalars describe. By default the first ever seen.</summary>
    public string? LibrarySerial { get; set; }

    /// <summary>Whether 64-bit counts are decimal text rather than 8 octets.</summary>
    public bool DecimalCounts { get; set; }

    private bool TrapsAreOn => _context.Settings[TrapsEnabledKey] != "false";

    public IEnumerable<MibObject> Update(Inventory inventory)
    {
        RowBuilder rows = _rows = new(inventory, _context.Indexes, _rows);
        _notifier.Observe(rows);
        DropTrapsIfOff();
        List<DeviceRow> devices = [.. rows.Changers, .. rows.Drives];
        List<FcPortRow> fcPorts = FcPortTable.RowsOf(inventory, devices, _context.Indexes);
        return
        [
            SmlMibVersion.Serve("1.21"),
            SmlCimVersion.Serve("2.8"),
            .. ChosenLibrary(rows.Changers) is { } library ? LibraryScalars.Of(library) : [],
            NumberOfsubChassis.Serve(rows.Changers.Count),
            .. SubChassisTable.Definition.Bind(rows.Changers),
            NumberOfMediaAccessDevices.Serve(rows.Drives.Count),
            .. MediaAccessDeviceTable.Define(DecimalCounts).Bind(rows.Drives),
            NumberOfPhysicalPackages.Serve(rows.Drives.Count),
            .. PhysicalPackageTable.Definition.Bind(rows.Drives),
            NumberOfSoftwareElements.Serve(devices.Count),
            .. SoftwareElementTable.Definition.Bind(devices.Select(device => new FirmwareRow(device))),
            NumberOfChangerDevices.Serve(rows.Changers.Count),
            .. ChangerDeviceTable.Definition.Bind(rows.Changers),
            NumberOfSCSIProtocolControllers.Serve(devices.Count),
            .. ScsiProtocolControllerTable.Definition.Bind(devices),
            NumberOfStorageMediaLocations.Serve(rows.KnowsContents ? rows.Locations.Count : null),
            NumberOfPhysicalMedias.Serve(rows.KnowsContents ? rows.Locations.Count(location => location.Medium is not null) : null),
            .. BindLocations(rows.Locations),
            NumberOflimitedAccessPorts.Serve(rows.KnowsContents ? rows.Ports.Count : null),
            .. LimitedAccessPortTable.Definition.Bind(rows.Ports),
            NumberOffCPorts.Serve(fcPorts.Count),
            .. FcPortTable.Definition.Bind(fcPorts),
            TrapsEnabled.Serve(
                () => TrapsAreOn ? TrapsEnabledValue.Enabled : TrapsEnabledValue.Disabled,
                value => _context.Settings.Plan(TrapsEnabledKey, value == TrapsEnabledValue.Enabled ? "true" : "false")),
            .. _notifier.Objects,
            .. _destinations.Bind(),
        ];
    }

    public IEnumerable<Notification> TakeNotifications()
    {
        DropTrapsIfOff();
        return _queue.Take().Select(trap => trap with { Destinations = [.. _destinations.Addresses] });
    }

    private void DropTrapsIfOff()
    {
        if (!TrapsAreOn)
        {
            _queue.Clear();
        }
    }

    /// <summary>While it is absent, the scalars are too: they must not pass for another library's.</summary>
    private ChangerRow? ChosenLibrary(List<ChangerRow> changers)
    {
        ChangerRow? chosen = changers.Find(changer => LibrarySerial?.Equals(changer.Id, StringComparison.OrdinalIgnoreCase) ?? changer.Index == 1);
        if (chosen is null && changers.Count > 0)
        {
            _context.Warnings.Report($"the library that SNIA-SML-MIB's scalars describe is not attached. To describe another, set sml.library to its serial number, such as {changers[0].Id}");
        }

        return chosen;
    }

    private IReadOnlyList<MibObject> BindLocations(List<LocationRow> rows)
    {
        if (_locations?.InDecimal != DecimalCounts)
        {
            _locations = (DecimalCounts, new(StorageMediaLocationTable.Define(DecimalCounts).Bind));
        }

        return _locations.Value.Table.Bind(rows);
    }
}

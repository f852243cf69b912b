using AgentX;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Mibs;
using ApplianceAgent.Mibs.Alarm;
using ApplianceAgent.Mibs.Entity;
using ApplianceAgent.Mibs.Fca;
using ApplianceAgent.Mibs.FibreChannel;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Mibs.Scsi;
using ApplianceAgent.Mibs.Sml;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Serving;

/// <summary>The MIB modules that the settings leave on, as one.</summary>
internal sealed class ServedModules
{
    /// <summary>
    /// The FC ports that have had a link, so that a restart does not clear the fault of one that is down.
    /// </summary>
    private const string CabledScope = "fc.cabled";

    private static readonly (string Module, string Key, Func<Settings, bool> IsOn)[] Switches =
    [
        ("SCSI-MIB", "scsi", settings => settings.ServeScsi),
        ("SNIA-SML-MIB", "sml", settings => settings.ServeSml),
        ("ENTITY-MIB", "entity", settings => settings.ServeEntity),
        ("ENTITY-SENSOR-MIB", "entity-sensor", settings => settings.ServeEntitySensor),
        ("ENTITY-STATE-MIB", "entity-state", settings => settings.ServeEntityState),
        ("IF-MIB", "interfaces", settings => settings.ServeInterfaces),
        ("FC-MGMT-MIB", "rfc4044", settings => settings.ServeFcManagement),
        ("FCMGMT-MIB", "alliance", settings => settings.ServeAlliance),
        ("FIBRE-CHANNEL-MGMT-MIB", "alliance-8888", settings => settings.ServeLaterAlliance),
        ("Crossroads", "crossroads", settings => settings.ServeRouter),
        ("CPQSTSYS-MIB", "stsys", settings => settings.ServeStorageSystem),
        ("CPQFCA-MIB", "fca", settings => settings.ServeFca),
        ("ALARM-MIB", "alarm", settings => settings.ServeAlarms),
        ("ITU-ALARM-MIB", "alarm", settings => settings.ServeAlarms),
    ];

    /// <summary>interfaces and ifMIB, which the agent shares with snmpd.</summary>
    private static readonly Oid[] InterfaceGroups = [Oid.Parse("1.3.6.1.2.1.2"), Oid.Parse("1.3.6.1.2.1.31")];

    private readonly ILocateLeds _leds;
    private readonly IScanInterval _interval;
    private readonly ModuleContext _context;
    private readonly SmlModule _sml;
    private readonly IMibModule[] _others;
    private CompaqModules _compaq;
    private Settings _settings;
    private IMibModule[] _modules = [];

    public ServedModules(
        Settings settings, ModuleContext context, StateFile alarms, ILocateLeds leds, IScanInterval interval)
    {
        _settings = settings;
        _context = context;
        _leds = leds;
        _interval = interval;
        EntityModules entity = new(context, Environment.MachineName);
        FcModules fc =
            new(context, Environment.MachineName, () => _settings.ServeEntity ? entity.MachineIndex ?? 0 : 0);
        Alarms = new AlarmModule(context, alarms, FindRow);
        _sml = new SmlModule(context);
        _compaq = NewCompaq(settings);
        _others =
        [
            new ScsiModule(context), _sml, entity.Physical, entity.Sensors, entity.States,
            fc.Interfaces, fc.Management, fc.Alliance, fc.LaterAlliance, fc.Router,
        ];
        Configure(settings);
    }

    public AlarmModule Alarms { get; }

    public IEnumerable<ModuleSchema> Schemas => _modules.Select(module => module.Schema);

    public List<Claim> Claims =>
        [.. _modules.SelectMany(module => module.Regions, (module, region) => new Claim(module.Schema.Name, region))];

    /// <summary>All that the agent may ever serve, whatever the settings and the hardware.</summary>
    public List<Oid> AllSubtrees =>
        [.. All.SelectMany(module => module.Schema.Name == "IF-MIB" ? InterfaceGroups : [module.Schema.Root])];

    /// <summary>The alarms come last, as they point to the others' rows.</summary>
    private IMibModule[] All => [.. _others, _compaq.StorageSystem, _compaq.Fca, Alarms, Alarms.Itu];

    public static IEnumerable<string> CabledPorts(IndexStore indexes) => indexes.FirstKeys(CabledScope).Values;

    /// <summary>The key under [mibs] that turns a module off.</summary>
    public static string KeyOf(string module) => Array.Find(Switches, entry => entry.Module == module).Key;

    /// <summary>Modules outlast a change of the settings, so that they report no known fault again.</summary>
    public void Configure(Settings settings)
    {
        _compaq = settings.OldTraps == _settings.OldTraps ? _compaq : NewCompaq(settings);
        _settings = settings;
        _sml.LibrarySerial = settings.Library;
        _sml.DecimalCounts = settings.DecimalCounts;
        _modules =
            [.. All.Where(module => Switches.Single(entry => entry.Module == module.Schema.Name).IsOn(settings))];
    }

    /// <summary>The view of an inventory, with any new index in it already stored.</summary>
    public MibView Update(Inventory inventory)
    {
        foreach (UnitPath path in inventory.Units.SelectMany(unit => unit.Paths))
        {
            if (path.FormerUnitKey is { } formerKey)
            {
                _context.Indexes.Rename(formerKey, path.UnitKey);
            }
        }

        foreach (FcPort port in inventory.FcPorts.Where(port => port.HasHadLink))
        {
            _context.Indexes.IndexOf(CabledScope, port.Key);
        }

        MibView view = new(_modules.SelectMany(module => ObjectsOf(module, inventory)));
        _context.Indexes.Save();
        return view;
    }

    /// <summary>The traps in words go first.</summary>
    public IEnumerable<Notification> TakeNotifications() =>
        _modules.OrderBy(module => module != Alarms).SelectMany(module => module.TakeNotifications());

    /// <summary>A unit's row in SCSI-MIB tells least of where it is, so it is the last choice.</summary>
    private Oid? FindRow(string componentKey) =>
        _modules
            .OrderBy(module => module is ScsiModule)
            .Select(module => module.RowOf(componentKey))
            .FirstOrDefault(row => row is not null);

    private CompaqModules NewCompaq(Settings settings) =>
        new(_context, new CompaqOptions(Environment.MachineName, settings.OldTraps, _leds, _interval));

    private List<MibObject> ObjectsOf(IMibModule module, Inventory inventory)
    {
        try
        {
            return [.. module.Update(inventory)];
        }
        catch (Exception error)
        {
            // Its last rows would go on looking fresh, so it serves none. The other modules are unharmed.
            _context.Warnings.Report($"internal error in {module.Schema.Name}, which serves nothing for now: {error}");
            return [];
        }
    }
}

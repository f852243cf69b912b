using AgentX;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Hal.Model;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Mibs;
using ApplianceAgent.Mibs.Entity;
using ApplianceAgent.Mibs.Fca;
using ApplianceAgent.Mibs.FibreChannel;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Mibs.Scsi;
using ApplianceAgent.Mibs.Sml;

namespace ApplianceAgent.Agent;

/// <summary>The MIB modules that the settings leave on, as one.</summary>
internal sealed class ServedModules
{
    /// <summary>The FC ports that have had a link, so that a restart does not clear the fault of one that is down.</summary>
    private const string CabledScope = "fc.cabled";

    private readonly ISet<string> _cabledPorts;
    private readonly ModuleContext _context;
    private readonly CompaqModules _compaq;
    private readonly IMibModule[] _modules;

    public ServedModules(Settings settings, ModuleContext context, HardwareMonitor monitor)
    {
        _cabledPorts = monitor.CabledPorts;
        _cabledPorts.UnionWith(context.Indexes.FirstKeys(CabledScope).Values);
        EntityModules entity = new(context, Environment.MachineName);
        (_context, _compaq) = (context, new CompaqModules(context, new CompaqOptions(Environment.MachineName, settings.OldTraps, settings.Interval, monitor.Leds)));
        FcModules fc = new(context, Environment.MachineName, () => settings.ServeEntity ? entity.MachineIndex ?? 0 : 0);
        IMibModule?[] modules =
        [
            settings.ServeScsi ? new ScsiModule(context) : null,
            settings.ServeSml ? new SmlModule(context, settings.Library, settings.DecimalCounts) : null,
            settings.ServeEntity ? entity.Physical : null,
            settings.ServeEntitySensor ? entity.Sensors : null,
            settings.ServeEntityState ? entity.States : null,
            settings.ServeInterfaces ? fc.Interfaces : null,
            settings.ServeFcManagement ? fc.Management : null,
            settings.ServeAlliance ? fc.Alliance : null,
            settings.ServeLaterAlliance ? fc.LaterAlliance : null,
            settings.ServeRouter ? fc.Router : null,
            settings.ServeStorageSystem ? _compaq.StorageSystem : null,
            settings.ServeFca ? _compaq.Fca : null,
        ];
        _modules = [.. modules.OfType<IMibModule>()];
    }

    /// <summary>Between scans. A manager can SET it.</summary>
    public TimeSpan Interval => _compaq.Interval;

    public IEnumerable<ModuleSchema> Schemas => _modules.Select(module => module.Schema);

    public IEnumerable<MibRegion> Regions => _modules.SelectMany(module => module.Regions);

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

        foreach (string key in _cabledPorts)
        {
            _context.Indexes.IndexOf(CabledScope, key);
        }

        MibView view = new(_modules.SelectMany(module => ObjectsOf(module, inventory)));
        _context.Indexes.Save();
        return view;
    }

    public IEnumerable<Notification> TakeNotifications() => _modules.SelectMany(module => module.TakeNotifications());

    private List<MibObject> ObjectsOf(IMibModule module, Inventory inventory)
    {
        try
        {
            return [.. module.Update(inventory)];
        }
        catch (Exception error)
        {
            // Its last rows would go on looking fresh, so it serves none. The other modules are unharmed.
            _context.Problems.Report($"internal error in {module.Schema.Name}, which serves nothing for now: {error}");
            return [];
        }
    }
}

using AgentX;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Hal.Enclosures;
using ApplianceAgent.Hal.Model;
using ApplianceAgent.Mibs;
using ApplianceAgent.Mibs.Entity;
using ApplianceAgent.Mibs.Fca;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Mibs.Scsi;
using ApplianceAgent.Mibs.Sml;

namespace ApplianceAgent.Agent;

/// <summary>The MIB modules that the settings leave on, as one.</summary>
internal sealed class ServedModules
{
    private readonly ModuleContext _context;
    private readonly CompaqModules _compaq;
    private readonly IMibModule[] _modules;

    public ServedModules(Settings settings, ModuleContext context, LocateLeds leds)
    {
        EntityModules entity = new(context, Environment.MachineName);
        (_context, _compaq) = (context, new CompaqModules(context, new CompaqOptions(Environment.MachineName, settings.OldTraps, settings.Interval, leds)));
        IMibModule?[] modules =
        [
            settings.ServeScsi ? new ScsiModule(context) : null,
            settings.ServeSml ? new SmlModule(context, settings.Library, settings.DecimalCounts) : null,
            settings.ServeEntity ? entity.Physical : null,
            settings.ServeEntitySensor ? entity.Sensors : null,
            settings.ServeEntityState ? entity.States : null,
            settings.ServeStorageSystem ? _compaq.StorageSystem : null,
            settings.ServeFca ? _compaq.Fca : null,
        ];
        _modules = [.. modules.OfType<IMibModule>()];
    }

    /// <summary>Between scans. A manager can SET it.</summary>
    public TimeSpan Interval => _compaq.Interval;

    public IEnumerable<ModuleSchema> Schemas => _modules.Select(module => module.Schema);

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

using AgentX;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Hal.Model;
using ApplianceAgent.Mibs;
using ApplianceAgent.Mibs.Fca;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Mibs.Scsi;
using ApplianceAgent.Mibs.Sml;

namespace ApplianceAgent.Agent;

/// <summary>The MIB modules that the settings leave on, as one.</summary>
internal sealed class ServedModules(Settings settings, ModuleContext context)
{
    private readonly IMibModule[] _modules =
    [
        .. new IMibModule?[]
        {
            settings.ServeScsi ? new ScsiModule(context) : null,
            settings.ServeSml ? new SmlModule(context, settings.Library, settings.DecimalCounts) : null,
            settings.ServeFca ? new FcaModule(context, Environment.MachineName, settings.OldTraps) : null,
        }.OfType<IMibModule>(),
    ];

    public IEnumerable<ModuleSchema> Schemas => _modules.Select(module => module.Schema);

    /// <summary>The view of an inventory, with any new index in it already stored.</summary>
    public MibView Update(Inventory inventory)
    {
        foreach (UnitPath path in inventory.Units.SelectMany(unit => unit.Paths))
        {
            if (path.FormerUnitKey is { } formerKey)
            {
                context.Indexes.Rename(formerKey, path.UnitKey);
            }
        }

        MibView view = new(_modules.SelectMany(module => ObjectsOf(module, inventory)));
        context.Indexes.Save();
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
            context.Problems.Report($"internal error in {module.Schema.Name}, which serves nothing for now: {error}");
            return [];
        }
    }
}

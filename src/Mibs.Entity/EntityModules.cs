namespace ApplianceAgent.Mibs.Entity;

/// <summary>ENTITY-MIB and the two modules that extend its rows.</summary>
public sealed class EntityModules
{
    private readonly ModuleContext _context;

    /// <param name="hostName">The name of the machine's own chassis.</param>
    public EntityModules(ModuleContext context, string hostName)
    {
        EntityRows rows = new();
        SharedRows<List<EntityRow>> tree =
            new(inventory => new EntityTree(context.Indexes, rows).Build(inventory, hostName));
        _context = context;
        Physical = new PhysicalModule(context, tree);
        Sensors = new SensorModule(context, tree);
        States = new StateModule(context, tree);
    }

    public IMibModule Physical { get; }

    public IMibModule Sensors { get; }

    public IMibModule States { get; }

    /// <summary>The machine's own entPhysicalIndex, once it has one.</summary>
    public uint? MachineIndex => _context.Indexes.Find(EntityTree.Scope, EntityTree.MachineKey);
}

namespace ApplianceAgent.Mibs.Entity;

/// <summary>ENTITY-MIB and the two modules that extend its rows.</summary>
public sealed class EntityModules
{
    /// <param name="hostName">The name of the machine's own chassis.</param>
    public EntityModules(ModuleContext context, string hostName)
    {
        SharedRows<List<EntityRow>> tree = new(inventory => new EntityTree(context.Indexes).Build(inventory, hostName));
        Physical = new PhysicalModule(context, tree);
        Sensors = new SensorModule(context, tree);
        States = new StateModule(context, tree);
    }

    public IMibModule Physical { get; }

    public IMibModule Sensors { get; }

    public IMibModule States { get; }
}

using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.Entity;

/// <summary>ENTITY-SENSOR-MIB (RFC 3433).</summary>
internal sealed class SensorModule(ModuleContext context, SharedRows<List<EntityRow>> tree) : IMibModule
{
    private readonly Table<SensorMib.EntPhySensorEntry, EntityRow> _table = SensorTable.Define(context.UptimeAt);

    public ModuleSchema Schema => SensorMib.Schema;

    public IEnumerable<MibObject> Update(Inventory inventory) =>
        _table.Bind(tree.Of(inventory).Where(row => row.Reading is not null));
}

using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.StorageSystemMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>CPQSTSYS-MIB.</summary>
internal sealed class StorageSystemModule : IMibModule
{
    private readonly SharedRows<StorageRows> _rows;
    private readonly PacedNotifications _queue;
    private readonly PartNotifier _notifier;

    public StorageSystemModule(ModuleContext context, CompaqOptions options, SharedRows<StorageRows> rows)
    {
        _rows = rows;
        _queue = new PacedNotifications(context);
        _notifier = new PartNotifier(options.HostName, options.OldTraps, _queue);
    }

    public ModuleSchema Schema => StorageSystemMib.Schema;

    public IEnumerable<MibObject> Update(Inventory inventory)
    {
        List<ChassisRow> chassis = _rows.Of(inventory).Boxes.ConvertAll(box => new ChassisRow(box));
        ILookup<PartTable, PartRow> parts = chassis.SelectMany(row => row.Own.Parts).ToLookup(part => part.Table);
        _notifier.Observe(parts);
        return
        [
            CpqSsMibCondition.Serve(ChassisRow.Translate(Conditions.Worst(chassis.Select(row => row.Overall)))),
            .. ChassisTable.Definition.Bind(chassis),
            .. PowerSupplyTable.Definition.Bind(parts[PartTable.Supplies]),
            .. FanModuleTable.Definition.Bind(parts[PartTable.Fans]),
            .. TempSensorTable.Definition.Bind(parts[PartTable.Temperatures]),
            .. BackplaneTable.Definition.Bind(chassis),
        ];
    }

    public IEnumerable<Notification> TakeNotifications() => _queue.Take();
}

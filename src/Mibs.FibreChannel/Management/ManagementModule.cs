using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.FibreChannel.Management;

/// <summary>FC-MGMT-MIB (RFC 4044). Its only notifications are IF-MIB's.</summary>
internal sealed class ManagementModule(
    ModuleContext context, string hostName, Func<uint> physicalIndex, SharedRows<FcRows> shared) : IMibModule
{
    private readonly StoredText _name =
        new(context.Settings, "fc.unit.name", hostName), _description = new(context.Settings, "fc.unit.info");

    public ModuleSchema Schema => ManagementMib.Schema;

    public IEnumerable<MibObject> Update(Inventory inventory)
    {
        FcRows rows = shared.Of(inventory);
        return
        [
            .. InstanceTable.Definition.Bind(rows.Ports.Count == 0 ? [] : [new InstanceRow(rows, physicalIndex(), _name, _description)]),
            .. PortTable.Definition.Bind(rows.Ports),
            .. StatisticsTables.Wide.Bind(rows.Ports),
            .. StatisticsTables.Narrow.Bind(rows.Ports),
            .. ErrorsTable.Definition.Bind(rows.Ports),
            .. LinkTable.Definition.Bind(rows.Links),
        ];
    }
}

using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.FibreChannel.RouterMib;

namespace ApplianceAgent.Mibs.FibreChannel.Router;

/// <summary>The Crossroads storage router MIB, read-only. A bus is a SCSI host.</summary>
internal sealed class RouterModule(ModuleContext context, SharedRows<FcRows> shared) : IMibModule
{
    private readonly ActivityLedger _ledger = new(context);

    public ModuleSchema Schema => RouterMib.Schema;

    public IEnumerable<MibObject> Update(Inventory inventory)
    {
        FcRows rows = shared.Of(inventory);
        _ledger.BeginRound();
        return
        [
            FcConfigNodeName.Serve(Octets.Of((byte[])[0, .. rows.NodeName])),
            FcConfigNodeNumNPorts.Serve(rows.Ports.Count),
            FcConfigFirmwareRevLevel.Serve(DeviceRow.Field(inventory.KernelRelease, 20)),
            .. MapTable.Definition.Bind(MapTable.RowsOf(inventory.Lio)),
            .. PortTables.Physical.Bind(rows.Ports),
            .. PortTables.Statistics.Bind(rows.Ports),
            .. BusTable.Definition.Bind(inventory.Units.SelectMany(unit => unit.Paths).GroupBy(path => path.Address.Host)
                .Select(bus => new BusRow(bus.Key, _ledger.Sum(("bus", bus.Key, 0), bus)))),
            .. DeviceTable.Definition.Bind(inventory.Units.Select(unit => new DeviceRow(context.Indexes.IndexOf("router.device", unit.Key), unit))),
        ];
    }
}

using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.FibreChannel.AllianceMib;
using Later = ApplianceAgent.Mibs.FibreChannel.LaterAllianceMib;

namespace ApplianceAgent.Mibs.FibreChannel.Alliance;

/// <summary>The Fibre Alliance MIB, in one of its forms.</summary>
internal sealed class AllianceModule(ModuleContext context, SharedRows<AllianceRows> shared, Form form) : IMibModule
{
    private readonly PacedNotifications _queue = new(context);

    public ModuleSchema Schema => form == Form.First ? AllianceMib.Schema : Later.Schema;

    public IEnumerable<MibObject> Update(Inventory inventory)
    {
        (UnitRow? unit, List<Member> news) = shared.Of(inventory);
        foreach (Member row in news)
        {
            Action<Notification> add = row is UnitEvent ? _queue.AddRoutine : _queue.Add;
            add(form == Form.First ? AllianceTraps.First(row) : AllianceTraps.InLaterForm(row));
        }

        return
        [
            .. Scalars(unit is null ? 0 : 1),
            .. UnitTable.Definition.Bind(form, unit is null ? [] : [unit]),
            .. RevisionTable.Definition.Bind(form, unit?.Revisions ?? []),
            .. SensorTable.Definition.Bind(form, unit?.Sensors ?? []),
            .. PortTable.Definition.Bind(form, unit?.Ports ?? []),
            .. StatisticsTable.Definition.Bind(form, unit?.Ports ?? []),
            .. EventTable.Definition.Bind(form, unit?.Events ?? []),
            .. LinkTable.Definition.Bind(form, unit?.Links ?? []),
        ];
    }

    public IEnumerable<Notification> TakeNotifications() => _queue.Take();

    private MibObject[] Scalars(int units) => form == Form.First
        ? [UNumber.Serve(units), SystemURL.Serve(""), TrapMaxClients.Serve(0), TrapClientCount.Serve(0), RevisionNumber.Serve("0400")]
        : [Later.FcConnUnitNumber.Serve(units), Later.FcConnURL.Serve(""), Later.FcTrapMaxClients.Serve(0), Later.FcTrapClientCount.Serve(0)];
}

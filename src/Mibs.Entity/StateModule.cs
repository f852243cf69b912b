using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Entity.StateMib;

namespace ApplianceAgent.Mibs.Entity;

/// <summary>ENTITY-STATE-MIB (RFC 4268).</summary>
internal sealed class StateModule(ModuleContext context, SharedRows<List<EntityRow>> tree) : IMibModule
{
    private readonly PacedNotifications _queue = new(context);
    private readonly ChangeTracker<uint, StateRow> _rows = new();
    private readonly KeptTable<StateRow> _table = new(StateTable.Definition.Bind);

    public ModuleSchema Schema => StateMib.Schema;

    public IEnumerable<MibObject> Update(Inventory inventory)
    {
        byte[] now = DateAndTime.Of(context.Time.GetLocalNow());
        List<StateRow> rows = tree.Of(inventory).ConvertAll(entity => Renew(entity, now));
        rows.ForEach(row => _rows.Note(row.Index, row));
        _rows.EndRound();
        return _table.Bind(rows);
    }

    public IEnumerable<Notification> TakeNotifications() => _queue.Take();

    private StateRow Renew(EntityRow entity, byte[] now)
    {
        var state = EntityState.Of(entity);
        StateRow? before = _rows.Last(entity.Index);
        if (before?.State == state)
        {
            return before;
        }

        // A fault that is there at the start is reported once, and a state that cannot be read has not changed.
        EntStateOperValue was = before?.LastKnown is { } known and not EntStateOperValue.Unknown ? known : entity.Health.IsFault ? EntStateOperValue.Enabled : state.Oper;
        if (state.Oper != EntStateOperValue.Unknown && state.Oper != was)
        {
            RowIndex<EntStateEntry> index = EntStateEntry.Index(entity.Index);
            _queue.Add(state.Oper == EntStateOperValue.Enabled
                ? EntStateOperEnabled(index, EntStateAdminValue.Unlocked, state.Alarm)
                : EntStateOperDisabled(index, EntStateAdminValue.Unlocked, state.Alarm));
        }

        return new StateRow(entity.Index, state, now, state.Oper == EntStateOperValue.Unknown ? was : state.Oper);
    }
}

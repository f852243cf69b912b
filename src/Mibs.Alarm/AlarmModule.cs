using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Alarm.AlarmMib;

namespace ApplianceAgent.Mibs.Alarm;

/// <summary>
/// A subset of ALARM-MIB (RFC 3877): each problem in words. Update it after the modules whose rows it points to.
/// </summary>
public sealed class AlarmModule : IMibModule
{
    private readonly ModuleContext _context;
    private readonly AlarmList _list;
    private readonly SharedRows<AlarmRows> _rows;
    private readonly Table<AlarmActiveStatsEntry, AlarmRows> _statistics;
    private readonly HashSet<ComponentKind> _kinds = [.. ComponentKind.Common];
    private IReadOnlyList<MibObject> _models;

    /// <param name="findRow">A component's row in another MIB, by its key.</param>
    public AlarmModule(ModuleContext context, StateFile store, Func<string, Oid?> findRow)
    {
        _context = context;
        _list = new AlarmList(context, new AlarmStore(store), findRow);
        _rows = new SharedRows<AlarmRows>(_list.Update);
        _statistics = AlarmTables.DefineStatistics(UptimeAt);
        _models = BindModels();
        Itu = new ItuAlarmModule(_rows);
    }

    public ModuleSchema Schema => AlarmMib.Schema;

    /// <summary>ITU-ALARM-MIB, which counts the same alarms.</summary>
    public IMibModule Itu { get; }

    public IEnumerable<MibObject> Update(Inventory inventory)
    {
        int knownKinds = _kinds.Count;
        _kinds.UnionWith(inventory.Components.Select(component => component.Kind));
        _models = _kinds.Count == knownKinds ? _models : BindModels();

        AlarmRows rows = _rows.Of(inventory);
        return
        [
            .. _models,
            AlarmActiveLastChanged.ServeLive(() => UptimeAt(rows.Statistics.ChangedAt)),
            .. AlarmTables.Active.Bind(rows.Listed.ConvertAll(alarm => new ActiveRow(alarm))),
            .. _statistics.Bind([rows]),
            AlarmActiveOverflow.Serve(rows.Statistics.Overflows),
        ];
    }

    public IEnumerable<Notification> TakeNotifications() => _list.TakeNotifications();

    /// <summary>Sends the active alarms' traps again.</summary>
    public void Resend() => _list.Resend();

    /// <summary>Call it when the master has answered for every notification that was taken.</summary>
    public void ConfirmDelivery() => _list.ConfirmDelivery();

    private uint UptimeAt(long? timestamp) => timestamp is { } known ? _context.UptimeAt(known) : 0;

    private IReadOnlyList<MibObject> BindModels() => AlarmTables.Models.Bind(
        from kind in _kinds.DistinctBy(kind => kind.Number)
        from state in Enum.GetValues<Severity>()
        select new ModelRow(kind, state));
}

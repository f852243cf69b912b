using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Mibs.Alarm;

/// <summary>The alarms' traps, in their order, until snmpd has taken them.</summary>
internal sealed class AlarmOutbox(ModuleContext context)
{
    private const int MaxWaiting = 2000;

    private readonly Queue<(ActiveAlarm Alarm, bool IsClear)> _waiting = new();
    private readonly List<ActiveAlarm> _clearsUnderWay = [];
    private readonly TrapBudget _budget = new(context.Time);

    /// <summary>The alarms whose clear would be lost if the agent ended now.</summary>
    public List<ActiveAlarm> OwedClears =>
        [.. _clearsUnderWay, .. _waiting.Where(trap => trap.IsClear).Select(trap => trap.Alarm)];

    public void Raise(ActiveAlarm alarm) => Add(alarm, isClear: false);

    public void Clear(ActiveAlarm alarm) => Add(alarm, isClear: true);

    /// <summary>Those whose trap has not yet left get no second.</summary>
    public void RaiseAgain(IEnumerable<ActiveAlarm> alarms)
    {
        HashSet<uint> waiting = [.. _waiting.Select(trap => trap.Alarm.Number)];
        foreach (ActiveAlarm alarm in alarms.Where(alarm => !waiting.Contains(alarm.Number)))
        {
            Raise(alarm);
        }
    }

    public List<Notification> Take()
    {
        List<Notification> due = [];
        while (_waiting.Count > 0 && _budget.TrySpend())
        {
            (ActiveAlarm alarm, bool isClear) = _waiting.Dequeue();
            due.Add(isClear ? AlarmTables.ClearTrap(alarm) : AlarmTables.ActiveTrap(alarm));
            if (isClear)
            {
                _clearsUnderWay.Add(alarm);
            }
        }

        return due;
    }

    /// <summary>Call it when snmpd has answered for all that was taken. Returns whether that settles a clear.</summary>
    public bool ConfirmDelivery()
    {
        bool hadClears = _clearsUnderWay.Count > 0;
        _clearsUnderWay.Clear();
        return hadClears;
    }

    private void Add(ActiveAlarm alarm, bool isClear)
    {
        if (_waiting.Count == MaxWaiting)
        {
            _waiting.Dequeue();
            context.Warnings.Report($"{MaxWaiting} traps of ALARM-MIB wait for snmpd, so the oldest are dropped");
        }

        _waiting.Enqueue((alarm, isClear));
    }
}

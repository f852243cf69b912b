using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Mibs;

/// <summary>Notifications that wait for their <see cref="TrapBudget"/>. Faults go before news.</summary>
public sealed class PacedNotifications(ModuleContext context)
{
    private const int MaxWaiting = 10_000;

    private readonly Queue<Notification> _urgent = new(), _routine = new();
    private readonly TrapBudget _budget = new(context.Time);
    private long _dropped;

    public void Add(Notification notification) => Enqueue(_urgent, notification);

    /// <summary>Adds one that may wait behind all others.</summary>
    public void AddRoutine(Notification notification) => Enqueue(_routine, notification);

    public void Clear()
    {
        _urgent.Clear();
        _routine.Clear();
    }

    public List<Notification> Take()
    {
        List<Notification> due = [];
        while (_urgent.Count + _routine.Count > 0 && _budget.TrySpend())
        {
            due.Add((_urgent.Count > 0 ? _urgent : _routine).Dequeue());
        }

        return due;
    }

    private void Enqueue(Queue<Notification> queue, Notification notification)
    {
        if (queue.Count == MaxWaiting)
        {
            queue.Dequeue();
            if (long.IsPow2(++_dropped))
            {
                context.Warnings.ReportAlways($"{MaxWaiting} traps of one module are waiting: {_dropped} dropped so far, the oldest first");
            }
        }

        queue.Enqueue(notification);
    }
}

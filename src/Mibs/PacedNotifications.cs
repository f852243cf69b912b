using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Mibs;

/// <summary>
/// Lets a few notifications through at once and the rest at a steady pace, so that loading a thousand cartridges
/// floods no receiver. Faults go before news.
/// </summary>
public sealed class PacedNotifications(ModuleContext context)
{
    private const int Burst = 20, PerSecond = 5, MaxWaiting = 10_000;

    private readonly Queue<Notification> _urgent = new(), _routine = new();
    private double _allowance = Burst;
    private long _takenAt = context.Time.GetTimestamp();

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
        (_allowance, _takenAt) = (Math.Min(Burst, _allowance + (context.Time.GetElapsedTime(_takenAt).TotalSeconds * PerSecond)), context.Time.GetTimestamp());
        List<Notification> due = [];
        for (; _allowance >= 1 && (_urgent.TryDequeue(out Notification? next) || _routine.TryDequeue(out next)); _allowance--)
        {
            due.Add(next);
        }

        return due;
    }

    private void Enqueue(Queue<Notification> queue, Notification notification)
    {
        if (queue.Count == MaxWaiting)
        {
            queue.Dequeue();
            context.Problems.Report($"more than {MaxWaiting} traps are waiting; the oldest are dropped");
        }

        queue.Enqueue(notification);
    }
}

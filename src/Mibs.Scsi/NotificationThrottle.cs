using AgentX;
using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>
/// RFC 4455 allows three identical notifications in ten seconds. Those about one row count as identical. Past the limit
/// the latest waits its turn, so the last that a manager hears is the truth.
/// </summary>
internal sealed class NotificationThrottle(TimeProvider time)
{
    private const int Limit = 3;

    // The extra second allows for delays on the way, which could bring two closer together.
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(11);

    private readonly TrapBudget _budget = new(time);
    private readonly OrderedDictionary<Oid, Notification> _waiting = [];
    private readonly Queue<(long At, Oid Subject)> _sent = new();
    private readonly Dictionary<Oid, int> _sentInWindow = [];

    public void Offer(Notification notification) => _waiting[notification.Objects[0].Name] = notification;

    public List<Notification> Take()
    {
        while (_sent.TryPeek(out (long At, Oid Subject) oldest) && time.GetElapsedTime(oldest.At) >= Window)
        {
            if (--_sentInWindow[_sent.Dequeue().Subject] == 0)
            {
                _sentInWindow.Remove(oldest.Subject);
            }
        }

        List<Notification> due = [];
        IEnumerable<KeyValuePair<Oid, Notification>> allowed =
            _waiting.Where(entry => _sentInWindow.GetValueOrDefault(entry.Key) < Limit);
        foreach ((Oid subject, Notification notification) in allowed.TakeWhile(_ => _budget.TrySpend()).ToList())
        {
            _waiting.Remove(subject);
            _sent.Enqueue((time.GetTimestamp(), subject));
            _sentInWindow[subject] = _sentInWindow.GetValueOrDefault(subject) + 1;
            due.Add(notification);
        }

        return due;
    }
}

using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Mibs;

/// <summary>Queues one notification for each change of a value. It remembers things that are gone too, so that their return is a change.</summary>
public sealed class ChangeTracker(PacedNotifications queue)
{
    private readonly Dictionary<(string Subject, string Aspect), int> _known = [];

    /// <param name="atFirst">What it is taken to have been before it was first seen: its value when well, so that a fault is reported once.</param>
    /// <param name="trap">Called only for a change; null if this one has no trap.</param>
    public void Track(string subject, string aspect, int value, int atFirst, Func<Notification?> trap)
    {
        if (value != _known.GetValueOrDefault((subject, aspect), atFirst) && trap() is { } notification)
        {
            queue.Add(notification);
        }

        _known[(subject, aspect)] = value;
    }
}

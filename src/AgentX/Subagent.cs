using System.Diagnostics;
using System.Threading.Channels;
using AgentX.Session;
using AgentX.Wire;

namespace AgentX;

/// <summary>
/// An AgentX subagent. Say what it should register and serve, at any time and from any thread; it connects, reconnects
/// and registers by itself. Only <see cref="Dispose"/> waits for the master, and for a second at most.
/// </summary>
public sealed class Subagent : IDisposable
{
    private readonly PublishedViews _views = new();
    private readonly Claims _claims;
    private readonly Channel<AdminPdu> _notifications;
    private readonly Supervisor _supervisor;
    private long _queuedNotifications, _droppedNotifications;

    /// <summary>Makes a subagent that does nothing until <see cref="Start"/>.</summary>
    public Subagent(SubagentOptions options)
    {
        TimeSpan[] intervals =
            [options.ReconnectInterval, options.RegisterRetryInterval, options.PingInterval, options.ResponseTimeout];
        if (intervals.Any(interval => interval.TotalMilliseconds is < 1 or > int.MaxValue)
            || options.NotificationQueueLength < 1)
        {
            throw new ArgumentException(
                "Intervals run from 1 ms to 24 days, and the queue holds at least one notification.", nameof(options));
        }

        _claims = new Claims(options.RegisterRetryInterval);
        _notifications = Channel.CreateBounded<AdminPdu>(
            new BoundedChannelOptions(options.NotificationQueueLength) { FullMode = BoundedChannelFullMode.DropOldest },
            _ =>
            {
                long dropped = Interlocked.Increment(ref _droppedNotifications);
                if (long.IsPow2(dropped))
                {
                    options.Logger.NotificationsDropped(dropped);
                }
            });
        _supervisor = new Supervisor(options, _views, _claims, _notifications.Reader);
    }

    /// <summary>Whether a session with the master is open.</summary>
    public bool IsConnected => _supervisor.IsOpen;

    /// <summary>
    /// How many sessions have been opened. It shows a new one even if the gap before it was too short to see.
    /// </summary>
    public long SessionCount => _supervisor.SessionCount;

    /// <summary>How many notifications the full queue has dropped.</summary>
    public long DroppedNotifications => Interlocked.Read(ref _droppedNotifications);

    /// <summary>How many notifications the master has not yet answered.</summary>
    public int WaitingNotifications =>
        (int)(Interlocked.Read(ref _queuedNotifications) - DroppedNotifications - _supervisor.AnsweredNotifications);

    /// <summary>
    /// How long the thread that answers the master has been at its current request; zero between requests. For a
    /// watchdog.
    /// </summary>
    public TimeSpan TimeInRequest => _supervisor.TimeInRequest;

    /// <summary>Starts connecting, in the background. The master need not be up.</summary>
    public void Start() => _supervisor.Start();

    /// <summary>Replaces what a context serves. A request sees the old view or the new one, never a mixture.</summary>
    public void Publish(MibView view, string context = "") => _views.Publish(context, view);

    /// <summary>
    /// Asks for a region, in this and every later session. A refusal is logged, and the request repeated.
    /// </summary>
    /// <exception cref="ArgumentException">The subtree is empty, or the range does not fit it.</exception>
    public void Register(MibRegion region)
    {
        ReadOnlySpan<uint> arcs = region.Subtree.Arcs;
        if (arcs.IsEmpty
            || region.RangeArc > arcs.Length
            || (region.RangeArc > 0 && region.RangeUpperBound < arcs[region.RangeArc - 1]))
        {
            throw new ArgumentException(
                "A region needs a subtree, and a range must run upwards from one of its arcs.", nameof(region));
        }

        Want(new Claim(region, region.Subtree, AdminPdu.Register(region), AdminPdu.Unregister(region)));
    }

    /// <summary>Gives up a region equal to one that was passed to <see cref="Register"/>.</summary>
    public void Unregister(MibRegion region) => Release(region);

    /// <summary>Whether the master has granted this region in the current session.</summary>
    public bool IsRegistered(MibRegion region) => _claims.IsHeld(region);

    /// <summary>Adds a row to the master's sysORTable, in this and every later session.</summary>
    public void AddAgentCapabilities(Oid id, string description, string context = "") =>
        Want(new Claim((id, context), id, AdminPdu.AddAgentCaps(id, description, context), AdminPdu.RemoveAgentCaps(id, context)));

    /// <summary>Removes the row that <see cref="AddAgentCapabilities"/> added.</summary>
    public void RemoveAgentCapabilities(Oid id, string context = "") => Release((id, context));

    /// <summary>
    /// Queues a notification for the master's trap sinks. It waits there while there is no session, and is sent again
    /// if the session ends before the master confirms it. Objects with an absent value are left out.
    /// </summary>
    public void Notify(Oid notification, IEnumerable<VarBind> objects, string context = "")
    {
        var pdu = AdminPdu.Notify(
            notification, [.. objects.Where(variable => variable.Value.Type != SnmpType.Absent)], context);
        Interlocked.Increment(ref _queuedNotifications);
        _notifications.Writer.TryWrite(pdu);
        _supervisor.Wake();
    }

    /// <summary>
    /// The master's sysUpTime at a <see cref="Stopwatch"/> timestamp, for TimeStamp objects. It is 0 for a moment
    /// before the master started (RFC 2579), and before the first session.
    /// </summary>
    public uint GetUptimeAt(long timestamp)
    {
        long startedAt = _supervisor.MasterStartedAt;
        return timestamp > startedAt ? (uint)((timestamp - startedAt) / (Stopwatch.Frequency / 100)) : 0;
    }

    /// <summary>Closes the session. Notifications that still wait are lost.</summary>
    public void Dispose() => _supervisor.Dispose();

    private void Want(Claim claim)
    {
        _claims.Want(claim);
        _supervisor.Wake();
    }

    private void Release(object key)
    {
        _claims.Release(key);
        _supervisor.Wake();
    }
}

using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>
/// What reading a disk, shelf, drive or changer shares: when to visit, over which path, and how long to trust old
/// readings.
/// </summary>
internal abstract class UnitProbe(PollContext context)
{
    private const int IntervalsAfterTimeout = 16;

    // So that the agent never takes more than a tenth of a device's time.
    private const int RestPerVisitTime = 9;

    private volatile LastVisit _lastVisit = new(Phase.Unread);
    private volatile bool _inFlight;
    private volatile DeviceChannel? _channel;
    private (PathProbe Path, int Revision, long At)? _lastingRead;
    private long? _restingSince;
    private TimeSpan _rest, _pause;
    private bool _isUrgent;

    // Where the search for a path begins: at the last that turned out to be active.
    private int _firstPath;

    private enum Phase
    {
        Unread,
        FirstVisit,
        Visited,
    }

    protected PollContext Context => context;

    /// <summary>Between visits that go well.</summary>
    protected abstract TimeSpan Interval { get; }

    /// <summary>Whether the next visit should come at the next scan.</summary>
    protected virtual bool WantsAnotherLook => false;

    /// <summary>Whether the visit that has just ended met a passive path, and should go on over another.</summary>
    protected virtual bool WantsAnotherPath => false;

    /// <summary>Whether this visit is to read the pages that only a reset or new firmware changes.</summary>
    protected bool RenewsLastingPages { get; private set; }

    /// <summary>Whether the last visit failed, and is yet to be tried a second time.</summary>
    protected bool AwaitsRetry => _lastVisit is { Obstacle: not null, IsConfirmed: false };

    private bool IsHung => _channel?.WaitingSince is { } since && context.IsStale(since);

    private Health Hindrance => _lastVisit switch
    {
        _ when IsHung => Troubles.Silence,
        { Phase: Phase.FirstVisit } => Health.FirstReading,
        { Obstacle: { } obstacle } visit when IsStale(visit) => obstacle.Finding with { State = HealthState.Unknown },
        { Obstacle: { } obstacle } => obstacle.Finding,
        _ => Health.Ok,
    };

    /// <summary>Returns the work to do on a pool thread, if a visit is due and a path is free.</summary>
    public Action? Prepare(LogicalUnit unit, IReadOnlyList<PathProbe> paths)
    {
        TimeSpan rest = _rest > _pause || _isUrgent ? _rest : _pause;
        if (_inFlight
            || !context.IsDue(_restingSince, rest)
            || MustWait(paths)
            || paths.Any(path => path.IsInquiryOnly))
        {
            return null;
        }

        Route route = new(unit, paths, _firstPath);
        if (ReserveNext(route) is not { } job)
        {
            return null;
        }

        _inFlight = true;
        _isUrgent = false;
        _lastVisit = _lastVisit.Phase == Phase.Unread ? new LastVisit(Phase.FirstVisit) : _lastVisit;
        return () => route.Follow(job);
    }

    /// <summary>Brings the next visit forward, as far as the device's rest allows.</summary>
    public void Hurry() => _isUrgent = true;

    /// <summary>Whether the last readings may still be shown.</summary>
    protected bool IsFresh(LogicalUnit unit) => unit.Health.IsWorking && !IsHung && !IsStale(_lastVisit);

    /// <summary>
    /// The unit, with its own findings and what stands in the way of reading it taken into its health.
    /// </summary>
    protected LogicalUnit Judge(LogicalUnit unit, IEnumerable<Health> findings) =>
        unit.Health.IsWorking ? unit with { Health = Health.Worst([unit.Health, .. findings, Hindrance]) } : unit;

    /// <summary>The same for a unit without findings.</summary>
    protected Health JudgeReading(LogicalUnit unit) =>
        unit.Health.IsWorking ? Health.Worst(unit.Health, Hindrance) : unit.Health;

    /// <summary>What the settings allow beyond the commands that only read.</summary>
    protected virtual Allowance AllowanceOn(PathProbe path) => Allowance.Usual;

    /// <summary>Whether a visit that is due must not take place.</summary>
    protected virtual bool MustWait(IReadOnlyList<PathProbe> paths) => false;

    /// <summary>Reads the device, on a pool thread. Returns what kept it from that, if anything did.</summary>
    protected abstract Obstacle? Visit(DeviceChannel channel, SysfsDevice device);

    private bool IsStale(LastVisit visit) =>
        visit is { Obstacle: { } obstacle, IsConfirmed: true }
            && context.Time.GetElapsedTime(visit.Since) >= (obstacle.Patience ?? context.Options.StaleAfter);

    private Action? ReserveNext(Route route)
    {
        while (route.TakeSoundPath() is { } path)
        {
            if (path.Reserve(route.Type, AllowanceOn(path), channel => Run(channel, path, route)) is { } job)
            {
                return job;
            }
        }

        return null;
    }

    private void Run(DeviceChannel channel, PathProbe path, Route route)
    {
        long start = context.Now;
        int revision = path.Revision;
        RenewsLastingPages = _lastingRead is not { } read
            || read.Path != path
            || read.Revision != revision
            || context.IsDue(read.At, context.Sparing(context.Options.LastingInterval));
        _channel = channel;
        Obstacle? obstacle = new(new Health(HealthState.Unknown, "the agent could not read its answer"));
        try
        {
            obstacle = Visit(channel, path.Device);
            if (RenewsLastingPages)
            {
                _lastingRead = (path, revision, start);
            }

            route.Next = WantsAnotherPath ? ReserveNext(route) : null;
            _firstPath = route.Next is null ? _firstPath : route.Current;
        }
        finally
        {
            if (route.Next is null)
            {
                Conclude(channel, obstacle, start);
            }
        }
    }

    private void Conclude(DeviceChannel channel, Obstacle? obstacle, long start)
    {
        TimeSpan poll = context.Options.Interval;
        bool timedOut = channel.Interruption?.Outcome == Outcome.TimedOut;
        _rest = timedOut
            ? (Interval > poll ? Interval : poll) * IntervalsAfterTimeout
            : channel.TimeInCommands * RestPerVisitTime;
        _pause = (obstacle is not null || WantsAnotherLook) && poll < Interval ? poll : Interval;
        _restingSince = context.Now;

        // One failed visit proves nothing, unless the next is a long way off.
        bool again = _lastVisit.Obstacle is { } earlier && earlier.Patience == obstacle?.Patience;
        long since = again ? _lastVisit.Since : start;
        _lastVisit = new LastVisit(Phase.Visited, obstacle, since, IsConfirmed: again || timedOut);
        _channel = null;
        _inFlight = false;
    }

    private sealed record LastVisit(Phase Phase, Obstacle? Obstacle = null, long Since = 0, bool IsConfirmed = false);
}

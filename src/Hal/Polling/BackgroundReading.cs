namespace ApplianceAgent.Hal.Polling;

/// <summary>Something that is read on a pool thread at each scan, because the read can block for any time.</summary>
/// <param name="interval">The least time between two reads, for hardware that should not be asked at every hot-plug.</param>
internal sealed class BackgroundReading<T>(PollContext context, Func<T?> read, Func<TimeSpan>? interval = null)
    where T : class
{
    // A read that outlasts its scan brings on another scan, which must not start it again.
    private static readonly TimeSpan Slow = TimeSpan.FromMilliseconds(500);

    private volatile Result? _result;
    private volatile bool _inFlight;
    private long? _startedAt;

    /// <summary>Null before the first read has ended.</summary>
    public T? Last => _result?.Value;

    public long? ReadAt => _result?.At;

    /// <summary>Whether a read has been stuck for too long to trust the last.</summary>
    public bool IsStale => _inFlight && _startedAt is { } since && context.IsStale(since);

    public bool IsAwaited => _result is null && !IsStale;

    /// <summary>Returns the work to do on a pool thread, if any.</summary>
    public Action? Prepare()
    {
        bool wasSlow = _result is { } last && _startedAt is { } start && context.Time.GetElapsedTime(start, last.At) >= Slow;
        if (_inFlight || !context.IsDue(_startedAt, interval?.Invoke() ?? TimeSpan.Zero) || (wasSlow && !context.IsDue(ReadAt, context.Options.Interval)))
        {
            return null;
        }

        (_inFlight, _startedAt) = (true, context.Now);
        return () =>
        {
            T? fresh = null;
            try
            {
                fresh = read();
            }
            finally
            {
                (_result, _inFlight) = (new Result(fresh, context.Now), false);
            }
        };
    }

    private sealed record Result(T? Value, long At);
}

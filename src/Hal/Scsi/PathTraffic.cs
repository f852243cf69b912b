using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>
/// What the kernel's counters show of other programs' use of one path. It sends no command. Its owner locks it.
/// </summary>
internal sealed class PathTraffic(PollContext context, SysfsDevice first)
{
    // A backup that waits for its next file leaves gaps, so one quiet interval is not enough.
    private const int QuietIntervals = 2;

    // Where writes and a filemark fell in one scan, the counters do not show their order.
    private const int IntervalsInDoubt = 15;

    private SysfsDevice _device = first;
    private PathCounts _last = first.ReadCounts();
    private ulong? _commands;
    private ulong _sentSinceScan;
    private long? _usedAt;
    private long? _wroteAmongOthersAt;
    private bool _wroteLast;
    private ulong? _completedWhileWaiting;
    private long _waitingSince;

    public IoCounters Counters { get; } = new();

    /// <summary>When the counters were first read, and so how far back they tell anything.</summary>
    public long WatchedSince { get; } = context.Now;

    /// <summary>Whether it was used lately, or a backup may be in the middle of a file.</summary>
    public bool IsTapeInUse => _wroteLast
        || !context.IsDue(_wroteAmongOthersAt, context.Options.Interval * IntervalsInDoubt)
        || !context.IsDue(_usedAt, context.Options.Interval * QuietIntervals);

    /// <summary>Since when a disk has had commands outstanding without finishing one; null if it is not so.</summary>
    public long? StalledSince { get; private set; }

    /// <param name="hasOwnCommand">Whether one of the agent's commands is outstanding.</param>
    public void Observe(SysfsDevice device, bool hasOwnCommand)
    {
        PathCounts current = device.ReadCounts();
        ulong? commands = Widen(_commands, current.Io.Commands);
        bool othersSentCommands = commands > _commands + _sentSinceScan;
        bool bytesMoved = current.Io.BytesRead != _last.Io.BytesRead
            || current.Io.BytesWritten != _last.Io.BytesWritten;
        if (othersSentCommands || bytesMoved)
        {
            _usedAt = context.Now;
        }

        ObserveTapeWrites(current);
        ObserveStall(device, mayBeStalled: device.Block is not null && !bytesMoved && !hasOwnCommand);
        _device = device;
        _last = current;
        _commands = commands;
        _sentSinceScan = 0;
        Counters.Latest = current.Io with { Commands = current.Io.Commands is null ? null : commands };
    }

    public void CountOwnCommand() => _sentSinceScan++;

    /// <summary>Whether another program has a command outstanding, or has sent one since the scan.</summary>
    public bool HasOthersCommandsNow() =>
        _device.HasCommandInFlight || _device.CurrentCommandCount > _last.Io.Commands + _sentSinceScan;

    /// <summary>
    /// Carries the kernel's 32-bit count past its wrap. A fall from the lower half is a new device's count.
    /// </summary>
    private static ulong? Widen(ulong? before, ulong? count)
    {
        if (before is not { } last || count is not (<= uint.MaxValue and ulong now))
        {
            return count ?? before;
        }

        bool isSameCount = now >= (uint)last || (uint)last > int.MaxValue;
        return isSameCount ? last + ((uint)now - (uint)last) : now;
    }

    /// <summary>A file on tape ends with a filemark, which the tape driver counts among its other commands.</summary>
    private void ObserveTapeWrites(PathCounts current)
    {
        if (current.OtherTapeCommands is null)
        {
            return;
        }

        bool wrote = current.Io.BytesWritten > _last.Io.BytesWritten;
        if (current.OtherTapeCommands == _last.OtherTapeCommands)
        {
            _wroteLast |= wrote;
            return;
        }

        _wroteLast = false;
        _wroteAmongOthersAt = wrote ? context.Now : null;
    }

    private void ObserveStall(SysfsDevice current, bool mayBeStalled)
    {
        ulong? completed = mayBeStalled && current.HasCommandInFlight ? current.CompletedCommandCount : null;
        if (completed is not null && completed == _completedWhileWaiting)
        {
            StalledSince = _waitingSince;
            return;
        }

        StalledSince = null;
        _completedWhileWaiting = completed;
        _waitingSince = context.Now;
    }
}

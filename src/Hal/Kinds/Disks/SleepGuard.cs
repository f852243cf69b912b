using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Disks;

/// <summary>
/// When a disk may be read without losing sleep by it. Every command restarts the kernel's idle timer and the disk's
/// own, so a disk is read while it does I/O anyway, or after so long a silence that those timers have run out.
/// </summary>
internal sealed class SleepGuard(PollContext context)
{
    // ATA's standby timer goes up to 5.5 hours, and cannot be read. At the default settings, this outlasts it.
    private const int IntervalsInLongSilence = 3;

    private ulong? _traffic;
    private long? _silentSince;
    private int _idleVisits;

    /// <summary>Whether it has done I/O since the last scan.</summary>
    public bool IsBusy { get; private set; }

    /// <summary>Call it at each scan.</summary>
    public void Watch(LogicalUnit unit)
    {
        ulong traffic = 0;
        for (int i = 0; i < unit.Paths.Count; i++)
        {
            IoCounts counts = unit.Paths[i].Io.Latest;
            traffic += (counts.BytesRead ?? 0) + (counts.BytesWritten ?? 0);
        }

        IsBusy = traffic > _traffic;
        _traffic = traffic;
        if (IsBusy)
        {
            _silentSince = context.Now;
            _idleVisits = 0;
        }
    }

    /// <summary>Call it when a visit begins.</summary>
    public void NoteVisit()
    {
        _idleVisits += _silentSince is null || IsBusy ? 0 : 1;
        _silentSince = context.Now;
    }

    public bool AllowsVisit(IReadOnlyList<PathProbe> paths)
    {
        if (IsBusy || _silentSince is null)
        {
            return true;
        }

        // A disk that was still awake after one interval gets one longer silence, in case its timer is longer.
        TimeSpan silence = context.Sparing(DiskSettings.IdleInterval) * (_idleVisits == 1 ? IntervalsInLongSilence : 1);
        return context.IsDue(_silentSince, silence) && paths.All(path => HasOutlastedAutosuspend(path.Device));
    }

    /// <summary>
    /// Twice the delay leaves the kernel time to suspend it. One that is still active then is held so by another
    /// program.
    /// </summary>
    private bool HasOutlastedAutosuspend(SysfsDevice device) =>
        device.AutosuspendDelay is not { } delay || context.IsDue(_silentSince, delay * 2);
}

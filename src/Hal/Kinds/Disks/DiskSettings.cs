using ApplianceAgent.Hal.Settings;

namespace ApplianceAgent.Hal.Kinds.Disks;

internal static class DiskSettings
{
    /// <summary>Between readings of the health of a disk that has done I/O since the last.</summary>
    public static readonly Setting<TimeSpan> Interval =
        new("poll.disk-interval", TimeSpan.FromMinutes(5), SettingValues.Duration);

    /// <summary>
    /// The same for a disk that has done none. Each reading restarts the timer after which it would go to sleep.
    /// </summary>
    public static readonly Setting<TimeSpan> IdleInterval =
        new("poll.idle-disk-interval", TimeSpan.FromHours(2), SettingValues.Duration);

    public static Setting[] All => [Interval, IdleInterval];
}

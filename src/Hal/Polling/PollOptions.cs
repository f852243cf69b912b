using ApplianceAgent.Hal.Sensors;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Polling;

/// <param name="Interval">Between scans of sysfs.</param>
/// <param name="IdentityInterval">Between readings of names and layouts: the kernel's copies of a device's, a shelf's, an adapter's.</param>
/// <param name="StaleAfter">How long a device may stay silent or out of reach before its health is unknown.</param>
/// <param name="Excluded">Devices that are neither opened nor served.</param>
/// <param name="TapeInterval">Between readings of a drive's log pages and a changer's inventory.</param>
/// <param name="InquiryOnly">Devices that get no command but INQUIRY.</param>
/// <param name="ClearingAlerts">Devices whose TapeAlert page 2Eh may be read, although that clears it for other programs.</param>
/// <param name="AlertHold">How long a flag from that page stays raised.</param>
public sealed record PollOptions(
    TimeSpan Interval,
    TimeSpan IdentityInterval,
    TimeSpan TapeInterval,
    TimeSpan StaleAfter,
    DevicePatterns Excluded,
    DevicePatterns InquiryOnly,
    DevicePatterns ClearingAlerts,
    TimeSpan AlertHold)
{
    /// <summary>Between readings of the health of a disk that has done I/O since the last.</summary>
    public TimeSpan DiskInterval { get; init; } = Interval;

    /// <summary>The same for a disk that has done none. Each reading restarts the timer after which it would go to sleep.</summary>
    public TimeSpan IdleDiskInterval { get; init; } = Interval;

    /// <summary>Between readings of the pages that only a reset or new firmware changes, unless the device is seen to change.</summary>
    public TimeSpan LastingInterval { get; init; } = TimeSpan.FromDays(1);

    /// <summary>Between readings of an FC port's statistics, each file of which is a command to the adapter's firmware.</summary>
    public TimeSpan FcStatisticsInterval { get; init; } = Interval;

    /// <summary>Enclosures whose locate LEDs may be lit.</summary>
    public DevicePatterns Locatable { get; init; } = DevicePatterns.None;

    /// <summary>FC ports that are not missed when they are down.</summary>
    public DevicePatterns UnusedPorts { get; init; } = DevicePatterns.None;

    public BoardOptions Board { get; init; } = new();
}

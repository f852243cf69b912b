namespace ApplianceAgent.Hal.Polling;

/// <param name="Interval">Between scans of sysfs, and between the INQUIRYs that show a device to be alive.</param>
/// <param name="IdentityInterval">Between readings of a device's VPD pages, unless it is seen to change.</param>
/// <param name="StaleAfter">How long a device may stay silent or out of reach before its health is unknown.</param>
/// <param name="Excluded">Devices that are neither opened nor served.</param>
public sealed record PollOptions(TimeSpan Interval, TimeSpan IdentityInterval, TimeSpan StaleAfter, DevicePatterns Excluded);

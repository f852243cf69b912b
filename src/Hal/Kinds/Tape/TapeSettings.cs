using ApplianceAgent.Hal.Settings;

namespace ApplianceAgent.Hal.Kinds.Tape;

internal static class TapeSettings
{
    /// <summary>Between readings of a drive's log pages and a changer's inventory.</summary>
    public static readonly Setting<TimeSpan> Interval =
        new("poll.tape-interval", TimeSpan.FromMinutes(1), SettingValues.Duration);

    /// <summary>Devices whose TapeAlert page 2Eh may be read, although that clears it for other programs.</summary>
    public static readonly Setting<DevicePatterns> ClearingAlerts =
        new("tape.read-clearing-alerts", DevicePatterns.None, SettingValues.Patterns);

    /// <summary>How long a flag from that page stays raised.</summary>
    public static readonly Setting<TimeSpan> AlertHold =
        new("tape.alert-hold", TimeSpan.FromHours(24), SettingValues.Duration);

    public static Setting[] All => [Interval, ClearingAlerts, AlertHold];
}

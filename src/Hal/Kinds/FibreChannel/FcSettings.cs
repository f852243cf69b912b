using ApplianceAgent.Hal.Settings;

namespace ApplianceAgent.Hal.Kinds.FibreChannel;

internal static class FcSettings
{
    /// <summary>
    /// Between readings of a port's statistics, each file of which is a command to the adapter's firmware.
    /// </summary>
    public static readonly Setting<TimeSpan> StatisticsInterval =
        new("poll.fc-statistics-interval", TimeSpan.FromMinutes(5), SettingValues.Duration);

    /// <summary>Ports that are not missed when they are down.</summary>
    public static readonly Setting<DevicePatterns> UnusedPorts =
        new("fc.unused-ports", DevicePatterns.None, SettingValues.Patterns);

    public static Setting[] All => [StatisticsInterval, UnusedPorts];
}

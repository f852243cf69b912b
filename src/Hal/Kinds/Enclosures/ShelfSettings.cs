using ApplianceAgent.Hal.Settings;

namespace ApplianceAgent.Hal.Kinds.Enclosures;

internal static class ShelfSettings
{
    /// <summary>Enclosures whose locate LEDs may be lit.</summary>
    public static readonly Setting<DevicePatterns> Locatable =
        new("enclosures.locate", DevicePatterns.None, SettingValues.Patterns);

    public static Setting[] All => [Locatable];
}

namespace ApplianceAgent.Hal.Settings;

/// <summary>The settings that all kinds share, with their defaults, and the values of each kind's own.</summary>
public sealed record PollOptions
{
    private readonly TimeSpan? _staleAfter;

    /// <summary>Between scans of sysfs.</summary>
    public TimeSpan Interval { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>
    /// Between readings of names and layouts: the kernel's copies of a device's, a shelf's, an adapter's.
    /// </summary>
    public TimeSpan IdentityInterval { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>
    /// Between readings of the pages that only a reset or new firmware changes, unless the device is seen to change.
    /// </summary>
    public TimeSpan LastingInterval { get; init; } = TimeSpan.FromDays(1);

    /// <summary>How long a device may stay silent or out of reach before its health is unknown.</summary>
    public TimeSpan StaleAfter
    {
        get => _staleAfter ?? TimeSpan.FromSeconds(Math.Clamp(Interval.TotalSeconds * 1.5, 3, 60));
        init => _staleAfter = value;
    }

    /// <summary>Devices that are neither opened nor served.</summary>
    public DevicePatterns Excluded { get; init; } = DevicePatterns.None;

    /// <summary>Devices that get no command but INQUIRY.</summary>
    public DevicePatterns InquiryOnly { get; init; } = DevicePatterns.None;

    private Dictionary<Setting, object?> Values { get; init; } = [];

    public T Get<T>(Setting<T> setting) => Values.TryGetValue(setting, out object? value) ? (T)value! : setting.Default;

    public PollOptions With<T>(Setting<T> setting, T value) => this with { Values = new(Values) { [setting] = value } };
}

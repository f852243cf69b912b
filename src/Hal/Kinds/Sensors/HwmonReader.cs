using System.Globalization;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Sensors;

/// <summary>
/// One chip in /sys/class/hwmon (the kernel's hwmon/sysfs-interface.rst). Its alarm files are not used: chips raise
/// them for inputs that are not wired and limits that were never set.
/// </summary>
internal sealed class HwmonReader(Attributes chip, string name)
{
    private static readonly (string Prefix, Quantity Quantity, double Scale)[] Channels =
    [
        ("temp", Quantity.Celsius, 1e3), ("fan", Quantity.Rpm, 1), ("in", Quantity.VoltsDc, 1e3), ("curr", Quantity.Amperes, 1e3),
        ("power", Quantity.Watts, 1e6), ("humidity", Quantity.Humidity, 1e3),
    ];

    // Of 255. Below it a fan may stand still on purpose.
    private const int StartingDuty = 100;

    private readonly HashSet<string> _seenAlive = [], _seenSound = [];

    /// <summary>A board wires few of a Super I/O chip's inputs, and sets the limits of fewer.</summary>
    private bool HasIdleInputs =>
        name.StartsWith("it8", StringComparison.Ordinal)
            || name.StartsWith("nct6", StringComparison.Ordinal)
            || name.StartsWith("w83", StringComparison.Ordinal);

    /// <summary>These send commands to a disk, which is read under the disks' own rules.</summary>
    public static bool IsOfDisk(Attributes chip, string driver) =>
        driver is "drivetemp" or "nvme"
            || Array.Exists(chip.LinkTarget, part => part == "nvme" || ScsiAddress.Parse(part) is not null);

    public static double? Value(Attributes chip, string file, double scale) =>
        long.TryParse(chip.Text(file), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long raw)
            ? raw / scale
            : null;

    public List<Part> Read()
    {
        IReadOnlyList<string> files = chip.Names;
        return
        [
            .. from channel in Channels
               from file in files.Where(file => file.EndsWith("_input", StringComparison.Ordinal))
               let number = Attributes.NumberAfter(channel.Prefix, file[..^"_input".Length])
               where number <= int.MaxValue && chip.Text($"{channel.Prefix}{number}_enable") != "0"
               orderby channel.Quantity, number
               select ReadChannel($"{channel.Prefix}{number}", (int)number!.Value, channel.Quantity, channel.Scale),
        ];
    }

    private Health Judge(string channel, int number, Reading reading) => reading switch
    {
        { Quantity: Quantity.Rpm, IsBroken: true } => new(HealthState.Failed, "its chip reports a fault"),
        { Value: null } => Health.Unknown("it gives no reading"),
        { Quantity: Quantity.Celsius } => reading.Overheating,
        { Quantity: Quantity.Rpm, Value: 0 } => Health.FailedIf(reading.Thresholds?.LowWarning > 0 || Value(chip, $"pwm{number}", 1) >= StartingDuty, "it has stopped"),
        { Quantity: Quantity.Rpm, Thresholds.LowWarning: { } low } => Health.DegradedIf(reading.Value < low, $"it is below its limit of {low} rpm"),
        { Quantity: Quantity.VoltsDc, Thresholds: { LowWarning: { } low, HighWarning: { } high } } when low < high && _seenAlive.Contains(channel) =>
            Health.DegradedIf(reading.Value < low || reading.Value > high, $"it is outside {low} to {high} V"),
        _ => Health.Ok,
    };

    private Part ReadChannel(string channel, int number, Quantity quantity, double scale)
    {
        bool isBroken = chip.Text($"{channel}_fault") == "1";
        double? value = isBroken ? null : Value(chip, $"{channel}_input", scale);

        // An input with no thermistor on it reads at an end of the chip's range.
        value = quantity == Quantity.Celsius && value is <= -55 or >= 125 ? null : value;
        Thresholds limits = new(
            Value(chip, $"{channel}_crit", scale),
            Value(chip, $"{channel}_max", scale),
            Value(chip, $"{channel}_min", scale));
        Reading reading = new(quantity, value, limits, isBroken);
        if (value is not (null or 0))
        {
            _seenAlive.Add(channel);
        }

        // A header with no fan on it reads 0, and a fan that has never turned cannot be told from that.
        bool isInstalled = quantity != Quantity.Rpm || _seenAlive.Contains(channel);
        Health health = isInstalled
            ? Judge(channel, number, reading)
            : new Health(HealthState.Unavailable, "it is not installed");
        if (health == Health.Ok)
        {
            _seenSound.Add(channel);
        }

        health = health.IsFault && HasIdleInputs && !_seenSound.Contains(channel)
            ? Health.Unknown("it has never been within its limits, and may not be wired")
            : health;
        return new Part(
            channel,
            quantity == Quantity.Rpm ? PartKind.Fan : PartKind.Sensor,
            $"{name} {chip.Text($"{channel}_label") ?? channel}",
            number,
            health,
            reading)
        {
            IsInstalled = isInstalled,
        };
    }
}

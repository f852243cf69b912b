using System.Buffers.Binary;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Enclosures;

/// <summary>
/// Page 02h (SES-4, 6.1.4 and 7.3): what an element's four bytes say. The page's own summary bits are not used:
/// enclosures leave them set when all is well again.
/// </summary>
internal static class StatusPage
{
    public const byte Code = 0x02;

    /// <summary>In byte 2 of a slot, on this page and on the control page.</summary>
    public const byte SlotIdent = 0x02;

    private const int Unsupported =
        0, Ok = 1, Critical = 2, Noncritical = 3, Unrecoverable = 4, NotInstalled = 5, Unknown = 6, NotAvailable = 7;
    private const int Disabled = 0x20, PredictedFailure = 0x40, Failure = 0x40, TemperatureOffset = 20;

    private static readonly ILookup<SesType, Flag> Flags = new Flag[]
    {
        new(SesType.DeviceSlot, 3, 0x40, "a fault is sensed"),
        new(SesType.ArraySlot, 3, 0x40, "a fault is sensed"),
        new(SesType.PowerSupply, 2, 0x08, "its output voltage is too high"),
        new(SesType.PowerSupply, 2, 0x04, "its output voltage is too low"),
        new(SesType.PowerSupply, 2, 0x02, "its output current is too high"),
        new(SesType.PowerSupply, 3, 0x08, "it has overheated", IsFailure: true),
        new(SesType.PowerSupply, 3, 0x04, "it is too warm"),
        new(SesType.PowerSupply, 3, 0x02, "it has no mains power", IsFailure: true),
        new(SesType.PowerSupply, 3, 0x01, "it gives no power", IsFailure: true),
        new(SesType.Temperature, 3, 0x08, "it is critically hot", IsFailure: true),
        new(SesType.Temperature, 3, 0x04, "it is too warm"),
        new(SesType.Temperature, 3, 0x02, "it is critically cold", IsFailure: true),
        new(SesType.Temperature, 3, 0x01, "it is too cold"),
        new(SesType.Voltage, 1, 0x08, "it is too high"),
        new(SesType.Voltage, 1, 0x04, "it is too low"),
        new(SesType.Voltage, 1, 0x02, "it is critically high", IsFailure: true),
        new(SesType.Voltage, 1, 0x01, "it is critically low", IsFailure: true),
        new(SesType.Current, 1, 0x08, "it is too high"),
        new(SesType.Current, 1, 0x02, "it is critically high", IsFailure: true),
        new(SesType.Ups, 2, 0x10, "it has no mains power"),
        new(SesType.Ups, 2, 0x08, "its DC supply has failed"),
        new(SesType.Ups, 2, 0x04, "it cannot give power", IsFailure: true),
        new(SesType.Ups, 2, 0x02, "its battery will soon run out"),
        new(SesType.Ups, 2, 0x01, "its interface to the shelf has failed"),
        new(SesType.Ups, 3, 0x01, "its battery is predicted to fail"),
        new(SesType.Ups, 3, 0x02, "its battery has failed", IsFailure: true),
    }.ToLookup(flag => flag.Type);

    public static int? Celsius(byte raw) => raw == 0 ? null : raw - TemperatureOffset;

    public static bool IsInstalled(ReadOnlySpan<byte> element) => element.IsEmpty || StatusOf(element) != NotInstalled;

    /// <param name="element">Empty if the page ends before it.</param>
    public static Reading? Measure(SesType type, ReadOnlySpan<byte> element, Thresholds? thresholds)
    {
        Quantity? quantity = type switch
        {
            SesType.Cooling => Quantity.Rpm,
            SesType.Temperature => Quantity.Celsius,
            SesType.Voltage => Quantity.VoltsDc,
            SesType.Current => Quantity.Amperes,
            SesType.Door => Quantity.Truth,
            _ => null,
        };
        if (quantity is not { } measured || element.IsEmpty)
        {
            return quantity is null ? null : new Reading(quantity.Value, null, thresholds);
        }

        double? value = type switch
        {
            SesType.Cooling => Rpm(element),
            SesType.Temperature => Celsius(element[2]),
            SesType.Door => (element[3] >> 1) & 1,
            _ => BinaryPrimitives.ReadInt16BigEndian(element[2..]) / 100.0,
        };
        int status = StatusOf(element);
        bool counts = status is >= Ok and <= Unrecoverable || (status == Unsupported && value != 0);
        bool isBroken = status is Critical or Unrecoverable
            && (type == SesType.Cooling || value is null || ShowsFailure(type, element));
        return new Reading(measured, counts ? value : null, thresholds, isBroken);
    }

    public static Health Judge(SesType type, ReadOnlySpan<byte> element, Reading? reading)
    {
        Health stated = (element.IsEmpty ? -1 : StatusOf(element)) switch
        {
            -1 => Health.Unknown("the status page ends before it"),
            Ok => Health.Ok,
            Critical => new(HealthState.Failed, "its status is critical"),
            Noncritical => new(HealthState.Degraded, "its status is noncritical"),
            Unrecoverable => new(HealthState.Failed, "its status is unrecoverable"),
            NotInstalled => new(HealthState.Unavailable, "it is not installed"),
            NotAvailable => new(HealthState.Unavailable, "it is turned off"),
            _ => Health.Unknown("the enclosure does not know its status"),
        };

        // A supply that has died may be too dead to give a status.
        if (element.IsEmpty || (element[0] & Disabled) != 0
            || (StatusOf(element) > Unrecoverable && !(type == SesType.PowerSupply && StatusOf(element) is Unknown or NotAvailable && ShowsFailure(type, element))))
        {
            return stated;
        }

        List<Health> findings =
        [
            stated,
            Health.FailingIf((element[0] & PredictedFailure) != 0, "its failure is predicted"),
            Health.DegradedIf(ShowsFailure(type, element), "its fault LED is on"),
            reading is { Quantity: Quantity.Celsius, Value: null } ? Health.Unknown("it gives no reading") : Health.Ok,
            reading?.Overheating ?? Health.Ok,
        ];
        foreach (Flag flag in Flags[type])
        {
            findings.Add((element[flag.Byte] & flag.Mask) == 0 ? Health.Ok : new Health(flag.IsFailure ? HealthState.Failed : HealthState.Degraded, flag.Meaning));
        }

        return Health.Worst(findings);
    }

    /// <summary>
    /// SES-4 gives fast fans a factor. One that turns at a speed code but at 0 rpm has no tachometer.
    /// </summary>
    private static int? Rpm(ReadOnlySpan<byte> fan) => ((fan[1] >> 3) & 3, BinaryPrimitives.ReadUInt16BigEndian(fan[1..]) & 0x7FF) switch
    {
        (0, 0) when (fan[3] & 0x07) != 0 => null,
        (0, int speed) => speed * 10,
        (1, int speed) => (speed * 10) + 20_480,
        (2, int speed) => speed * 100,
        _ => null,
    };

    private static int StatusOf(ReadOnlySpan<byte> element) => element[0] & 0x0F;

    private static bool ShowsFailure(SesType type, ReadOnlySpan<byte> element) => type switch
    {
        SesType.PowerSupply or SesType.Cooling or SesType.Connector or SesType.Ups => (element[3] & Failure) != 0,
        SesType.Temperature or SesType.Door or SesType.Alarm or SesType.ServicesController or SesType.Voltage or SesType.Current or SesType.Expander =>
            (element[1] & Failure) != 0,
        _ => false,
    };

    private sealed record Flag(SesType Type, int Byte, int Mask, string Meaning, bool IsFailure = false);
}

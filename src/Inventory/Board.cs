namespace ApplianceAgent.Model;

/// <summary>The machine itself, as its firmware names it, with its sensors.</summary>
/// <param name="Identity">Its revision is the firmware's.</param>
public sealed record Board(DeviceIdentity Identity, string? HardwareRevision, Guid? Uuid, IReadOnlyList<Part> Parts, Ups? Ups, Sampling Sampling)
{
    /// <summary>It is running, so a fault in a part or in its UPS only degrades it.</summary>
    public Health Health =>
        Health.Worst(Parts.Select(part => part.Fault).Append(Ups?.Health is { IsFault: true } fault ? fault : Health.Ok)).AtMostDegraded;
}

/// <param name="Port">Its serial port.</param>
public sealed record Ups(string Port, Health Health, bool? IsOnBattery, bool? IsBatteryLow, IReadOnlyList<Part> Sensors, Sampling Sampling);

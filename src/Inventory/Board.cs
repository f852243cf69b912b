namespace ApplianceAgent.Model;

/// <summary>The machine itself, as its firmware names it, with its sensors. Its own health is that it runs.</summary>
/// <param name="Identity">Its revision is the firmware's.</param>
public sealed record Board(
    DeviceIdentity Identity, string? HardwareRevision, Guid? Uuid, IReadOnlyList<Part> Parts, Sampling Sampling)
    : Component(ComponentKind.Board, "board", Health.Ok)
{
    public const string ThisMachine = "this machine";

    /// <summary>For the MIBs, which have a row for the machine even while nothing can be read of it.</summary>
    public static Board Unnamed { get; } = new(
        new DeviceIdentity(null, null, null, null, null, []), null, null, [], default)
    {
        Health = Health.Unknown(null),
    };

    public Ups? Ups { get; init; }

    public override string Name => Identity.Model is "" ? "mainboard" : Identity.Model;

    public override string Place => ThisMachine;

    public override IEnumerable<Component> ListParts()
    {
        IEnumerable<Component> sensors = Parts
            .Where(part => part.IsInstalled)
            .Select(part => new InstalledPart(this, part));
        return Ups is null ? sensors : sensors.Append(Ups);
    }

    public override Component Unread(Health why) => this with
    {
        Health = why,
        Parts = [.. Parts.Select(part => part.Forget(why.Reason))],
        Ups = (Ups?)Ups?.Unread(why),
    };
}

/// <param name="Port">Its serial port.</param>
public sealed record Ups(
    string Port, Health Health, bool? IsOnBattery, bool? IsBatteryLow, IReadOnlyList<Part> Sensors, Sampling Sampling)
    : Component(ComponentKind.Ups, "ups", Health)
{
    public override string Name => Path.GetFileName(Port);

    public override string Place => Port;

    public override IEnumerable<Measurement> Measure() =>
        Sensors.Select(sensor => new Measurement(sensor.Name, sensor.Reading?.Value, sensor.Reading?.Unit));

    public override Component Unread(Health why) => this with
    {
        Health = why,
        IsOnBattery = null,
        IsBatteryLow = null,
        Sensors = [.. Sensors.Select(sensor => sensor.Forget(why.Reason))],
    };
}

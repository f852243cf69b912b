namespace ApplianceAgent.Model;

/// <summary>A SCSI host: one initiator port.</summary>
/// <param name="Key">Unique, and the same after a reboot where the hardware allows.</param>
public sealed record Adapter(string Key, ScsiPort Port, IReadOnlyList<RemoteTarget> Targets);

/// <summary>A target port, as one adapter sees it.</summary>
/// <param name="Key">Unique within the adapter.</param>
/// <param name="PortKey">The same for every adapter that sees this port.</param>
public sealed record RemoteTarget(string Key, string PortKey, ScsiPort Port, IReadOnlyList<UnitPath> Paths)
{
    public bool IsAttached => Paths.Any(path => path.IsLinkUp);
}

/// <summary>One way to a logical unit: a device in /sys/bus/scsi/devices.</summary>
public sealed record UnitPath(
    ScsiAddress Address, string UnitKey, DeviceIdentity Identity, Health Health, bool IsLinkUp, IoCounters Io)
{
    /// <summary>Its unit's key in the last inventory, if the unit has since told more of what it is.</summary>
    public string? FormerUnitKey { get; init; }
}

/// <summary>A disk, tape drive, changer, enclosure or other unit, however many paths lead to it.</summary>
/// <param name="Key">Unique, and tied to what the unit is rather than to where it is.</param>
public sealed record LogicalUnit(string Key, DeviceIdentity Identity, Health Health, IReadOnlyList<UnitPath> Paths)
{
    public string Place => $"SCSI {Paths[0].Address}";
}

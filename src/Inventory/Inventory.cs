namespace ApplianceAgent.Model;

/// <summary>All that is known of the machine after one scan. Immutable. Null always means "not known".</summary>
/// <param name="ScansAutomatically">Whether the kernel takes new targets into use by itself.</param>
/// <param name="Lio">Null when the LIO target is not loaded.</param>
public sealed record Inventory(
    string? KernelRelease,
    bool? ScansAutomatically,
    IReadOnlyList<Adapter> Adapters,
    IReadOnlyList<LogicalUnit> Units,
    LioTarget? Lio,
    IReadOnlyList<TapeDrive> Drives,
    IReadOnlyList<TapeLibrary> Libraries,
    Storage Storage,
    Board Board,
    IReadOnlyList<FcPort> FcPorts,
    TimeSpan? Uptime,
    IReadOnlyList<MissingThing> Missing)
{
    /// <summary>Null unless switches are read.</summary>
    public SanView? San { get; init; }

    public IReadOnlyList<UnmatchedPattern> UnmatchedPatterns { get; init; } = [];
}

/// <summary>A pattern of a safety setting that names no device of this machine.</summary>
public sealed record UnmatchedPattern(string Setting, string Pattern)
{
    public override string ToString() => $"'{Pattern}' in {Setting} matches no device, so it protects nothing";
}

/// <summary>Something that was there, has no row any more, and counts against the machine for a while.</summary>
public sealed record MissingThing(string Key, string Kind, string Name, string Place)
{
    public Health Health { get; } = new(HealthState.Degraded, "it has vanished", HealthCause.NoContact);

    /// <summary>Whether it would be missed.</summary>
    public bool IsNeeded { get; init; } = true;
}

/// <summary>The disks, where they are, and what is made of them.</summary>
/// <param name="IsSettled">False while a shelf or the arrays are being read for the first time, so that a disk's bay or use may yet change.</param>
public sealed record Storage(
    IReadOnlyList<Shelf> Shelves, IReadOnlyList<Disk> Disks, IReadOnlyList<RaidArray> Arrays, IReadOnlyList<Accelerator> Accelerators, bool IsSettled);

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
public sealed record UnitPath(ScsiAddress Address, string UnitKey, DeviceIdentity Identity, Health Health, bool IsLinkUp, IoCounts Io)
{
    /// <summary>Its unit's key in the last inventory, if the unit has since told more of what it is.</summary>
    public string? FormerUnitKey { get; init; }
}

/// <summary>A disk, tape drive, changer, enclosure or other unit, however many paths lead to it.</summary>
/// <param name="Key">Unique, and tied to what the unit is rather than to where it is.</param>
public sealed record LogicalUnit(string Key, DeviceIdentity Identity, Health Health, IReadOnlyList<UnitPath> Paths);

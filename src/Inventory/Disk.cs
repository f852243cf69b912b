namespace ApplianceAgent.Model;

public enum DiskBus
{
    Other,
    ParallelScsi,
    Sas,
    Sata,
    Nvme,
}

/// <summary>A SCSI, SATA or NVMe drive.</summary>
/// <param name="Key">For all but NVMe, its logical unit's.</param>
/// <param name="Health">All that its paths, its own diagnostics, its bay and its arrays say of it.</param>
/// <param name="Nodes">Its block devices, one for each path or namespace.</param>
public sealed record Disk(
    string Key, DeviceIdentity Identity, DiskBus Bus, Health Health, DiskReadings Readings, IReadOnlyList<string> Nodes, Sampling Sampling)
    : Component(ComponentKind.Disk, Key, Health)
{
    /// <summary>Of its first path.</summary>
    public ScsiAddress? Address { get; init; }

    public ulong? Bytes { get; init; }

    public int SectorBytes { get; init; } = 512;

    public DiskBay? Bay { get; init; }

    /// <summary>For a disk on a RAID controller.</summary>
    public ControllerSlot? Slot { get; init; }

    /// <summary>Whether it is a RAID controller's volume, and no drive.</summary>
    public bool IsVolume { get; init; }

    /// <summary>Whether the kernel has removed it, and only its bay or its pool still misses it.</summary>
    public bool IsGone { get; init; }

    /// <summary>The names by which a shelf may tell that it is in a bay.</summary>
    public IReadOnlyList<ScsiName> PortNames { get; init; } = [];

    /// <summary>The findings in its health that come from single readings, such as its temperature.</summary>
    public IReadOnlyList<Health> Risks { get; init; } = [];

    public override string Name => Slot is not null && $"{Identity}" is "" ? $"in {Slot}" : $"{Identity}";

    public override string Place
    {
        get
        {
            string? node = Nodes is [string first, ..] ? $"/dev/{first}" : null;
            string? address = Address is { } path ? $"SCSI {path}" : null;
            string?[] parts = [Bay?.ToString(), Slot?.ToString(), node, address];
            string place = string.Join(", ", parts.OfType<string>());
            return place is "" ? Board.ThisMachine : place;
        }
    }

    public override string? Parent => Bay?.Shelf.Key;

    public override ScsiAddress? FirstPath => Address;

    /// <summary>SCSI disks come and go by design. One of those is missed only by its bay or its pool.</summary>
    public override string? Series => Bus == DiskBus.Nvme ? "NVMe drives" : null;

    /// <summary>A volume is judged only where a kind reads its controller.</summary>
    public override string? WhyNotWatched =>
        IsVolume && Health is { State: HealthState.Unknown, Cause: HealthCause.NotReported or HealthCause.Excused }
            ? Health.Reason
            : null;

    public override IEnumerable<Measurement> Measure() =>
    [
        new("size", Bytes, "B"),
        new("temperature", Readings.Temperature?.Celsius, "C"),
        new("powered on", Readings.PowerOnHours, "h"),
        new("wear", Readings.WearPercent, "%"),
        new("pending sectors", Readings.PendingSectors),
        new("uncorrectable sectors", Readings.UncorrectableSectors),
        new("media errors", Readings.MediaErrors),
    ];

    /// <summary>Ok if it does not have that risk, or an operator has accepted it.</summary>
    public Health RiskOf(HealthCause cause)
    {
        foreach (Health risk in Risks)
        {
            if (risk.Cause == cause)
            {
                return risk;
            }
        }

        return Health.Ok;
    }

    public override Component Unread(Health why) => this with { Health = why, Readings = Readings.Lasting, Risks = [] };
}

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

    /// <summary>Whether the kernel has removed it, and only its bay or its pool still misses it.</summary>
    public bool IsGone { get; init; }

    /// <summary>The names by which a shelf may tell that it is in a bay.</summary>
    public IReadOnlyList<ScsiName> PortNames { get; init; } = [];

    public override string Name => $"{Identity}";

    public override string Place
    {
        get
        {
            string? node = Nodes is [string first, ..] ? $"/dev/{first}" : null;
            string? address = Address is { } path ? $"SCSI {path}" : null;
            string place = string.Join(", ", new[] { Bay?.ToString(), node, address }.OfType<string>());
            return place is "" ? Board.ThisMachine : place;
        }
    }

    public override string? Parent => Bay?.Shelf.Key;

    public override ScsiAddress? FirstPath => Address;

    /// <summary>SCSI disks come and go by design. One of those is missed only by its bay or its pool.</summary>
    public override string? Series => Bus == DiskBus.Nvme ? "NVMe drives" : null;

    public override IEnumerable<Measurement> Measure() =>
    [
        new("size", Bytes, "B"),
        new("temperature", Readings.Temperature?.Celsius, "C"),
        new("powered on", Readings.PowerOnHours, "h"),
        new("wear", Readings.WearPercent, "%"),
    ];

    public override Component Unread(Health why) => this with { Health = why, Readings = Readings.Lasting };
}

/// <summary>What a disk said of itself when it was last awake.</summary>
public sealed record DiskReadings
{
    public static DiskReadings None { get; } = new();

    /// <summary>Whether it can predict its failure at all.</summary>
    public bool? CanPredict { get; init; }

    /// <summary>Its own verdict, or a pre-failure attribute at its threshold. Nothing else means "replace".</summary>
    public bool? PredictsFailure { get; init; }

    /// <summary>0 for solid state.</summary>
    public int? Rpm { get; init; }

    public double? LinkGigabits { get; init; }

    public int? Phys { get; init; }

    /// <summary>The fastest SATA generation that it supports, from 1.</summary>
    public int? SataGeneration { get; init; }

    public ulong? PowerOnHours { get; init; }

    public Temperature? Temperature { get; init; }

    public ErrorCounts Reads { get; init; }

    public ErrorCounts Writes { get; init; }

    public ulong? BytesRead { get; init; }

    public ulong? BytesWritten { get; init; }

    /// <summary>Those that it could not correct, where it does not tell reads from writes.</summary>
    public ulong? MediaErrors { get; init; }

    public ulong? GrownDefects { get; init; }

    public bool? DefectsAtThreshold { get; init; }

    public bool? SpinUpAtThreshold { get; init; }

    /// <summary>How much of its rated endurance is used. It can pass 100.</summary>
    public int? WearPercent { get; init; }

    /// <summary>What stays true of a disk that can no longer be read.</summary>
    public DiskReadings Lasting =>
        new() { CanPredict = CanPredict, Rpm = Rpm, LinkGigabits = LinkGigabits, Phys = Phys, SataGeneration = SataGeneration };

    /// <summary>What these readings mean for its health.</summary>
    public Health Finding { get; init; } = Health.Ok;
}

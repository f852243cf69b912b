using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Disks;

/// <summary>
/// How a visit to a disk ended: with readings, with what kept them back, or with the disk left asleep.
/// </summary>
internal sealed record DiskVisit(DiskReadings? Readings = null, Obstacle? Obstacle = null, AtaIdentity? Ata = null)
{
    public static DiskVisit Asleep { get; } = new();

    /// <summary>Why it was left alone without being known to sleep.</summary>
    public string? Doubt { get; init; }
}

/// <summary>A disk's answers that only a reset or new firmware changes. Null is one that has not been read.</summary>
internal sealed class LastingPages
{
    public AtaIdentity? Identify { get; set; }

    public byte[]? SmartThresholds { get; set; }

    public byte[]? SupportedLogPages { get; set; }

    /// <summary>From VPD page B1h, which is read with the list of log pages.</summary>
    public int? Rpm { get; set; }
}

using ApplianceAgent.Hal.Scanning;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Joining;

/// <summary>
/// Joins what a RAID controller says to the kernel's disks on it: its volumes, which are pools too, and the disks
/// that it passes through.
/// </summary>
internal static class ControllerJoiner
{
    public static Disk WithRemarks(Disk disk, IEnumerable<DiskRemark> remarks) => remarks.Aggregate(disk, WithRemark);

    /// <summary>A volume cannot tell its health. Its pool does, and alone raises the alarm.</summary>
    /// <param name="pool">The judged pool that is the same block device as the disk.</param>
    public static Disk AsVolumeOf(Disk disk, RaidArray pool)
    {
        string reason = $"it is {pool.Kind.Noun} {pool.Name}, whose health is reported separately";
        return pool.Health.State switch
        {
            HealthState.Failed => disk with { Health = new Health(HealthState.Failed, reason, HealthCause.Excused) },
            _ when !CannotTell(disk) => disk,
            HealthState.Degraded => disk with { Health = new Health(HealthState.Ok, reason, HealthCause.Excused) },
            HealthState.Ok => disk with { Health = Health.Ok },
            _ => disk,
        };
    }

    /// <summary>Whether it answers as it should, and only has no verdict.</summary>
    private static bool CannotTell(Disk disk) =>
        disk.Health is { State: HealthState.Unknown, Cause: HealthCause.NotReported or HealthCause.Excused };

    private static Disk WithRemark(Disk disk, DiskRemark remark)
    {
        Health health = remark.Finding switch
        {
            { IsFault: true } => Health.Worst(disk.Health, remark.Finding),
            _ when !CannotTell(disk) => disk.Health,
            { IsAwaited: true } when disk.IsProblem => remark.Finding,
            { State: HealthState.Unknown, Reason: { } why } =>
                disk.Health with { Reason = $"{disk.Health.Reason}; {why}" },
            _ => disk.Health,
        };
        return disk with { Health = health, Slot = remark.Slot ?? disk.Slot };
    }
}

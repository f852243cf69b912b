namespace ApplianceAgent.Model;

public enum RaidLevel
{
    Other,
    Linear,
    Raid0,
    Raid1,
    Raid4,
    Raid5,
    Raid6,
    Raid10,
}

public enum ArrayActivity
{
    /// <summary>Idle, checking or resyncing, none of which changes what it can survive.</summary>
    None,
    Inactive,
    Rebuilding,
    Reshaping,
}

/// <summary>An md array.</summary>
/// <param name="Health">From its missing members alone: an array can rebuild and still be short of more.</param>
/// <param name="Progress">Of a rebuild or reshape, in percent.</param>
/// <param name="Members">In the order of their slots.</param>
public sealed record RaidArray(
    string Key, string Node, RaidLevel Level, Health Health, ArrayActivity Activity, int? Progress, ulong? Bytes, ulong? ChunkBytes, IReadOnlyList<ArrayMember> Members)
{
    /// <summary>The kernel then does not show that it is broken.</summary>
    public bool IsBeingWritten { get; init; }
}

public enum MemberRole
{
    Active,
    Spare,

    /// <summary>It has a slot, and not yet all of that slot's data.</summary>
    Rebuilding,
    Faulty,
}

/// <param name="Disks">The keys of the disks under it: none for a file, and several for a logical volume or another array.</param>
public sealed record ArrayMember(string Node, MemberRole Role, IReadOnlyList<string> Disks)
{
    /// <summary>The block devices at the bottom of the stack under it.</summary>
    public IReadOnlyList<string> Leaves { get; init; } = [];

    public bool IsJournal { get; init; }
}

/// <summary>A bcache device: a disk or array with a cache in front.</summary>
/// <param name="Backing">The block device that is cached.</param>
/// <param name="CacheId">The cache set's UUID; null while none is attached.</param>
/// <param name="MayHaveLostData">It had unwritten data in a cache that is gone.</param>
public sealed record Accelerator(string Key, string Node, string? Backing, string? CacheId, CacheMode? Mode, ulong? Bytes, bool MayHaveLostData, Health Health);

public enum CacheMode
{
    Off,
    ReadOnly,
    WriteBack,
}

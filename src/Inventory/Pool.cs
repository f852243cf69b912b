namespace ApplianceAgent.Model;

/// <summary>
/// Storage that is made of other storage: an array, a cache, a multipath map. Its kind names its members by block
/// device, and gives as its health only what it found beside them. The joiner finds the disks, and applies the rule.
/// </summary>
/// <param name="Node">Its name under /dev, or its own if it has no node.</param>
public record Pool(ComponentKind Kind, string Key, string Node, Health Health, IReadOnlyList<PoolMember> Members)
    : Component(Kind, Key, Health)
{
    /// <summary>Null where its members do not decide its health, as when it is not running.</summary>
    public Redundancy? Redundancy { get; init; }

    public ulong? Bytes { get; init; }

    /// <summary>Of a rebuild or the like, in percent.</summary>
    public int? Progress { get; init; }

    /// <summary>
    /// What it holds against single sectors, while it serves the rest. No new member need mend that, so the joiner
    /// adds it to the health last.
    /// </summary>
    public Health BadSectors { get; init; } = Health.Ok;

    /// <summary>Its name in /sys/block, by which its holders know it. Null if it has none.</summary>
    public string? BlockName { get; init; } = Node;

    /// <summary>Further block devices that it serves, by their names in /sys/block.</summary>
    public IReadOnlyList<string> Volumes { get; init; } = [];

    /// <summary>Where an operator finds it, if that is not its node in /dev.</summary>
    public string? Location { get; init; }

    /// <summary>What it measures beside its size and progress, such as how full it is.</summary>
    public IReadOnlyList<Measurement> Readings { get; init; } = [];

    /// <summary>
    /// Whether operators put it away in ordinary work, as by an export. It is then missed only if it was at fault.
    /// </summary>
    public bool MayBePutAway { get; init; }

    public override string Name => Node;

    public override string Place => Location ?? $"/dev/{Node}";

    public override bool IsNeeded => MayBePutAway ? Health.IsFault : base.IsNeeded;

    public override string? Series => Kind.Noun;

    /// <summary>Its members, with those of its groups in their place.</summary>
    public IEnumerable<PoolMember> Devices => Members.Any(member => member.Group is not null)
        ? Members.SelectMany(member => member.Group?.Devices ?? [member])
        : Members;

    public override IEnumerable<Measurement> Measure() =>
        [new("size", Bytes, "B"), .. Readings, new("progress", Progress, "%")];

    public override Component Unread(Health why) =>
        (Pool)base.Unread(why) with { Progress = null, Readings = [], Redundancy = null, BadSectors = Health.Ok };
}

public enum MemberRole
{
    Active,
    Spare,

    /// <summary>It has a slot, and not yet all of that slot's data.</summary>
    Rebuilding,

    /// <summary>The pool has failed it, which counts against its disk.</summary>
    Faulty,

    /// <summary>It is out of use, and nothing says that its disk is at fault.</summary>
    Absent,
}

/// <param name="Node">A block device, or the name of a group.</param>
public sealed record PoolMember(string Node, MemberRole Role)
{
    /// <summary>
    /// Its share of the data, from 0. Null for one that has none, such as a spare, a journal or a cache.
    /// </summary>
    public int? Slot { get; init; }

    /// <summary>
    /// What the pool holds against it, in words that follow its name, such as "has 3 checksum errors". It degrades the
    /// pool whatever the member's role.
    /// </summary>
    public string? Finding { get; init; }

    /// <summary>For a member that is a pool within the pool, such as one mirror of several.</summary>
    public Pool? Group { get; init; }

    /// <summary>
    /// False where its name is no block device's, as for a file or a device that the pool cannot find.
    /// </summary>
    public bool HasNode { get; init; } = true;

    /// <summary>The whole block device that it is, or is a part of.</summary>
    public BlockDevice? Device { get; init; }

    /// <summary>The block devices at the bottom of the stack under it.</summary>
    public IReadOnlyList<string> Leaves { get; init; } = [];

    /// <summary>
    /// The keys of the disks under it: none for a file, and several for a logical volume or another array. A kind gives
    /// them itself only for disks that have no block device, as behind a RAID controller.
    /// </summary>
    public IReadOnlyList<string> Disks { get; init; } = [];

    /// <summary>Its disk, if it has just one, before any pool's verdict on it.</summary>
    public Disk? OnlyDisk { get; init; }

    /// <summary>What the disks and pools under its block device say of it. Null if it has none.</summary>
    public Health? Stack { get; init; }

    /// <summary>A pool notices that only at its next I/O.</summary>
    public bool IsUnreachable =>
        (Stack ?? OnlyDisk?.Health) is { State: HealthState.Failed, Cause: HealthCause.NoContact };

    public override string ToString() => OnlyDisk switch
    {
        null => Node,
        { Bay: { } bay } disk => $"{Node} (disk {disk.Identity.Serial ?? disk.Name} in {bay})",
        Disk disk => $"{Node} (disk {disk.Identity.Serial ?? disk.Name})",
    };
}

/// <summary>How many members a pool can do without.</summary>
/// <param name="Slots">How many it has when it is whole.</param>
/// <param name="Tolerated">How many of them may be missing.</param>
public sealed record Redundancy(int Slots, int Tolerated)
{
    /// <summary>Sets of slots that hold the same data. Whatever the count, each set must keep one.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Copies { get; init; } = [];

    /// <summary>The pool's own count of missing members, which is right during a reshape too.</summary>
    public int? ReportedMissing { get; init; }

    public bool HasEveryCopy(IReadOnlySet<int> soundSlots) => Copies.All(slots => slots.Any(soundSlots.Contains));
}

namespace ApplianceAgent.Model;

/// <summary>
/// Tells whether a new component says the same as an earlier one. That one is then used again, and with it all that
/// was made of it. Records are compared whole, so a member that is forgotten here costs only time.
/// </summary>
public static class Likeness
{
    public static bool AreAlike(Component earlier, Component now) => (earlier, now) switch
    {
        _ when ReferenceEquals(earlier, now) => true,
        (Disk before, Disk disk) => AreAlike(before, disk),
        (Pool before, Pool pool) => AreAlike(before, pool, areMembersAlike: AreAlike),
        _ => false,
    };

    /// <summary>The same for a pool that does not know yet what is under its members.</summary>
    public static bool AreAlikeAboveMembers(Pool earlier, Pool now) =>
        ReferenceEquals(earlier, now) || AreAlike(earlier, now, areMembersAlike: AreAlikeAbove);

    /// <summary>Whether both have equal items. It makes no garbage.</summary>
    public static bool HaveEqualItems<T>(IReadOnlyList<T>? earlier, IReadOnlyList<T>? now) =>
        AreAlike(earlier, now, static (before, item) => EqualityComparer<T>.Default.Equals(before, item));

    /// <summary>Whether both have the very same objects.</summary>
    public static bool HaveSameItems<T>(IReadOnlyList<T>? earlier, IReadOnlyList<T>? now)
        where T : class => AreAlike(earlier, now, static (before, item) => ReferenceEquals(before, item));

    private static bool AreAlike<T>(IReadOnlyList<T>? earlier, IReadOnlyList<T>? now, Func<T, T, bool> areAlike)
    {
        if (earlier is null || now is null || ReferenceEquals(earlier, now))
        {
            return ReferenceEquals(earlier, now);
        }

        bool areAll = earlier.Count == now.Count;
        for (int i = 0; areAll && i < earlier.Count; i++)
        {
            areAll = areAlike(earlier[i], now[i]);
        }

        return areAll;
    }

    private static bool AreAlike(Disk earlier, Disk now) =>
        earlier == now
        || (HaveEqualItems(earlier.Nodes, now.Nodes)
            && HaveEqualItems(earlier.PortNames, now.PortNames)
            && HaveEqualItems(earlier.Risks, now.Risks)
            && earlier == now with { Nodes = earlier.Nodes, PortNames = earlier.PortNames, Risks = earlier.Risks });

    private static bool AreAlike(Pool earlier, Pool now, Func<PoolMember, PoolMember, bool> areMembersAlike) =>
        AreAlike(earlier.Members, now.Members, areMembersAlike)
        && AreAlike(earlier.Redundancy, now.Redundancy)
        && HaveEqualItems(earlier.Volumes, now.Volumes)
        && HaveEqualItems(earlier.Readings, now.Readings)
        && earlier == now with
        {
            Members = earlier.Members,
            Redundancy = earlier.Redundancy,
            Volumes = earlier.Volumes,
            Readings = earlier.Readings,
        };

    private static bool AreAlike(Redundancy? earlier, Redundancy? now) => earlier is null || now is null
        ? earlier == now
        : AreAlike(earlier.Copies, now.Copies, HaveEqualItems) && earlier == now with { Copies = earlier.Copies };

    private static bool AreAlike(PoolMember earlier, PoolMember now) =>
        earlier.Device == now.Device && HaveEqualItems(earlier.Leaves, now.Leaves) && earlier.Group == now.Group
        && AreAlikeAbove(earlier, now);

    private static bool AreAlikeAbove(PoolMember earlier, PoolMember now) =>
        HaveEqualItems(earlier.Disks, now.Disks)
        && (earlier.Group is null || now.Group is null
            ? earlier.Group == now.Group
            : AreAlikeAboveMembers(earlier.Group, now.Group))
        && earlier == now with
        {
            Disks = earlier.Disks,
            Group = earlier.Group,
            Device = earlier.Device,
            Leaves = earlier.Leaves,
        };
}

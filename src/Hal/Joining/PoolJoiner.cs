using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Joining;

/// <summary>Finds the disks and bays of each pool's members, and what pools and disks say against each other.</summary>
internal sealed class PoolJoiner
{
    private List<(string Disk, string Pool)> _failed = [];

    public static List<Pool> Join(List<Pool> pools, List<Disk> disks)
    {
        var byKey = disks.ToDictionary(disk => disk.Key);
        ILookup<string, Disk> byNode = disks
            .SelectMany(disk => disk.Nodes, (disk, node) => (Disk: disk, Node: node))
            .ToLookup(use => use.Node, use => use.Disk);
        return [.. pools.Select(WithDisks).Select(pool => pool with { Health = PoolRule.Judge(pool) })];

        Pool WithDisks(Pool pool) => pool with { Members = [.. pool.Members.Select(Locate)] };

        PoolMember Locate(PoolMember member)
        {
            if (member.Group is { } group)
            {
                return member with { Group = WithDisks(group) };
            }

            IEnumerable<Disk> named = member.Disks.Select(byKey.GetValueOrDefault).OfType<Disk>();
            List<Disk> under = [.. member.Leaves.SelectMany(node => byNode[node]).Concat(named).DistinctBy(disk => disk.Key)];
            return member with { Disks = under.ConvertAll(disk => disk.Key), OnlyDisk = under is [Disk only] ? only : null };
        }
    }

    /// <summary>What the pools hold against disks, by the disks' keys.</summary>
    public ILookup<string, Health> JudgeDisks(List<Pool> pools)
    {
        // A path's failure is not its disk's, and a member that is made of several disks does not say which is at fault.
        var byKey = pools.Where(pool => pool is not PathGroup).ToDictionary(pool => pool.Key);
        IEnumerable<(string, string)> faulty =
            from pool in byKey.Values
            from member in pool.Devices
            where member is { Role: MemberRole.Faulty, Disks.Count: 1 }
            select (member.Disks[0], pool.Key);
        _failed = [.. faulty.Union(_failed.Where(IsStillMissed))];
        return _failed.ToLookup(use => use.Disk, use => new Health(HealthState.Failed, $"{byKey[use.Pool].Name} has failed it"));

        // A disk stays failed after "mdadm --remove" while its pool misses it: that is when somebody looks for its bay.
        bool IsStillMissed((string Disk, string Pool) use) =>
            byKey.TryGetValue(use.Pool, out Pool? pool)
            && pool.Health.State != HealthState.Ok
            && !pool.Devices.Any(member => member.Disks.Contains(use.Disk));
    }
}

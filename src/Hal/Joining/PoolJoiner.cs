using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Joining;

/// <summary>Keeps track of the disks that pools have failed.</summary>
internal sealed class PoolJoiner(Notebook notes)
{
    /// <summary>A disk's key, and that of the pool that has failed it.</summary>
    private const string FailedByPool = "failed by pool";

    /// <summary>What the pools hold against disks, by the disks' keys.</summary>
    /// <param name="isSettled">Until then a pool that is not listed may yet be found.</param>
    public ILookup<string, Health> UpdateFailedDisks(List<Pool> pools, bool isSettled)
    {
        // A path's failure is not its disk's.
        var byKey = pools.Where(pool => pool is not PathGroup).ToDictionary(pool => pool.Key);

        // A member that is made of several disks does not say which of them is at fault.
        IEnumerable<Note> faulty =
            from pool in byKey.Values
            from member in pool.Devices
            where member is { Role: MemberRole.Faulty, Disks.Count: 1 }
            select new Note(FailedByPool, member.Disks[0], pool.Key);
        List<Note> failures = [.. faulty.Union(notes.Read(FailedByPool).Where(IsStillMissed))];
        notes.Write(FailedByPool, failures);
        return failures.Where(failure => PoolOf(failure) is not null).ToLookup(
            failure => failure.Key,
            failure => new Health(HealthState.Failed, $"{PoolOf(failure)!.Name} marked it faulty"));

        Pool? PoolOf(Note failure) => byKey.GetValueOrDefault(failure.OtherKey ?? "");

        // A disk stays failed after "mdadm --remove" while its pool misses it: then somebody looks for its bay.
        bool IsStillMissed(Note failure) => PoolOf(failure) is { } pool
            ? pool.Health.State != HealthState.Ok && !pool.Devices.Any(member => member.Disks.Contains(failure.Key))
            : !isSettled;
    }
}

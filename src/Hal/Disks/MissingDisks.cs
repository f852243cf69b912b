using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Disks;

/// <summary>
/// The kernel removes a disk that has died, just when the operator needs its bay and serial number. This keeps it, as
/// failed, while an array misses it or its bay shows a disk without a link. One that was simply taken out is forgotten.
/// </summary>
internal sealed class MissingDisks
{
    private static readonly Health Gone = new(HealthState.Failed, "it has vanished", HealthCause.NoContact);

    private Dictionary<string, Memory> _known = [];

    public DiskBay? LastBayOf(string key) => _known.GetValueOrDefault(key)?.Disk.Bay;

    /// <summary>Forgets a key that its disk has outgrown.</summary>
    public void Forget(string key) => _known.Remove(key);

    /// <summary>Takes this scan's disks, and returns the missing ones.</summary>
    public List<Disk> Recall(List<Disk> present, List<RaidArray> arrays, BayFinder bays)
    {
        ILookup<string, string> arraysByNode = arrays.SelectMany(array => array.Members.SelectMany(member => member.Leaves), (array, node) => (array.Key, node))
            .ToLookup(use => use.node, use => use.Key);
        HashSet<string> troubled = [.. arrays.Where(array => array.Health.State != HealthState.Ok).Select(array => array.Key)];
        HashSet<string> nodesInUse = [.. present.SelectMany(disk => disk.Nodes)];
        HashSet<(string, string)> taken = [.. present.Select(disk => disk.Bay).OfType<DiskBay>().Select(bay => (bay.Shelf.Key, bay.Bay.Key))];
        var known = present.ToDictionary(disk => disk.Key, disk => new Memory(disk, [.. disk.Nodes.SelectMany(node => arraysByNode[node])]));

        List<Disk> missing = [];
        foreach (Memory memory in _known.Values.Where(memory => !known.ContainsKey(memory.Disk.Key)))
        {
            (Disk disk, DiskBay? last) = (memory.Disk, memory.Disk.Bay);
            if (last is not null && taken.Contains((last.Shelf.Key, last.Bay.Key)))
            {
                continue;
            }

            // md notices a vanished member only at its next I/O.
            List<string> nodes = [.. disk.Nodes.Where(node => !nodesInUse.Contains(node))];
            bool isMissed = memory.Arrays.Any(troubled.Contains) || nodes.Exists(node => arraysByNode[node].Any(memory.Arrays.Contains));
            DiskBay? bay = last is null ? null : isMissed ? bays.Find([], last) ?? bays.Current(last) : bays.Current(last);
            bool isInBay = bay?.Bay is { IsInstalled: true, Health.State: not HealthState.Unknown };
            if (isMissed || (isInBay && bay?.Bay is { Health.IsFault: true } or { Addresses: [] }))
            {
                missing.Add(disk with { Health = Gone, Readings = disk.Readings.Lasting, Nodes = nodes, Address = null, Bay = bay });
            }

            if (isMissed || isInBay)
            {
                known[disk.Key] = memory;
            }
        }

        _known = known;
        return missing;
    }

    /// <param name="Arrays">The keys of those that it was in.</param>
    private sealed record Memory(Disk Disk, string[] Arrays);
}

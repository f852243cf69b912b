using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Polling;

/// <summary>
/// The kernel removes an adapter, shelf or NVMe drive that has died, and what is left looks whole. This remembers each
/// until it is back or replaced, or for long enough that its going was meant.
/// </summary>
internal sealed class LostHardware(TimeProvider time)
{
    private static readonly TimeSpan Memory = TimeSpan.FromDays(1);

    private Dictionary<string, List<(MissingThing Thing, long? LostAt)>> _groups = [];

    public void Forget() => _groups = [];

    public List<MissingThing> Recall(Storage storage, List<FcPort> ports)
    {
        Dictionary<string, List<(MissingThing, long?)>> groups = [];
        Renew("ports", ports.Where(port => port.PhysicalHost is null).Select(port =>
            new MissingThing(port.Key, "FC port", port.Names.Name?.ToString() ?? port.Node, port.Node) { IsNeeded = port.Health.State != HealthState.Unavailable }));
        Renew("shelves", storage.Shelves.Select(shelf => new MissingThing(shelf.Key, "shelf", shelf.Name, $"shelf {shelf.Name}")));
        Renew("nvme", storage.Disks.Where(disk => disk.Bus == DiskBus.Nvme).Select(disk => new MissingThing(disk.Key, "disk", $"{disk.Identity}", disk.Location)));
        foreach (Shelf shelf in storage.Shelves)
        {
            Renew(shelf.Key, shelf.Parts.Where(part => part is { Kind: PartKind.PowerSupply or PartKind.Fan, IsInstalled: true }).Select(part =>
                new MissingThing($"{shelf.Key} {part.Key}", "part", part.Name, $"shelf {shelf.Name}") { IsNeeded = part.Health.IsWorking || part.Health.IsFault }));
        }

        _groups = groups;
        return [.. _groups.Values.SelectMany(group => group).Where(entry => entry.LostAt is not null).Select(entry => entry.Thing)];

        void Renew(string group, IEnumerable<MissingThing> found)
        {
            List<(MissingThing Thing, long? LostAt)> before = _groups.GetValueOrDefault(group) ?? [];
            var present = found.ToDictionary(thing => thing.Key);
            int newcomers = present.Keys.Except(before.Select(entry => entry.Thing.Key)).Count();
            groups[group] =
            [
                .. present.Values.Select(thing => (thing, (long?)null)),
                .. before.Where(entry => entry.Thing.IsNeeded && !present.ContainsKey(entry.Thing.Key)).Select(entry => (entry.Thing, LostAt: entry.LostAt ?? time.GetTimestamp()))
                    .Where(entry => time.GetElapsedTime(entry.LostAt) < Memory).Skip(newcomers),
            ];
        }
    }
}

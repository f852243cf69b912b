using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Disks;
using ApplianceAgent.Hal.Enclosures;
using ApplianceAgent.Hal.Raid;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Polling;

/// <summary>Joins disks, shelves and arrays: which bay a disk is in, what it is used for, and what each says of its health.</summary>
internal sealed class StorageMonitor(PollContext context, Attributes root, RaidMonitor raid, LocateLeds leds)
{
    private readonly ShelfMonitor _shelves = new(context, leds);
    private readonly NvmeMonitor _nvme = new(context, root);
    private readonly MissingDisks _missing = new();
    private Dictionary<string, DiskProbe> _disks = [];
    private List<(string Disk, string Array)> _failedByMd = [];

    /// <summary>The visits that are due, the shelves' first.</summary>
    public List<Action> Prepare(List<LogicalUnit> units, Dictionary<ScsiAddress, PathProbe> paths)
    {
        // A unit whose INQUIRY data has turned to nonsense is still the disk that it was.
        List<LogicalUnit> disks = units.FindAll(unit => unit.Identity.IsDisk || (unit.Identity.Type is null && _disks.ContainsKey(unit.Key)));
        bool changed = disks.Count != _disks.Count || !disks.TrueForAll(disk => _disks.ContainsKey(disk.Key));
        _disks = disks.ToDictionary(disk => disk.Key, disk => _disks.GetValueOrDefault(disk.Key) ?? new DiskProbe(context));
        disks.ForEach(disk => _disks[disk.Key].Watch(disk));
        return
        [
            .. _shelves.Prepare(units, paths, hurry: changed),
            .. _nvme.Prepare(),
            .. disks.Select(disk => _disks[disk.Key].Prepare(disk, PathsOf(disk, paths))).OfType<Action>(),
        ];
    }

    /// <summary>The storage, and the units with the faults that were found in them.</summary>
    public (Storage Storage, List<LogicalUnit> Units) Read(List<LogicalUnit> units, List<Adapter> adapters, Dictionary<ScsiAddress, PathProbe> paths)
    {
        (List<Shelf> shelves, Dictionary<string, Health> findings) = _shelves.Read();
        BayFinder bays = new(shelves);
        var ports = adapters.SelectMany(adapter => adapter.Targets).SelectMany(target => target.Paths, (target, path) => (path.Address, target.Port)).ToDictionary();
        List<Disk> present = [.. units.Where(unit => _disks.ContainsKey(unit.Key)).Select(unit => Describe(unit, ports, paths, bays)), .. _nvme.Read()];
        List<RaidArray> arrays = raid.ReadArrays();

        // What now calls itself another kind of device is no missing disk.
        units.Where(unit => !_disks.ContainsKey(unit.Key)).ToList().ForEach(unit => _missing.Forget(unit.Key));
        List<Disk> disks = [.. present, .. _missing.Recall(present, arrays, bays)];

        ILookup<string, Disk> byNode = disks.SelectMany(disk => disk.Nodes, (disk, node) => (disk, node)).ToLookup(use => use.node, use => use.disk);
        arrays = arrays.ConvertAll(array => Join(array, byNode));

        ILookup<string, Health> verdicts = JudgeMembers(arrays);
        disks = disks.ConvertAll(disk => disk with { Health = Health.Worst([disk.Health, .. verdicts[disk.Key], FindingOf(disk.Bay)]) });

        // A disk that cannot tell its health still answers as a unit.
        disks.Where(disk => disk.Health.IsFault).ToList().ForEach(disk => findings[disk.Key] = disk.Health);
        return (
            new Storage(bays.Shelves, disks, arrays, raid.ReadAccelerators(), IsSettled: !_shelves.IsAwaited && !raid.IsAwaited),
            units.ConvertAll(unit => findings.TryGetValue(unit.Key, out Health finding) ? unit with { Health = Include(unit, finding) } : unit));
    }

    private static List<PathProbe> PathsOf(LogicalUnit unit, Dictionary<ScsiAddress, PathProbe> paths) => [.. unit.Paths.Select(path => paths[path.Address])];

    /// <summary>A disk's health has its unit's in it already.</summary>
    private static Health Include(LogicalUnit unit, Health finding) =>
        unit.Identity.IsDisk ? finding : unit.Health.IsWorking ? Health.Worst(unit.Health, finding) : unit.Health;

    /// <summary>Only the drive itself can say that it must be replaced.</summary>
    private static Health FindingOf(DiskBay? bay) => Health.DegradedIf(bay?.Bay.Health.IsFault == true, $"its bay reports a fault: {bay?.Bay.Health.Reason}");

    private static RaidArray Join(RaidArray array, ILookup<string, Disk> byNode)
    {
        List<(ArrayMember Member, List<Disk> Disks)> members = [.. array.Members.Select(member => (member, member.Leaves.SelectMany(node => byNode[node]).DistinctBy(disk => disk.Key).ToList()))];
        IEnumerable<Health> unnoticed =
            from use in members
            where use is { Member.Role: MemberRole.Active, Disks: [{ Health: { State: HealthState.Failed, Cause: HealthCause.NoContact } }] }
            select new Health(HealthState.Degraded, $"its member {use.Member.Node} cannot be reached");
        return array with
        {
            Health = Health.Worst([array.Health, .. unnoticed]),
            Members = [.. members.Select(use => use.Member with { Disks = [.. use.Disks.Select(disk => disk.Key)] })],
        };
    }

    /// <summary>A disk stays failed after "mdadm --remove" while its array misses it: that is when somebody looks for its bay.</summary>
    private ILookup<string, Health> JudgeMembers(List<RaidArray> arrays)
    {
        // A faulty member that is made of several disks does not say which of them is at fault.
        var uses = arrays.SelectMany(array => array.Members, (array, member) => (array, member)).ToList();
        _failedByMd =
        [
            .. uses.Where(use => use.member is { Role: MemberRole.Faulty, Disks.Count: 1 }).Select(use => (use.member.Disks[0], use.array.Key)).Union(_failedByMd.Where(failed =>
                arrays.Exists(array => array.Key == failed.Array && array.Health.State != HealthState.Ok && !array.Members.Any(member => member.Disks.Contains(failed.Disk))))),
        ];
        return _failedByMd.ToLookup(failed => failed.Disk, failed => new Health(HealthState.Failed, $"{arrays.First(array => array.Key == failed.Array).Node} has failed it"));
    }

    private Disk Describe(LogicalUnit unit, Dictionary<ScsiAddress, ScsiPort> ports, Dictionary<ScsiAddress, PathProbe> paths, BayFinder bays)
    {
        DiskBay? last = _missing.LastBayOf(unit.Key);
        foreach (string formerKey in unit.Paths.Select(path => path.FormerUnitKey).OfType<string>())
        {
            _missing.Forget(formerKey);
        }

        // Some shelves give a SATA disk's own name in place of the address that their expander gave it.
        IEnumerable<ScsiName?> addresses = unit.Paths.SelectMany(path => new[] { ports[path.Address].Name, path.Identity.Best(Association.TargetPort)?.AsName() });
        return _disks[unit.Key].Read(unit, PathsOf(unit, paths), ports[unit.Paths[0].Address].Transport) with
        {
            Bay = bays.Find(addresses.Append(unit.Identity.Name).OfType<ScsiName>(), last),
        };
    }
}

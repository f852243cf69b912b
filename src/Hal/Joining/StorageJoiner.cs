using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Joining;

/// <summary>
/// Joins disks, shelves and pools: which bay a disk is in, what it is used for, and what each says of the other's
/// health.
/// </summary>
internal sealed class StorageJoiner(MissingDisks missing, Notebook notes)
{
    private readonly PoolJoiner _pools = new(notes);
    private List<Shelf> _shelves = [];
    private (Unjoined From, Joined Result)? _last;

    /// <summary>Call it when the memory of missing disks or the notes have been changed from outside.</summary>
    public void JoinAnew() => _last = null;

    /// <summary>
    /// The components, joined, with the disks first and with the dead disks and shelves that are still missed.
    /// </summary>
    /// <param name="earlier">Disks that an earlier run has missed, and this one is to miss from now on.</param>
    public List<Component> Join(
        List<Component> found, IReadOnlyList<LogicalUnit> units, List<Loss> earlier, bool isSettled)
    {
        Unjoined now =
            new([.. found.OfType<Disk>()], [.. found.OfType<Pool>()], [.. found.OfType<Shelf>()], units, isSettled);
        Joined? kept = earlier.Count == 0 && _last is { } last && last.From.JoinsAs(now) ? last.Result : null;

        // The last result would stay alive beside the new one.
        _last = null;
        Joined joined = kept ?? JoinDisks(now, earlier);
        _last = (now, joined);
        _shelves = [.. now.Shelves.Concat(joined.GoneShelves).Select(WithOccupiedBays)];
        return
        [
            .. joined.Disks,
            .. joined.Pools,
            .. _shelves,
            .. found.Where(component => component is not (Disk or Pool or Shelf)).Select(WithBacking),
        ];

        Shelf WithOccupiedBays(Shelf shelf) =>
            shelf with { OccupiedBays = joined.OccupiedBays.GetValueOrDefault(shelf.Key) ?? [] };

        Component WithBacking(Component component) =>
            component is LioTarget target ? BackstoreJoiner.Join(target, joined.Devices, units) : component;
    }

    private static Pool Completed(Pool pool)
    {
        Health health = PoolRule.Complete(pool);
        return health == pool.Health ? pool : pool with { Health = health };
    }

    /// <summary>A bay's fault only degrades its disk: only the drive itself can say that it must be replaced.</summary>
    private static Disk WithFindings(Disk disk, IEnumerable<Health> ofPools)
    {
        Health ofBay = disk.Bay?.Bay.Health is { IsFault: true } fault
            ? new Health(HealthState.Degraded, $"its bay reports a fault: {fault.Reason}")
            : Health.Ok;
        var health = Health.Worst([disk.Health, .. ofPools, ofBay]);
        return health == disk.Health ? disk : disk with { Health = health };
    }

    private Joined JoinDisks(Unjoined from, List<Loss> earlier)
    {
        BayFinder bays = new(from.Shelves, _shelves);
        earlier.ForEach(loss => missing.Add(loss.Thing, loss.Disk!, bays));
        BayClaims claims = new(bays, from.Disks, from.Units);
        List<Disk> present = from.Disks.ConvertAll(disk => InBay(disk, bays, claims));
        ForgetOutgrownKeys(present, from.Units);

        List<Disk> disks =
            [.. present, .. missing.Update(present, from.Pools.FindAll(pool => pool is not PathGroup), bays)];
        PoolStack stack = new(from.Pools, disks, from.Units);
        ILookup<string, Health> verdicts = _pools.UpdateFailedDisks(stack.Pools, from.IsSettled);
        var occupied = disks
            .Select(disk => disk.Bay)
            .OfType<DiskBay>()
            .GroupBy(bay => bay.Shelf.Key, bay => bay.Bay.Key)
            .ToDictionary(shelf => shelf.Key, shelf => shelf.ToHashSet());
        return new Joined(
            disks.ConvertAll(disk => WithFindings(AsVolume(disk), verdicts[disk.Key])),
            stack.Pools.ConvertAll(Completed),
            bays.GoneShelves,
            occupied,
            stack.Devices);

        Disk AsVolume(Disk disk) => disk.Nodes is [string node, ..] && stack.PoolAt(node) is RaidArray array
            ? ControllerJoiner.AsVolumeOf(disk, array)
            : disk;
    }

    private Disk InBay(Disk disk, BayFinder bays, BayClaims claims) =>
        disk with { Bay = bays.Find(claims.Of(disk), missing.LastBayOf(disk.Key)) };

    /// <summary>
    /// A disk that has told more of its name, or now calls itself another kind of device, is not missing.
    /// </summary>
    private void ForgetOutgrownKeys(List<Disk> present, IReadOnlyList<LogicalUnit> units)
    {
        IEnumerable<string> otherUnits = units.Select(unit => unit.Key).Except(present.Select(disk => disk.Key));
        IEnumerable<string> formerKeys = units
            .SelectMany(unit => unit.Paths)
            .Select(path => path.FormerUnitKey)
            .OfType<string>();
        foreach (string key in otherUnits.Concat(formerKeys))
        {
            missing.Forget(key);
        }
    }

    private sealed record Unjoined(
        List<Disk> Disks, List<Pool> Pools, List<Shelf> Shelves, IReadOnlyList<LogicalUnit> Units, bool IsSettled)
    {
        /// <summary>Time plays no part in the join, so the same disks, pools and bays give the same result.</summary>
        public bool JoinsAs(Unjoined other) =>
            IsSettled == other.IsSettled
            && Likeness.HaveEqualItems(Units, other.Units)
            && Likeness.HaveSameItems(Disks, other.Disks)
            && Likeness.HaveSameItems(Pools, other.Pools)
            && Shelves.Count == other.Shelves.Count
            && Shelves.Zip(other.Shelves, BayFinder.HaveSameBays).All(isSame => isSame);
    }

    /// <param name="OccupiedBays">Their keys, by their shelves' keys.</param>
    private sealed record Joined(
        List<Disk> Disks,
        List<Pool> Pools,
        List<Shelf> GoneShelves,
        Dictionary<string, HashSet<string>> OccupiedBays,
        StackJudge Devices);
}

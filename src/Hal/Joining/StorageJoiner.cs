using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Joining;

/// <summary>Joins disks, shelves and pools: which bay a disk is in, what it is used for, and what each says of the other's health.</summary>
internal sealed class StorageJoiner(TimeProvider time)
{
    private readonly MissingDisks _missing = new(time);
    private readonly PoolJoiner _pools = new();

    /// <summary>The components, joined, with the disks first and with the dead disks and shelves that are still missed.</summary>
    public List<Component> Join(List<Component> found, IReadOnlyList<LogicalUnit> units)
    {
        BayFinder bays = new([.. found.OfType<Shelf>()]);
        List<Disk> present = [.. found.OfType<Disk>().Select(disk => disk with { Bay = bays.Find(disk.PortNames, _missing.LastBayOf(disk.Key)) })];
        ForgetOutgrownKeys(present, units);

        List<Pool> unjoined = [.. found.OfType<Pool>()];
        List<Disk> disks = [.. present, .. _missing.Recall(present, unjoined.FindAll(pool => pool is not PathGroup), bays)];
        List<Pool> pools = PoolJoiner.Join(unjoined, disks);
        ILookup<string, Health> verdicts = _pools.JudgeDisks(pools);

        ILookup<string?, string> occupied = disks.Where(disk => disk.Bay is not null).ToLookup(disk => disk.Parent, disk => disk.Bay!.Bay.Key);
        return
        [
            .. disks.Select(disk => WithFindings(disk, verdicts[disk.Key])),
            .. pools,
            .. bays.Shelves.Select(shelf => shelf with { OccupiedBays = occupied[shelf.Key].ToHashSet() }),
            .. found.Where(component => component is not (Disk or Pool or Shelf)),
        ];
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

    /// <summary>A disk that has told more of its name, or now calls itself another kind of device, is not missing.</summary>
    private void ForgetOutgrownKeys(List<Disk> present, IReadOnlyList<LogicalUnit> units)
    {
        IEnumerable<string> otherUnits = units.Select(unit => unit.Key).Except(present.Select(disk => disk.Key));
        IEnumerable<string> formerKeys = units.SelectMany(unit => unit.Paths).Select(path => path.FormerUnitKey).OfType<string>();
        foreach (string key in otherUnits.Concat(formerKeys))
        {
            _missing.Forget(key);
        }
    }
}

using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Joining;

/// <summary>
/// Which bays a disk's addresses point to, for one scan. An adapter makes up the addresses of its SATA disks, and its
/// like makes up the same. So an address that may not be unique counts only on its own adapter, and for one disk.
/// </summary>
internal sealed class BayClaims(BayFinder bays, List<Disk> disks, IReadOnlyList<LogicalUnit> units)
{
    // The NAA formats that hold a maker's IEEE number. Adapters make up addresses such as 4433221100000000.
    private const int NaaShift = 4, IeeeExtended = 2, IeeeRegistered = 5, IeeeRegisteredExtended = 6;

    private readonly ILookup<ScsiName, Disk> _byAddress = disks
        .SelectMany(disk => disk.PortNames, (disk, address) => (Disk: disk, Address: address))
        .Where(use => bays.Showing(use.Address).Any())
        .ToLookup(use => use.Address, use => use.Disk);

    private Dictionary<string, LogicalUnit>? _units;

    public IEnumerable<DiskBay> Of(Disk disk) => disk.PortNames.SelectMany(address => Of(disk, address));

    private static bool IsWorldWide(ScsiName address) =>
        address.Octets.Span is [byte first, ..]
            && first >> NaaShift is IeeeExtended or IeeeRegistered or IeeeRegisteredExtended;

    private IEnumerable<DiskBay> Of(Disk disk, ScsiName address)
    {
        IEnumerable<DiskBay> showing = bays.Showing(address);
        IEnumerable<Disk> owners = _byAddress[address];
        if (!owners.Any())
        {
            return [];
        }

        if (IsWorldWide(address) && owners.Count() == 1 && showing.Count() == 1)
        {
            return showing;
        }

        // The LUNs of one target, as of a disk with two actuators, do share a bay.
        List<Disk> rivals = [.. owners.Where(other => !TargetsOf(other).Intersect(TargetsOf(disk)).Any())];
        return showing.Where(bay => Reaches(disk, bay) && !rivals.Exists(rival => Reaches(rival, bay)));
    }

    private bool Reaches(Disk disk, DiskBay bay) =>
        TargetsOf(disk).Any(target => bays.HostsOf(bay).Contains(target.Host));

    private IEnumerable<ScsiAddress> TargetsOf(Disk disk)
    {
        _units ??= units.ToDictionary(unit => unit.Key);
        return _units.GetValueOrDefault(disk.Key)?.Paths.Select(path => path.Address with { Lun = 0 }) ?? [];
    }
}

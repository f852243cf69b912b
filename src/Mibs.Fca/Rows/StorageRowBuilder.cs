using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>Puts disks, arrays and parts in boxes.</summary>
internal sealed class StorageRowBuilder(IndexStore indexes, CompaqOptions options)
{
    private const uint DrivesInBox = 256, AcceleratorSlots = 256;

    private Dictionary<string, uint> _boxOfArray = [];
    private (Sources Sources, Placement Result)? _last;

    public StorageRows Build(Inventory inventory)
    {
        // The machine comes first, and so is always box 1. BackplaneTable says why that matters.
        Storage storage = inventory.Storage;
        Board board = inventory.Board;
        Box machine = MachineBox(0, board);
        var shelves = storage.Shelves.ToDictionary(shelf => shelf.Key);
        List<Box> shelfBoxes = [.. storage.Shelves.Select(shelf => BoxOf(shelf.Key, shelf.Name, shelf.Identity))];
        Sources sources = new([machine, .. shelfBoxes], storage.Disks, storage.Pools, NetworkHostsOf(inventory));

        Placement? kept = _last is { } last && last.Sources.GiveSameRowsAs(sources) ? last.Result : null;

        // The last rows would stay alive beside the new ones.
        _last = null;
        Placement placed = kept is null ? Place(sources, storage, board) : Renew(kept);
        _last = (sources, placed);
        return new StorageRows(
            placed.Boxes.ConvertAll(box => RowOf(box, shelves.GetValueOrDefault(box.Key), inventory, placed)),
            placed.Disks,
            placed.Arrays,
            placed.Spares,
            [.. storage.Accelerators.Select(accelerator => RowOf(accelerator, board))],
            storage.IsSettled);
    }

    private static List<DiskRow> DisksOf(
        RaidArray array, Dictionary<string, DiskRow> disks, params MemberRole[] roles) =>
        [.. array.Devices.Where(member => roles.Contains(member.Role)).SelectMany(member => member.Disks).Distinct().Select(key => disks[key])];

    /// <summary>
    /// md sends a spare no I/O, so it goes on listing one that is dead. Until an array is started, md calls every
    /// member a spare.
    /// </summary>
    private static List<DiskRow> AvailableSparesOf(RaidArray array, Dictionary<string, DiskRow> disks)
    {
        if (array.Activity == ArrayActivity.Inactive)
        {
            return [];
        }

        List<DiskRow> spares = DisksOf(array, disks, MemberRole.Spare);
        spares.RemoveAll(row => row.Disk.Health is { State: HealthState.Failed } or { Cause: HealthCause.NoContact });
        return spares;
    }

    /// <summary>The SCSI hosts that lead to a storage network, and so out of the machine.</summary>
    private static HashSet<uint> NetworkHostsOf(Inventory inventory) =>
    [
        .. from adapter in inventory.Adapters
           where adapter.Port.Transport is Transport.FibreChannel or Transport.Iscsi or Transport.Srp
           from target in adapter.Targets.Take(1)
           select target.Paths[0].Address.Host,
    ];

    private static IEnumerable<SpareRow> SparesOf(RaidArray array, Dictionary<string, DiskRow> disks)
    {
        DiskRow? replaced = DisksOf(array, disks, MemberRole.Faulty) is [DiskRow only] ? only : null;
        return
            from member in array.Devices
            where member is { Role: MemberRole.Spare or MemberRole.Rebuilding, Disks.Count: 1 } && array.Activity != ArrayActivity.Inactive
            let isBuilding = member.Role == MemberRole.Rebuilding
            select new SpareRow(disks[member.Disks[0]], isBuilding, isBuilding ? array.Progress : null, isBuilding ? replaced : null);
    }

    private static PartTable TableOf(Part part) => part switch
    {
        { Kind: PartKind.PowerSupply } => PartTable.Supplies,
        { Kind: PartKind.Fan } => PartTable.Fans,
        { Reading.Quantity: Quantity.Celsius, IsInstalled: true } => PartTable.Temperatures,
        _ => PartTable.None,
    };

    private uint BoxIndexOf(string key) => indexes.LimitedIndexOf("fca.box", key, ushort.MaxValue);

    private uint ArrayIndexOf(RaidArray array) => indexes.LimitedIndexOf("fca.array", array.Key, ushort.MaxValue);

    private Box BoxOf(string key, string name, DeviceIdentity identity) =>
        new(key, BoxIndexOf(key), name, identity.Serial);

    private Box MachineBox(uint number, Board board) => BoxOf(
        $"controller {number}", number == 0 ? options.HostName : $"{number + 1} {options.HostName}", board.Identity);

    /// <summary>An index that nobody asks for counts as gone, and may be given away.</summary>
    private Placement Renew(Placement kept)
    {
        kept.Boxes.ForEach(box => BoxIndexOf(box.Key));
        kept.Arrays.ForEach(row => ArrayIndexOf(row.Array));
        return kept;
    }

    private Placement Place(Sources sources, Storage storage, Board board)
    {
        Box machine = sources.Boxes[0];
        List<DiskRow> disks =
            PlaceDisks(storage, sources.Boxes.ToDictionary(box => box.Key), board, sources.NetworkHosts);
        var boxes = sources.Boxes
            .Concat(disks.Select(disk => disk.Box))
            .DistinctBy(box => box.Index)
            .ToDictionary(box => box.Index);

        var byKey = disks.ToDictionary(row => row.Disk.Key);
        List<ArrayRow> arrays =
            [.. storage.Arrays.Select(array => RowOf(array, byKey, boxes, machine, storage.Accelerators))];
        _boxOfArray = arrays.ToDictionary(row => row.Array.Key, row => row.Box.Index);
        IEnumerable<SpareRow> spares = storage.Arrays
            .SelectMany(array => SparesOf(array, byKey))
            .OrderByDescending(spare => spare.IsBuilding)
            .DistinctBy(spare => spare.Disk.Disk.Key);
        return new Placement([.. boxes.Values], disks, arrays, [.. spares]);
    }

    private Blinker BlinkerOf(IEnumerable<DiskRow> disks) =>
        new(options.Leds, [.. disks.Select(row => row.Disk.Bay).OfType<DiskBay>()]);

    private List<DiskRow> PlaceDisks(
        Storage storage, Dictionary<string, Box> shelves, Board board, HashSet<uint> networkHosts)
    {
        HashSet<string> inArrays =
            [.. storage.Arrays.SelectMany(array => array.Devices).SelectMany(member => member.Disks)];
        HashSet<(uint, uint)> taken = [];
        return [.. storage.Disks.Select(Place)];

        DiskRow Place(Disk disk)
        {
            (Box box, uint index) = InShelf(disk) ?? InMachine(disk);
            return new DiskRow(
                box,
                index,
                disk,
                inArrays.Contains(disk.Key),
                new Blinker(options.Leds, disk.Bay is { } bay ? [bay] : []))
            {
                IsOnNetwork = disk.Address is { } address && networkHosts.Contains(address.Host),
            };
        }

        // The second unit of a dual-actuator disk shares its bay, and goes past the shelf's last.
        (Box, uint)? InShelf(Disk disk)
        {
            if (disk.Bay is not { } bay)
            {
                return null;
            }

            Box box = shelves[bay.Shelf.Key];
            uint index = (uint)bay.Position;
            while (index < DrivesInBox && !taken.Add((box.Index, index)))
            {
                index += (uint)bay.Shelf.BayCount;
            }

            return index < DrivesInBox ? (box, index) : null;
        }

        (Box, uint) InMachine(Disk disk)
        {
            (uint box, uint index) = Math.DivRem(indexes.IndexOf("fca.disk", disk.Key) - 1, DrivesInBox);
            return (MachineBox(box, board), index);
        }
    }

    private ArrayRow RowOf(
        RaidArray array,
        Dictionary<string, DiskRow> disks,
        Dictionary<uint, Box> boxes,
        Box machine,
        IReadOnlyList<Accelerator> accelerators)
    {
        // Its row must not move just when its first member has failed.
        List<DiskRow> members = DisksOf(array, disks, MemberRole.Active, MemberRole.Rebuilding);
        Box box = (array.Health.State == HealthState.Ok ? null : boxes.GetValueOrDefault(_boxOfArray.GetValueOrDefault(array.Key))) ?? members.FirstOrDefault()?.Box ?? machine;
        return new ArrayRow(
            box,
            ArrayIndexOf(array),
            array,
            Conditions.Of(RollUps.OfArray(array, members.Select(member => member.Disk))),
            IndexesOf(members, MemberRole.Active, MemberRole.Rebuilding),
            IndexesOf(AvailableSparesOf(array, disks), MemberRole.Spare),
            DisksOf(array, disks, MemberRole.Rebuilding).Find(disk => disk.Box.Index == box.Index)?.Index,
            accelerators.FirstOrDefault(cache => cache.Backing == array.Node || array.Members.Any(member => member.Node == cache.Node)),
            BlinkerOf(DisksOf(array, disks, Enum.GetValues<MemberRole>())));

        // The list has no room for a box.
        byte[]? IndexesOf(List<DiskRow> found, params MemberRole[] roles) =>
            found.TrueForAll(disk => disk.Box.Index == box.Index)
            && !array.Devices.Any(member => roles.Contains(member.Role) && member.Disks.Count == 0)
                ? [.. found.Select(disk => (byte)disk.Index)]
                : null;
    }

    private AcceleratorRow RowOf(Accelerator accelerator, Board board) =>
        new(
            MachineBox(0, board),
            indexes.LimitedIndexOf("fca.accelerator", accelerator.Key, AcceleratorSlots) - 1,
            accelerator);

    private BoxRow RowOf(Box box, Shelf? shelf, Inventory inventory, Placement placed)
    {
        // The machine's first box also answers for what has vanished.
        Inventory? machine = box == placed.Boxes[0] ? inventory : null;
        IEnumerable<DiskRow> disks = placed.DisksByBox[box.Index];
        IEnumerable<ArrayRow> arrays = placed.ArraysByBox[box.Index];
        Board? board = machine?.Board;
        IEnumerable<Part> own = shelf?.Parts ?? board?.Parts.Where(part => part.IsInstalled) ?? [];
        List<PartRow> parts = [.. own.Select(part => RowOf(box, part, null))];
        Health health = shelf is not null ? RollUps.OfShelf(shelf)
            : machine is null ? Health.Ok
            : RollUps.OfController(machine);
        if (board?.Ups is { } ups)
        {
            parts.Add(RowOf(box, new Part("ups", PartKind.PowerSupply, "UPS", 0, ups.Health), ups));
        }

        return new BoxRow(
            box,
            shelf?.Identity ?? inventory.Board.Identity,
            shelf,
            health,
            parts,
            Conditions.WorstOrNone(disks.Where(row => row.IsJudged).Select(row => row.Condition)),
            Conditions.WorstOrNone(arrays.Select(row => row.Condition)),
            BlinkerOf(disks));
    }

    private PartRow RowOf(Box box, Part part, Ups? ups) =>
        TableOf(part) is not PartTable.None and var table
            ? new PartRow(box, table, indexes.IndexOf($"fca.box.{box.Index}.{table}", part.Key), part, ups)
            : new PartRow(box, PartTable.None, 0, part);

    /// <summary>All that the rows of disks and arrays are made of. No sensor of a shelf is among it.</summary>
    /// <param name="Boxes">The machine's first, and the shelves'.</param>
    private sealed record Sources(
        List<Box> Boxes, IReadOnlyList<Disk> Disks, IReadOnlyList<Pool> Pools, HashSet<uint> NetworkHosts)
    {
        public bool GiveSameRowsAs(Sources other) =>
            Boxes.SequenceEqual(other.Boxes)
            && Likeness.HaveSameItems(Disks, other.Disks)
            && Likeness.HaveSameItems(Pools, other.Pools)
            && NetworkHosts.SetEquals(other.NetworkHosts);
    }

    private sealed record Placement(List<Box> Boxes, List<DiskRow> Disks, List<ArrayRow> Arrays, List<SpareRow> Spares)
    {
        public ILookup<uint, DiskRow> DisksByBox { get; } = Disks.ToLookup(row => row.Box.Index);

        public ILookup<uint, ArrayRow> ArraysByBox { get; } = Arrays.ToLookup(row => row.Box.Index);
    }
}

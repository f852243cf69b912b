using System.Text;
using ApplianceAgent.Devices.Peripherals;
using static ApplianceAgent.Simulation.Mock.MockFiles;
using static ApplianceAgent.Simulation.Mock.MockFolders;

namespace ApplianceAgent.Simulation.Mock;

/// <summary>A mock's NVMe drives, multipath maps and pools: their sysfs folders, and their answers.</summary>
internal sealed class MockBlocks
{
    private const int ChunkBytes = 512 * 1024;

    private readonly MockSpec _spec;
    private readonly List<MockUnit> _paths;
    private readonly Dictionary<string, Map> _maps;
    private readonly ILookup<string?, (string Node, MockDisk? Disk)> _bySerial;

    public MockBlocks(MockSpec spec, IEnumerable<MockUnit> units)
    {
        _spec = spec;
        _paths = [.. units.Where(unit => unit.Block is not null)];
        _maps = _paths
            .Where(unit => spec.Multipath && unit.Device.Paths.Length > 1)
            .GroupBy(unit => unit.Device, ReferenceEqualityComparer.Instance)
            .Select((paths, number) => new Map($"dm-{number}", [.. paths]))
            .ToDictionary(map => map.Node);
        _bySerial = _maps.Values.Select(map => (map.Device.Serial, map.Node, map.Device.Disk))
            .Concat(_paths.Select(unit => (unit.Device.Serial, unit.Block!, unit.Device.Disk)))
            .Concat((spec.Nvme ?? []).Select((drive, number) => ((string?)drive.Serial, $"nvme{number}n1", drive.Disk)))
            .ToLookup(disk => disk.Item1, disk => (disk.Item2, disk.Item3));
    }

    private IEnumerable<MockZpool> Zpools => (_spec.Zfs ?? []).Select(pool => new MockZpool(pool, _bySerial));

    public MockNode ZfsStatistics() => Each(Zpools, pool => pool.Name, pool => Folder(("state", Text(pool.State))));

    public static MockNode SizeOf<T>(Func<T, MockDisk?> disk) =>
        FileOf<T>(subject => Line($"{disk(subject)!.Sectors}"), exists: subject => disk(subject) is not null);

    public MockNode Nvme() => Folder([.. (_spec.Nvme ?? []).Select(NvmeController)]);

    public MockNode Block()
    {
        MockNode path = At("dev", FileOf<MockUnit>(unit => Line($"{DeviceNumber(unit)}")));
        MockNode map = Folder(
            ("dm", Folder(
                ("name", FileOf<Map>(map => Line($"mpath-{map.Node}"))),
                ("uuid", FileOf<Map>(map => Line($"mpath-3{map.Device.Wwn}"))))),
            ("slaves", EachOf<Map, MockUnit>(map => map.Paths, unit => unit.Block!, Folder())));
        MockNode member = Folder(
            ("state", FileOf<MdMember>(member => Line($"{member.State}"))),
            ("slot", FileOf<MdMember>(member => member.Slot is { } slot ? Line($"{slot}") : Line($"none"))));
        List<MdArray> arrays = [.. (_spec.Arrays ?? []).Select((array, number) => Md(number, array, member))];
        return Merge(
            Each(_paths, unit => unit.Block!, _ => path),
            Folder([.. (_spec.Nvme ?? []).Select((_, number) => ($"nvme{number}n1", (MockNode?)Folder()))]),
            Each(_maps.Values, each => each.Node, _ => map),
            Each(arrays, array => array.Node, array => array.Folder));
    }

    public byte[]? Answer(PeripheralRequest request) => request switch
    {
        NvmeRequest nvme => Answer(nvme),
        MegaRaidRequest or MegaRaidDiskRequest => MockMegaRaidMachine.Answer(_spec.Megaraid ?? [], request),
        MapStatusRequest map => _maps.GetValueOrDefault(map.Node)?.Status,
        ZpoolRequest zpool => Answer(zpool),
        _ => null,
    };

    private static string DeviceNumber(MockUnit unit) => $"8:{unit.Number * 16}";

    private static (string, MockNode?) NvmeController(MockNvme drive, int number) => ($"nvme{number}", Folder(
        ("model", Text(drive.Model)),
        ("serial", Text(drive.Serial)),
        ("firmware_rev", Text(drive.Revision)),
        ("state", Text("live")),
        ($"nvme{number}n1", Folder(("size", Text(drive.Disk?.Sectors))))));

    private byte[]? Answer(NvmeRequest request) =>
        (_spec.Nvme ?? []).Where((_, number) => request.Controller == $"nvme{number}").FirstOrDefault() is { } drive
            ? MockNvmePages.Of(drive.Disk ?? new MockDisk(), request.Page)
            : null;

    private byte[]? Answer(ZpoolRequest request) =>
        Zpools.FirstOrDefault(pool => pool.Name == request.Pool)?.Answer(request.Query);

    private MdArray Md(int number, MockArray array, MockNode memberFolder)
    {
        // A member that is not on the machine has been removed from its array.
        List<int> missing = [.. array.Members.Index().Where(member => array.Faulty?.Contains(member.Item) == true || !_bySerial.Contains(member.Item)).Select(member => member.Index)];
        bool rebuilds = array.Rebuild is not null && missing.Count > 0 && array.Spares?.Length > 0;
        IEnumerable<(string Serial, string State, int? Slot)> members = array.Members
            .Select((serial, slot) => missing.Contains(slot) ? (serial, "faulty", null) : (serial, "in_sync", (int?)slot))
            .Concat((array.Spares ?? []).Select((serial, order) => (serial, array.Faulty?.Contains(serial) == true ? "faulty" : "spare", rebuilds && order == 0 ? missing[0] : (int?)null)));
        int count = array.Members.Length;
        int dataMembers = array.Level switch { "raid1" => 1, "raid10" => count / 2, "raid4" or "raid5" => count - 1, "raid6" => count - 2, _ => count };
        ulong? memberSectors = array.Members
            .SelectMany(serial => _bySerial[serial])
            .Min(member => member.Disk?.Sectors);
        IEnumerable<MdMember> present =
            from member in members
            where _bySerial.Contains(member.Serial)
            select new MdMember(_bySerial[member.Serial].First().Node, member.State, member.Slot);
        MockNode folder = Folder(("size", Text(memberSectors * (ulong)Math.Max(0, dataMembers))), ("md", Merge(
            Folder(
                ("level", Text(array.Level)),
                ("uuid", Text($"{number + 1:x8}-6d64-4000-8000-000000000000")),
                ("array_state", Text("clean")),
                ("raid_disks", Text(count)),
                ("layout", Text(array.Level == "raid10" ? 0x102 : 0)),
                ("chunk_size", Text(array.Level == "raid1" ? 0 : ChunkBytes)),
                ("degraded", Text(missing.Count)),
                ("sync_action", Text(rebuilds ? "recover" : "idle")),
                ("sync_completed", Text(rebuilds ? $"{array.Rebuild} / 100" : "none"))),
            Each(present, member => $"dev-{member.Node}", _ => memberFolder))));
        return new MdArray($"md{number}", folder);
    }

    private sealed record Map(string Node, MockUnit[] Paths)
    {
        public MockDevice Device => Paths[0].Device;

        public byte[] Status { get; } =
            Encoding.ASCII.GetBytes($"2 0 0 0 1 1 A 0 {Paths.Length} 0{string.Concat(Paths.Select(StatusOf))}");

        private static string StatusOf(MockUnit path) =>
            $" {DeviceNumber(path)} {(path.Path.MultipathFailed ? "F 1" : "A 0")}";
    }

    private sealed record MdArray(string Node, MockNode Folder);

    private sealed record MdMember(string Node, string State, int? Slot);
}

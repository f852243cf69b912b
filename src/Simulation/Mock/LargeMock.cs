using ApplianceAgent.Model;

namespace ApplianceAgent.Simulation.Mock;

/// <summary>The machine that speed and memory are measured on.</summary>
internal static class LargeMock
{
    private const int Disks = 1000, Shelves = 12, Bays = 84, ArrayDisks = 12, Drives = 24, Slots = 5000, Cartridges = 4000, ExportedLuns = 500, Targets = 20;
    private const uint FcHost = 2;

    private static readonly MockLoad DiskLoad = new(Commands: 120, ReadMegabytes: 6, WriteMegabytes: 3);
    private static readonly MockDisk Healthy = new(Gigabytes: 20_000, Celsius: 34, PowerOnHours: 8000);

    public static MockSpec Build() => new(
        Kernel: "6.12.0-mock",
        Adapters:
        [
            new(0, MockTransport.Sas, "mpt3sas", "500605b000000100"),
            new(1, MockTransport.Sas, "mpt3sas", "500605b000000200"),
            new(FcHost, MockTransport.Fc, "qla2xxx", "21000024ff000001", "20000024ff000001", "010100"),
        ],
        Devices:
        [
            .. Enumerable.Range(0, Shelves).Select(shelf => DualPath(DeviceType.Enclosure, "JBOD-84", $"SHELF{shelf:d4}", shelf, null) with { Shelf = Shelf(shelf) }),
            .. Enumerable.Range(0, Disks).Select(disk => DualPath(DeviceType.Disk, "HDD-20T-SAS", DiskSerial(disk), Shelves + disk, DiskLoad) with { Disk = Healthy }),
            .. Enumerable.Range(0, Drives).Select(drive => OnFabric(DeviceType.Tape, "LTO9-FC", DriveSerial(drive), drive, lun: 0)),
            OnFabric(DeviceType.Changer, "LIBRARY-5000", "LIBRARY0001", target: 0, lun: 1) with
            {
                Library = new MockLibrary(
                    Slots,
                    Cartridges: Enumerable.Range(1, Cartridges).ToDictionary(slot => slot, slot => $"T{slot:d5}L9"),
                    Bays: [.. Enumerable.Range(0, Drives).Select(drive => new MockBay(DriveSerial(drive)))]),
            },
        ],
        Multipath: true,
        Arrays: [.. Enumerable.Range(0, Disks).Select(DiskSerial).Chunk(ArrayDisks).Select(members => new MockArray("raid6", members))],
        Lio: new MockLio(
            [.. Enumerable.Range(0, ExportedLuns).Select(lun => new MockBackstore(Volume(lun), $"{lun + 1:x8}-0000-4000-8000-000000000000", DiskLoad))],
            [.. Enumerable.Range(0, ExportedLuns).Chunk(ExportedLuns / Targets).Select((luns, target) => new MockTarget(
                "iscsi",
                $"iqn.2026-01.com.example:target{target:d2}",
                [.. luns.Select(Volume)],
                [new MockInitiator($"iqn.2026-01.com.example:host{target:d2}", LoggedIn: true)]))]));

    private static MockShelf Shelf(int number) => new(
        [.. Enumerable.Range(number * Bays, Bays).Select(disk => disk < Disks ? DiskSerial(disk) : null)],
        [
            .. Enumerable.Repeat(new MockElement(MockElementType.Supply), 2),
            .. Enumerable.Repeat(new MockElement(MockElementType.Fan, Value: 7200), 5),
            .. Enumerable.Repeat(new MockElement(MockElementType.Temperature, Value: 29, Limit: 55), 6),
            .. Enumerable.Repeat(new MockElement(MockElementType.Module), 2),
        ]);

    private static string DiskSerial(int number) => $"DISK{number:d6}";

    private static string DriveSerial(int number) => $"DRIVE{number:d5}";

    private static string Volume(int number) => $"volume{number:d3}";

    private static MockDevice DualPath(DeviceType type, string product, string serial, int target, MockLoad? load) => new(
        type,
        "EXAMPLE",
        product,
        [new MockPath($"0:0:{target}:0", $"5000c500{target:x7}1"), new MockPath($"1:0:{target}:0", $"5000c500{target:x7}2")],
        "0104",
        serial,
        Wwn: $"5000c500{target:x7}3",
        TargetName: $"5000c500{target:x7}0",
        load);

    // The changer is LUN 1 of the first drive, as in most libraries.
    private static MockDevice OnFabric(DeviceType type, string product, string serial, int target, int lun) => new(
        type,
        "EXAMPLE",
        product,
        [new MockPath($"{FcHost}:0:{target}:{lun}", $"50050763{target:x7}1", $"02{target + 1:x2}00")],
        "Q3F4",
        serial,
        Wwn: $"50050763{target:x7}{lun + 2}",
        TargetName: $"50050763{target:x7}0");
}

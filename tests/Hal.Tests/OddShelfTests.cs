using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Model;
using static ApplianceAgent.Hal.Tests.SesBuilder;

namespace ApplianceAgent.Hal.Tests;

/// <summary>Enclosures that have no status, and those that share an identifier or their disks' addresses.</summary>
public sealed class OddShelfTests : IDisposable
{
    private const string First = "0:0:9:0", Second = "1:0:9:0", OneBay = "00000000 01000000";
    private const byte NoType = 0x00;

    private static readonly byte[] MadeUp = [0x44, 0x33, 0x22, 0x11, 0x03, 0, 0, 0];

    private readonly Bench _bench = new();

    /// <param name="list">Page 00h.</param>
    /// <param name="answer">What it sends for page 02h. Null refuses it.</param>
    [Theory]
    [InlineData(NoType, "", null, false)]
    [InlineData(NoType, "", "08 00 00 00", false)]
    [InlineData(Fan, "00 00 00 02 00 01", null, false)]
    [InlineData(Fan, "00 00 00 02 00 01", "00 00 00 02 00 01", false)]
    [InlineData(Fan, "00 00 00 03 00 01 02", null, true)]
    [InlineData(Fan, "00 00 00 03 00 01", null, true)]
    [InlineData(Fan, "00 00 00 03 00 00 00", null, true)]
    [InlineData(Fan, "00 00 00 02 00 01", "09 01 00 00", true)]
    [InlineData(Fan, "", "02 00 00 0c 00 00 00 00 00 00 00 00 00 00 00 00", true)]
    [InlineData(Fan, "", "02 00 00 04 00 00 00 00", true)]
    public void A_status_is_missed_only_where_there_should_be_one(byte type, string list, string? answer, bool isMissed)
    {
        Plug(First, Configuration((type, 1)));
        _bench.Override = (_, command) => command.Cdb switch
        {
            [0x1C, _, 0x00, ..] when list != "" => new ScsiReply(Outcome.Good, Bench.Hex(list)),
            [0x1C, _, 0x02, ..] when answer is not null => new ScsiReply(Outcome.Good, Bench.Hex(answer)),
            _ => null,
        };
        for (int poll = 0; poll < 5; poll++)
        {
            List<Component> problems = [.. _bench.Poll().Problems];
            Assert.Equal(isMissed, problems.Count > 0);
            Assert.All(problems, problem => Assert.Equal(HealthState.Unknown, problem.Health.State));
        }
    }

    [Theory]
    [InlineData(12)]
    [InlineData(4)]
    public void Modules_with_one_identifier_and_other_bays_are_two_shelves(byte secondNumber)
    {
        Plug(First, Configuration((Slot, 1)), Status(OneBay), Page(0x0A, SlotDetail(0, 4, 7)));
        Plug(Second, Configuration((Slot, 1)), Status("00000000 01000040"), Page(0x0A, SlotDetail(0, secondNumber, 8)));
        PlugDisk("0:0:1:0", "A", Address(7));
        PlugDisk("1:0:1:0", "B", Address(8));
        Storage storage = _bench.Poll().Storage;
        Assert.Equal(
            [(4, HealthState.Ok), (secondNumber, HealthState.Degraded)],
            storage.Disks.Select(disk => (disk.Bay!.Bay.Number, disk.Health.State)));

        Directory.Delete(_bench.Folder["devices/0-0-1-0"], recursive: true);
        Assert.Equal(storage.Shelves.Select(each => each.Key), _bench.Poll().Storage.Shelves.Select(each => each.Key));
    }

    [Fact]
    public void Modules_that_show_the_two_ports_of_one_disk_are_one_shelf()
    {
        Plug(First, Configuration((Slot, 1)), Status(OneBay), Page(0x0A, SlotDetail(0, 4, 7)));
        Plug(Second, Configuration((Slot, 1)), Status(OneBay), Page(0x0A, SlotDetail(0, 4, 8)));
        PlugDisk("0:0:1:0", "A", Address(7));
        PlugDisk("1:0:1:0", "A", Address(8));
        Assert.Equal("shelf 5000000000000001", Assert.Single(_bench.Poll().Storage.Shelves).Key);
    }

    /// <param name="disks">They all have the address that the first adapter's bay shows.</param>
    /// <param name="inBay">A mark for each.</param>
    [Theory]
    [InlineData(true, "0:0:1:0 1:0:1:0", "x-")]
    [InlineData(true, "1:0:1:0", "-")]
    [InlineData(false, "1:0:1:0", "x")]
    [InlineData(false, "0:0:1:0 1:0:1:0", "x-")]
    [InlineData(false, "0:0:1:0 0:0:2:0", "--")]
    [InlineData(false, "0:0:1:0 0:0:1:1", "xx")]
    public void An_address_that_is_not_unique_counts_only_on_its_adapter(bool isMadeUp, string disks, string inBay)
    {
        byte[] address = isMadeUp ? MadeUp : Address(7);
        Plug(First, Configuration((Slot, 1)), Status(OneBay), Page(0x0A, BayWith(address)));
        Array.ForEach(disks.Split(' '), disk => PlugDisk(disk, $"SN {disk}", address));
        Assert.Equal(inBay, string.Concat(_bench.Poll().Storage.Disks.Select(disk => disk.Bay is null ? '-' : 'x')));
    }

    [Fact]
    public void Two_adapters_that_make_up_one_address_each_keep_their_own_disk()
    {
        Plug(First, Configuration((Slot, 1)), Status(OneBay), Page(0x0A, BayWith(MadeUp)));
        Plug(Second, Configuration((Slot, 1)), Status(OneBay), Page(0x0A, BayWith(MadeUp)));
        PlugDisk("0:0:1:0", "A", MadeUp);
        PlugDisk("1:0:1:0", "B", MadeUp);
        Assert.Equal([First, Second], _bench.Poll().Storage.Disks.Select(disk => disk.Bay?.Shelf.Place.Split(' ')[^1]));
    }

    public void Dispose() => _bench.Dispose();

    private static byte[] BayWith(byte[] address) => [.. SlotDetail(0, 3, 0)[..20], .. address, .. new byte[8]];

    private void Plug(string address, params byte[][] pages)
    {
        _bench.Plug(address, serial: address, type: 0x0D);
        _bench.Page(address, "ses", [.. pages.SelectMany(page => page)]);
    }

    private void PlugDisk(string address, string serial, byte[] port)
    {
        _bench.Plug(address, serial);
        _bench.Page(address, "vpd-83", [0, 0x83, 0, 12, 0x61, 0x93, 0, 8, .. port]);
    }
}

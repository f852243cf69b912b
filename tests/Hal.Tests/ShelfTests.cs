using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Kinds.Enclosures;
using ApplianceAgent.Model;
using static ApplianceAgent.Hal.Tests.SesBuilder;

namespace ApplianceAgent.Hal.Tests;

public sealed class ShelfTests : IDisposable
{
    private const string ModuleA = "0:0:9:0", ModuleB = "1:0:9:0", Sound = "00000000 01000000 01000000 01000000";

    private readonly Bench _bench = new(Bench.Options.With(ShelfSettings.Locatable, new(["A"])), isRealHardware: false);

    [Theory]
    [InlineData(Fan, "0102ee07", HealthState.Ok, 7500.0)]
    [InlineData(Fan, "01000023", HealthState.Ok, null)]
    [InlineData(Fan, "01086427", HealthState.Ok, 21480.0)]
    [InlineData(Supply, "07000053", HealthState.Failed, null)]
    [InlineData(Supply, "07000011", HealthState.Unavailable, null)]
    [InlineData(Fan, "02000040", HealthState.Failed, 0.0)]
    [InlineData(Fan, "05000010", HealthState.Unavailable, null)]
    [InlineData(Fan, "4102ee07", HealthState.Degraded, 7500.0)]
    [InlineData(Thermometer, "01000000", HealthState.Unknown, null)]
    [InlineData(Thermometer, "01000100", HealthState.Ok, -19.0)]
    [InlineData(Thermometer, "01005004", HealthState.Degraded, 60.0)]
    [InlineData(Thermometer, "01005008", HealthState.Failed, 60.0)]
    [InlineData(Thermometer, "21005008", HealthState.Ok, 60.0)] // Disabled.
    [InlineData(Thermometer, "06005000", HealthState.Unknown, null)]
    [InlineData(Voltage, "0100fb50", HealthState.Ok, -12.0)]
    [InlineData(Voltage, "01010400", HealthState.Failed, 10.24)]
    [InlineData(Voltage, "00000000", HealthState.Unknown, null)]
    [InlineData(Current, "030802e4", HealthState.Degraded, 7.4)]
    [InlineData(Supply, "01000022", HealthState.Failed, null)]
    [InlineData(Supply, "08000043", HealthState.Unknown, null)]
    [InlineData(Door, "01000002", HealthState.Ok, 1.0)]
    [InlineData(0x0B, "01000400", HealthState.Failed, null)] // A UPS.
    [InlineData(0x0B, "01000001", HealthState.Degraded, null)]
    [InlineData(0x9E, "04ffffff", HealthState.Failed, null)]
    public void An_element_is_judged_by_its_status_and_flags(byte type, string status, HealthState state, double? value)
    {
        Plug(ModuleA, Configuration((type, 1)), Status($"02ffffff {status}"));
        Part part = Assert.Single(PollShelf().Parts);
        Assert.Equal((state, value), (part.Health.State, part.Reading?.Value));
    }

    [Theory]
    [InlineData(60, HealthState.Ok)]
    [InlineData(61, HealthState.Degraded)]
    [InlineData(80, HealthState.Failed)]
    public void A_temperature_is_held_against_its_thresholds(int celsius, HealthState state)
    {
        Plug(ModuleA, Configuration((Thermometer, 1)), Status($"00000000 0100{celsius + 20:x2}00"), Page(0x05, [0, 0, 0, 0, 99, 80, 0, 0]));
        Assert.Equal(state, PollShelf().Parts[0].Health.State);
    }

    [Theory]
    [InlineData(0, 0, 1, 2)]
    [InlineData(1, 1, 2, 3)]
    [InlineData(2, 0, 1, 2)]
    [InlineData(0, 1, 2, 3)] // It counts the overall element without saying so.
    [InlineData(0, 0, 0, 0)]
    public void A_disk_lands_in_its_bay_however_the_indexes_count(byte eiioe, byte first, byte second, byte third)
    {
        Plug(ModuleA, Configuration((Slot, 3)), Status(Sound), Page(0x0A, [.. SlotDetail(first, 1, 0, eiioe), .. SlotDetail(second, 2, 7, eiioe), .. SlotDetail(third, 3, 0, eiioe)]));
        PlugDisk("0:0:1:0", 7);
        Assert.Equal((2, 1), PollDisk().Bay is { } bay ? (bay.Bay.Number, bay.Position) : default);
    }

    [Fact]
    public void An_empty_first_slot_without_a_descriptor_moves_no_disk()
    {
        Plug(ModuleA, Configuration((Slot, 3)), Status("00000000 05000000 01000000 01000000"), Page(0x0A, [.. SlotDetail(1, 2, 7), .. SlotDetail(2, 3, 8)]));
        PlugDisk("0:0:1:0", 7);
        Assert.Equal(1, PollDisk().Bay?.Position);
    }

    [Fact]
    public void A_slot_that_gives_no_number_never_takes_its_neighbours()
    {
        byte[] invalid = [0x96, .. SlotDetail(2, 0, 0)[1..]];
        Plug(ModuleA, Configuration((Slot, 3)), Status(Sound), Page(0x0A, [.. SlotDetail(0, 1, 0), .. SlotDetail(1, 2, 7), .. invalid]));
        Assert.Equal([1, 2, 3], PollShelf().Parts.Select(part => part.Number));
        Plug(ModuleA, Configuration((Slot, 3)), Status(Sound));
        Assert.Equal([1, 2, 3], PollShelf().Parts.Select(part => part.Number));
    }

    [Fact]
    public void A_pulled_supply_and_then_a_vanished_shelf_are_missed_for_a_day()
    {
        Plug(ModuleA, Configuration((Supply, 2)), Status("00000000 01000000 05000000"));
        Assert.Empty(_bench.Poll().Missing);
        Plug(ModuleA, Configuration((Supply, 2)), Status("00000000 05000000 05000000"));
        Assert.Equal("power supply 0", Assert.Single(_bench.Poll().Missing).Name);
        Directory.Delete(_bench.Folder["devices/0-0-9-0"], recursive: true);
        Assert.Equal("shelf", Assert.Single(_bench.Poll().Missing).Kind.Noun);
        Assert.Empty(_bench.Poll(TimeSpan.FromDays(1)).Missing);
    }

    [Fact]
    public void Locating_does_not_repeat_a_bypass_that_the_enclosure_chose()
    {
        ConfigurationPage configuration = ConfigurationPage.Decode(Configuration((Slot, 1)))!;
        byte[] page = ControlPage.Locate(configuration, SesPage.Open(Status("00000000 0100300c"), StatusPage.Code)!.Value, [(configuration.Elements[0], true)]);
        Assert.Equal("80000200", Convert.ToHexString(page[^4..]));
    }

    [Fact]
    public void Descriptors_without_an_index_follow_the_slots_order()
    {
        byte[] Plain(byte disk) => [0x06, 30, 1, 0, .. SlotDetail(0, 0, disk)[8..]];
        Plug(ModuleA, Configuration((Slot, 3)), Status(Sound), Page(0x0A, [.. Plain(0), .. Plain(0), .. Plain(7)]));
        PlugDisk("0:0:1:0", 7);
        Assert.Equal("shelf SHELF0 A, bay 2", $"{PollDisk().Bay}");
    }

    [Fact]
    public void A_drawer_numbers_its_own_bays()
    {
        byte[] configuration = Page(0x01, [.. Enclosure(0, 1), .. Enclosure(4, 1, id: 2), Slot, 1, 0, 0, Slot, 1, 4, 0], flags: 1);
        Plug(ModuleA, configuration, Status("00000000 01000000 00000000 01000000"), Page(0x0A, [.. SlotDetail(0, 1, 0), .. SlotDetail(1, 1, 7)]));
        PlugDisk("0:0:1:0", 7);
        Assert.Equal(("shelf SHELF0 A, sub-enclosure 4, bay 1", 1), ($"{PollDisk().Bay}", PollDisk().Bay?.Position));
    }

    [Fact]
    public void Two_modules_are_one_shelf_and_each_knows_its_own_side()
    {
        Plug(ModuleA, Configuration((Slot, 1), (Fan, 1)), Status("00000000 01000000 00000000 06000000"), Page(0x0A, SlotDetail(0, 5, 0)));
        Plug(ModuleB, Configuration((Slot, 1), (Fan, 1)), Status("00000000 01000000 00000000 0102ee07"), Page(0x0A, SlotDetail(0, 5, 7)));
        PlugDisk("1:0:1:0", 7);
        Assert.Equal((Health.Ok, 7500, 5), (PollShelf().Health, PollShelf().Parts[1].Reading?.Value, PollDisk().Bay?.Bay.Number));

        Directory.Delete(_bench.Folder["devices/0-0-9-0"], recursive: true);
        Assert.Equal(new Health(HealthState.Degraded, "1 of 2 paths to it are lost", HealthCause.PathRemoved), PollShelf().Health);
    }

    [Fact]
    public void A_generation_that_changes_between_pages_is_read_again()
    {
        Plug(ModuleA, Configuration((Slot, 3)), Status(Sound));
        int asked = 0;
        _bench.Override = (_, command) =>
            command.Cdb is [0x1C, _, 0x02, ..] && ++asked == 1 ? new ScsiReply(Outcome.Good, Status("00000000 02000000 02000000 02000000", generation: 9)) : null;
        Assert.Equal((Health.Ok, 2), (PollShelf().Health, asked));
    }

    [Theory]
    [InlineData("02 00 00 0c 00 00 00 09 00 00 00 00 02 00 00 40", "generation code changes")]
    [InlineData("09 01 00 00", "busy")]
    [InlineData("08 00 00 00", "short status")]
    [InlineData("02 00 00", "short or malformed")]
    public void A_status_that_cannot_be_used_turns_unknown_and_never_failed(string reply, string reason)
    {
        Plug(ModuleA, Configuration((Fan, 1)), Status("00000000 0102ee07"));
        _bench.Poll();
        _bench.Override = (_, command) => command.Cdb is [0x1C, _, 0x02, ..] ? new ScsiReply(Outcome.Good, Bench.Hex(reply)) : null;
        Assert.Equal(7500, PollShelf().Parts[0].Reading?.Value);
        _bench.Poll();
        Shelf shelf = PollShelf();
        Assert.Equal((HealthState.Unknown, HealthState.Unknown, null), (shelf.Health.State, shelf.Parts[0].Health.State, shelf.Parts[0].Reading?.Value));
        Assert.Contains(reason, shelf.Health.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void Each_page_cut_at_every_length_gives_no_fault_and_no_other_value()
    {
        byte[][] pages =
        [
            Configuration((Slot, 1), (Thermometer, 1)), Status("00000000 01000000 00000000 01003200"), Page(0x05, [.. new byte[12], 99, 80, 0, 0]),
            Page(0x07, [0, 0, 0, 0, 0, 0, 0, 1, 0x41, 0, 0, 0, 0, 0, 0, 0, 1, 0x42]), Page(0x0A, SlotDetail(0, 5, 7)),
        ];
        foreach ((byte[] page, int length) in pages.SelectMany(page => Enumerable.Range(0, page.Length), (page, length) => (page, length)))
        {
            using Bench bench = new();
            bench.Plug(ModuleA, type: 0x0D);
            bench.Page(ModuleA, "ses", [.. pages.SelectMany(whole => whole)]);
            bench.Override = (_, command) => command.Cdb[0] == 0x1C && command.Cdb[2] == page[0] ? new ScsiReply(Outcome.Good, page[..length]) : null;
            Assert.All(bench.Poll().Storage.Shelves.SelectMany(shelf => shelf.Parts), part => Assert.True(!part.Health.IsFault && part.Reading?.Value is null or 30));
            Assert.Equal(0, bench.Log.Count("internal error"));
        }
    }

    [Fact]
    public void A_disk_keeps_its_bay_when_the_shelf_no_longer_tells()
    {
        Plug(ModuleA, Configuration((Slot, 3)), Status(Sound), Page(0x0A, SlotDetail(0, 5, 7)));
        PlugDisk("0:0:1:0", 7);
        _bench.Poll();
        Directory.Delete(_bench.Folder["devices/0-0-9-0"], recursive: true);
        Assert.Equal((5, Health.Ok, HealthState.Unknown), (PollDisk().Bay?.Bay.Number, PollDisk().Health, PollShelf().Health.State));
    }

    [Theory]
    [InlineData("01000000", 0, HealthState.Failed)] // It is in its bay and has no link.
    [InlineData("02000000", 7, HealthState.Failed)]
    [InlineData("05000000", 0, null)] // It was pulled.
    [InlineData("01000000", 7, null)] // The kernel was told to drop it.
    public void A_disk_that_vanishes_has_failed_only_if_its_bay_shows_that(string bay, byte address, HealthState? state)
    {
        Plug(ModuleA, Configuration((Slot, 1)), Status("00000000 01000000"), Page(0x0A, SlotDetail(0, 5, 7)));
        PlugDisk("0:0:1:0", 7);
        _bench.Poll();
        Directory.Delete(_bench.Folder["devices/0-0-1-0"], recursive: true);
        Plug(ModuleA, Configuration((Slot, 1)), Status($"00000000 {bay}"), Page(0x0A, SlotDetail(0, 5, address)));
        Assert.Equal(state, _bench.Poll().Storage.Disks.SingleOrDefault()?.Health.State);
    }

    [Fact]
    public void Locating_selects_one_slot_and_repeats_its_other_requests()
    {
        Plug(ModuleA, Configuration((Slot, 2), (Fan, 1)), Status("00000000 01800220 51a0f1ff 00000000 0102ee27"), Page(0x0A, [.. SlotDetail(0, 1, 0), .. SlotDetail(1, 2, 7)]));
        PlugDisk("0:0:1:0", 7);
        List<string> sent = [];
        _bench.Override = (_, command) =>
        {
            sent.AddRange(command.DataOut is { } page ? [Convert.ToHexStringLower(page)] : []);
            return command.DataOut is null ? null : new ScsiReply(Outcome.Good, []);
        };
        _bench.Leds.Light(PollDisk().Bay!, TimeSpan.FromSeconds(70));
        _bench.Poll();
        _bench.Poll();
        Assert.Equal(["0200001800000000" + "00000000" + "00000000" + "c0a0423c" + "00000000" + "00000000"], sent);
        _bench.Poll();
        _bench.Poll();
        Assert.Equal((2, "c0a0403c", false), (sent.Count, sent[1][32..40], _bench.Leds.IsBusy));
    }

    [Fact]
    public void A_refused_LED_is_logged_and_not_claimed_to_be_lit()
    {
        Plug(ModuleA, Configuration((Slot, 3)), Status(Sound), Page(0x0A, SlotDetail(0, 5, 7)));
        PlugDisk("0:0:1:0", 7);
        _bench.Leds.Light(PollDisk().Bay!, TimeSpan.FromHours(1));
        Assert.Equal((null, 1), (_bench.Leds.Remaining(PollDisk().Bay!), _bench.Log.Count("cannot change a locate LED")));
    }

    [Theory]
    [InlineData(false, 0x02)]
    [InlineData(true, 0x0E)] // Microcode.
    public void The_gate_passes_only_the_control_page_and_only_by_the_setting(bool allowed, byte page) => Assert.Throws<InvalidOperationException>(() =>
        new CommandGate(_bench, new WarningLog(_bench.Log.Add))
            .Send(new Addressee(default, DeviceType.Enclosure, allowed ? Allowance.Locate : Allowance.Usual), ScsiCommand.EnclosureControl([page, 0, 0, 4, 0, 0, 0, 0])));

    [Fact]
    public void More_elements_than_a_status_page_holds_are_refused() =>
        Assert.Null(ConfigurationPage.Decode(Configuration([.. Enumerable.Repeat((Slot, (byte)255), 255)])));

    public void Dispose() => _bench.Dispose();

    private void Plug(string address, params byte[][] pages)
    {
        _bench.Plug(address, address == ModuleA ? "A" : "B", type: 0x0D);
        _bench.Page(address, "ses", [.. pages.SelectMany(page => page)]);
    }

    private void PlugDisk(string address, byte port)
    {
        _bench.Plug(address);
        _bench.Page(address, "vpd-83", [0, 0x83, 0, 12, 0x61, 0x93, 0, 8, .. Address(port)]);
    }

    private Shelf PollShelf() => Assert.Single(_bench.Poll().Storage.Shelves);

    private Disk PollDisk() => Assert.Single(_bench.Poll().Storage.Disks);
}

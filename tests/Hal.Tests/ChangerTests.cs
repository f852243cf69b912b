using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Kinds.Tape;
using ApplianceAgent.Model;
using ApplianceAgent.Simulation;
using ApplianceAgent.Simulation.Captures;
using ApplianceAgent.Simulation.Mock;
using static ApplianceAgent.Hal.Tests.Bench;

namespace ApplianceAgent.Hal.Tests;

public sealed class ChangerTests : IDisposable
{
    private const string Changer = "0:0:9:0", Usual = "A00001L9 A00002L9 - - - -";

    private static readonly ScsiReply InvalidField = ScsiReply.FromStatus(2, 0, 0, [], [0x72, 5, 0x24, 0]);

    private readonly Bench _bench = new(isRealHardware: false);

    public ChangerTests()
    {
        _bench.Plug(Changer, "LIB1", type: 8);
        Load(Library());
    }

    private TapeLibrary Polled => Assert.Single(_bench.Poll().Libraries);

    [Fact]
    public void A_large_library_is_read_in_chunks_one_type_at_a_time()
    {
        List<ScsiCommand> commands = [];
        Load(new MockLibrary(250, Cartridges: new() { [250] = "A00250L9" }));
        _bench.Override = (_, command) =>
        {
            commands.AddRange(command.Opcode == Opcode.ReadElementStatus ? [command] : []);
            return null;
        };
        Assert.Equal((251, "A00250L9"), (Polled.Contents!.Elements.Count, _bench.Poll(TimeSpan.Zero).Libraries[0].Contents!.Elements[249].Cartridge?.Barcode));
        Assert.Equal(["B81203E9006402", "B812044D006402", "B81204B1003202", "B8110000000102"], commands.Select(command => Convert.ToHexString(command.Cdb, 0, 7)));
    }

    [Fact]
    public void The_contents_are_the_same_object_until_something_moves()
    {
        LibraryContents? first = Polled.Contents;
        Assert.Same(first, Polled.Contents);
        Load(Library() with { Cartridges = new() { [1] = "A00002L9", [2] = "A00001L9" } });
        Assert.Equal("A00002L9 A00001L9 - - - -", Barcodes(Polled));
    }

    [Fact]
    public void Without_mode_pages_each_type_is_read_to_its_end()
    {
        Array.ForEach(Directory.GetFiles(_bench.Folder["devices/0-0-9-0"], "mode-*"), File.Delete);
        Assert.Equal(Usual, Barcodes(Polled));
    }

    [Fact]
    public void A_changer_that_knows_only_the_longer_MODE_SENSE_is_read()
    {
        _bench.Override = (_, command) => command.Opcode == Opcode.ModeSense6 ? InvalidField : null;
        Assert.False(Polled.Readings.CanFlipMedia);
    }

    [Theory]
    [InlineData(6, 0x01)] // DVCID
    [InlineData(1, 0x10)] // VOLTAG
    public void A_rejected_flag_is_left_out(int offset, int bit)
    {
        _bench.Override = (_, command) => command.Opcode == Opcode.ReadElementStatus && (command.Cdb[offset] & bit) != 0 ? InvalidField : null;
        Assert.Equal((6, Health.Ok), (Polled.Contents?.Elements.Count, Polled.Health));
    }

    [Fact]
    public void A_changer_that_rejects_CURDATA_is_not_asked_without_it()
    {
        _bench.Override = (_, command) => command.Opcode == Opcode.ReadElementStatus ? InvalidField : null;
        TapeLibrary library = Polled;
        Assert.Null(library.Contents);
        Assert.Contains("CURDATA", library.Overall.Reason, StringComparison.Ordinal);
        Assert.Empty(_bench.Log.Lines);
    }

    [Theory]
    [InlineData("DRV2", "DRV1", "1 0")]
    [InlineData("HP      Ultrium         000DRV1", "OTHER", "0 False")]
    [InlineData("DRV1", null, "0 ")]
    [InlineData("DRV", "DRV11", "False False")]
    public void A_bay_is_tied_to_the_drive_that_it_names(string? first, string? second, string bays)
    {
        _bench.Plug("0:0:1:0", "DRV1", type: 1);
        _bench.Plug("0:0:2:0", "DRV2", type: 1);
        Load(Library() with { Bays = [new(first), new(second)] });
        Assert.Equal(bays, string.Join(' ', _bench.Poll().Drives.Select(drive => drive.Bay is null ? $"{drive.IsInLibrary}" : $"{drive.Bay.Element.Number}")));
    }

    [Fact]
    public void A_changer_whose_replies_end_early_loses_no_barcode_and_ties_no_wrong_drive()
    {
        _bench.Plug("0:0:1:0", "DRV1", type: 1);
        Load(Library() with { Cartridges = new() { [3] = "A00003L9" } });
        using var replay = Simulated.Replay(_bench.Folder.Root, new WarningLog(_bench.Log.Add));
        _bench.Override = (address, command) => command.Opcode == Opcode.ReadElementStatus && replay.Transport.Send(address, command, Wait.Limit) is var reply
            ? reply with { Data = reply.Data[..^8] }
            : null;
        Assert.Equal(("- - A00003L9 - - -", Health.Ok), (Barcodes(Polled), Polled.Health));
        Assert.Null(_bench.Poll().Drives[0].IsInLibrary);
    }

    [Fact]
    public void A_bay_whose_identifier_is_cut_off_is_read_again_alone()
    {
        _bench.Plug("0:0:2:0", "DRV2", type: 1);
        Load(Library() with { Bays = [new("DRV1"), new("DRV2")] });
        using var replay = Simulated.Replay(_bench.Folder.Root, new WarningLog(_bench.Log.Add));
        _bench.Override = (address, command) =>
            command.Cdb is [0xB8, 0x14, _, _, 0, 2, ..] && replay.Transport.Send(address, command, Wait.Limit) is var reply ? reply with { Data = reply.Data[..^8] } : null;
        Assert.NotNull(_bench.Poll().Drives[0].Bay);
    }

    [Theory]
    [InlineData("72 02 04 01", HealthState.Ok, "taking inventory")]
    [InlineData("72 02 04 83", HealthState.Degraded, "door")]
    [InlineData("72 02 3b 12", HealthState.Degraded, "magazine")]
    [InlineData("72 02 04 15", HealthState.Degraded, "robot is turned off")]
    [InlineData("72 02 3e 03", HealthState.Failed, "its own failure")]
    [InlineData("72 04 15 01", HealthState.Failed, "HardwareError")]
    public void When_it_is_not_ready_the_contents_stay_and_the_status_says_why(string sense, HealthState state, string reason)
    {
        _bench.Poll();
        _bench.Page(Changer, "sense", Hex(sense));
        AssertKept(state, reason);
        File.Delete(_bench.Folder["devices/0-0-9-0/sense.hex"]);
        Assert.Equal((Health.Ok, false), (Polled.Health, Polled.Readings.IsDoorOpen));
    }

    [Theory]
    [InlineData(0x08)]
    [InlineData(0x18)]
    public void When_it_is_busy_or_reserved_the_contents_stay(byte status)
    {
        _bench.Poll();
        _bench.Override = (_, command) => command.Opcode == Opcode.Inquiry ? null : ScsiReply.FromStatus(status, 0, 0, [], []);
        AssertKept(HealthState.Ok, "busy or reserved");
    }

    [Fact]
    public void With_the_door_flag_raised_empty_slots_are_not_believed()
    {
        _bench.Poll();
        Load(Library() with { Cartridges = [] }, alerts: 16);
        AssertKept(HealthState.Degraded, "door");
    }

    [Fact]
    public void A_latched_door_flag_does_not_freeze_the_contents()
    {
        using Bench bench = new(Options.With(TapeSettings.ClearingAlerts, new(["*"])), isRealHardware: false);
        bench.Plug(Changer, type: 8);
        bench.Page(Changer, "elements", Pages(Library())["elements"]);
        bench.Page(Changer, "log-2e", Hex("2e 00 00 05 00 10 00 01 01"));
        Assert.True(bench.Poll().Libraries[0].Readings.IsDoorOpen);
        bench.Page(Changer, "log-2e", Hex("2e 00 00 05 00 10 00 01 00"));
        TapeLibrary library = bench.Poll().Libraries[0];
        Assert.Equal((Usual, false, Health.Ok), (Barcodes(library), library.Readings.IsDoorOpen, library.Overall));
    }

    [Fact]
    public void Element_status_cut_at_any_length_loses_no_cartridge()
    {
        _bench.Poll();
        byte[] whole = Pages(Library())["elements"];
        for (int length = 0; length < whole.Length; length += 3)
        {
            _bench.Page(Changer, "elements", whole[..length]);
            TapeLibrary library = Polled;
            Assert.Equal((Usual, 2), (Barcodes(library), library.Contents!.Holdings.Count));
        }

        _bench.Page(Changer, "elements", whole[..100]);
        AssertKept(HealthState.Unknown, "short");
    }

    [Theory]
    [InlineData(0x0C, "cannot see")] // Empty, with an exception.
    [InlineData(0x00, "cannot see")] // Empty, and out of the robot's reach.
    [InlineData(0x09, "no barcode")] // Full.
    public void A_cartridge_that_cannot_be_seen_or_read_stays(byte flags, string reason)
    {
        _bench.Poll();
        List<ElementDescriptor> elements = ElementStatusData.Decode(Pages(Library() with { Cartridges = new() { [2] = "A00002L9" } })["elements"])!;
        elements[1] = elements[1] with { Bytes = (byte[])[.. elements[1].Bytes.Span[..2], flags, .. elements[1].Bytes.Span[3..]] };
        _bench.Page(Changer, "elements", ElementStatusData.Encode(elements));
        AssertKept(HealthState.Ok, reason);
    }

    [Fact]
    public void A_cartridge_whose_label_is_lost_in_a_move_is_still_held()
    {
        _bench.Poll();
        Load(Library() with { Cartridges = new() { [2] = "A00002L9", [3] = "" } });
        Assert.All(Enumerable.Range(0, 4), _ => Assert.Contains("A00001L9", Polled.Contents!.Holdings.Keys));
    }

    [Fact]
    [Trait("Kind", "Extra")]
    public void A_real_librarys_capture_can_be_captured_again()
    {
        using TempFolder copy = new();
        using var original = Simulated.Replay(Repository.Shared("captures/msl3040-lto9"), new WarningLog(_bench.Log.Add));
        Inventory first = Recorder.Capture(original, Options, Wait.Limit, copy.Root);
        using var again = Simulated.Replay(copy.Root, new WarningLog(_bench.Log.Add));
        Assert.Equal(first.Libraries[0].Contents!.Elements, ScanOnce(again).Libraries[0].Contents!.Elements);
        Assert.Empty(Directory.GetFiles(copy.Root, "log-2e.hex", SearchOption.AllDirectories));
    }

    public void Dispose() => _bench.Dispose();

    private static MockLibrary Library() => new(3, 1, new() { [1] = "A00001L9", [2] = "A00002L9" }, [new("DRV1")]);

    private static Dictionary<string, byte[]> Pages(MockLibrary library, params int[] alerts) => MockTapePages.Build(new MockDevice(DeviceType.Changer, "", "", [], Alerts: alerts, Library: library))!;

    private static string Barcodes(TapeLibrary library) => string.Join(' ', library.Contents!.Elements.Select(element => element.Cartridge?.Barcode ?? "-"));

    private void Load(MockLibrary library, params int[] alerts)
    {
        foreach ((string name, byte[] bytes) in Pages(library, alerts))
        {
            _bench.Page(Changer, name, bytes);
        }
    }

    private void AssertKept(HealthState state, string reason)
    {
        TapeLibrary library = Enumerable.Range(0, 4).Select(_ => Polled).ToList()[^1];
        Assert.Equal((Usual, 2, state), (Barcodes(library), library.Contents!.Holdings.Count, library.Overall.State));
        Assert.Contains(reason, library.Overall.Reason, StringComparison.Ordinal);
    }
}

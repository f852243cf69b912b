using ApplianceAgent.Hal.Kinds.Tape;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;
using ApplianceAgent.Simulation.Captures;
using ApplianceAgent.Simulation.Mock;
using CsCheck;
using static ApplianceAgent.Hal.Tests.Bench;

namespace ApplianceAgent.Hal.Tests;

public class TapeDecoderTests
{
    private static readonly Dictionary<string, byte[]> DrivePages = MockTapePages.Build(
        new MockDevice(DeviceType.Tape, "", "", [], Alerts: [1, 20, 64], Drive: new MockDrive("A00001LZ", 5, 6, 40, 7, 8, 9)))!;

    private static readonly Dictionary<string, byte[]> LibraryPages = MockTapePages.Build(
        new MockDevice(DeviceType.Changer, "", "", [], Library: new MockLibrary(2, 1, new() { [2] = "A00001L9" }, [new MockBay("DRV1", "A00002L9", 1)])))!;

    [Theory]
    [InlineData("ABC123L1", "LTO-1", 100, false, false)]
    [InlineData("ABC123L6", "LTO-6", 2500, false, false)]
    [InlineData("ABC123M8", "LTO-7 type M", 9000, false, false)]
    [InlineData("ABC123LY", "LTO-8", 12000, true, false)]
    [InlineData("ABC123LZ", "LTO-9", 18000, true, false)]
    [InlineData("CLNU01L9", null, null, false, true)]
    [InlineData("ABC123CU", null, null, false, true)]
    [InlineData("CLN001", null, null, false, true)]
    [InlineData("ABC1L9", null, null, null, null)]
    [InlineData("ABC123JC", null, null, null, null)]
    [InlineData(null, null, null, null, null)]
    public void A_barcode_tells_what_it_can(string? barcode, string? generation, int? gigabytes, bool? worm, bool? cleaning)
    {
        Cartridge cartridge = LtoBarcode.Describe(barcode);
        Assert.Equal((generation, (ulong?)gigabytes * 1_000_000_000, worm, cleaning), (cartridge.Generation, cartridge.CapacityBytes, cartridge.IsWorm, cartridge.IsCleaning));
    }

    [Fact]
    public void A_log_page_cut_at_any_length_has_its_whole_parameters_and_no_others() => Gen.Byte.Array[1, 12].Array[1, 6].ForAll(
        values =>
        {
            byte[] body = [.. values.SelectMany((value, code) => (byte[])[0, (byte)code, 0, (byte)value.Length, .. value])];
            byte[] reply = [0x82, 0, 0, (byte)body.Length, .. body];
            for (int length = 0; length <= reply.Length; length++)
            {
                LogPage page = new(reply[..length], 0x02);
                Assert.Equal(length == reply.Length, page.IsWhole);
                Assert.Equal(values.Select((value, code) => 4 + values.Take(code + 1).Sum(each => each.Length + 4) <= length ? value : []), values.Select((_, code) => page[code].ToArray()));
            }
        },
        cases: 40);

    [Fact]
    public void Each_drive_page_cut_at_any_length_gives_the_true_value_or_none()
    {
        Check(0x12, page => TapeAlertPages.DecodeResponse(page) is { } flags ? string.Join(' ', flags) : null, "1 20 64");
        Check(0x02, page => ErrorCounterPage.Decode(page).Retries, 8UL);
        Check(0x0C, page => SequentialAccessPage.Decode(page).NeedsCleaning, false);
        Check(0x0D, page => TemperaturePage.Decode(page)?.Celsius, 40);
        Check(0x11, page => DeviceStatusPage.Decode(page)?.HasCartridge, true);
        Check(0x14, page => DeviceStatisticsPage.Decode(page).PowerOnHours, 6UL);
        Check(0x17, page => VolumeStatisticsPage.Decode(page)?.Barcode, "A00001LZ");

        static void Check(byte code, Func<LogPage, object?> decode, object truth)
        {
            byte[] reply = DrivePages[$"log-{code:x2}"];
            Assert.Equal([null, truth], Enumerable.Range(0, reply.Length + 1).Select(length => decode(new LogPage(reply[..length], code))).Distinct());
        }
    }

    [Fact]
    public void Mode_pages_cut_at_any_length_give_the_true_value_or_none()
    {
        Check("mode-1d", page => ChangerPages.DecodeAddresses(page)?[ElementType.Slot], (1001, 2));
        Check("mode-1e", page => ChangerPages.DecodeCanFlip(page), false);
        Check("mode-1f", page => ChangerPages.DecodeCanStore(page, ElementType.Robot), false);

        // With a block descriptor, which devices send although asked not to.
        static void Check(string name, Func<byte[], object?> decode, object truth) => Assert.All([false, true], tenBytes =>
        {
            byte[] page = LibraryPages[name];
            byte[] reply = [.. tenBytes ? new byte[] { 0, (byte)(page.Length + 14), 0, 0, 0, 0, 0, 8 } : [(byte)(page.Length + 11), 0, 0, 8], .. new byte[8], .. page];
            Assert.Equal([null, truth], Enumerable.Range(0, reply.Length + 1).Select(length => decode(ModePage.WithoutHeader(reply.AsSpan(0, length), tenBytes).ToArray())).Distinct());
        });
    }

    [Fact]
    public void Element_status_cut_at_any_length_gives_only_true_elements()
    {
        byte[] reply = LibraryPages["elements"];
        List<string> whole = Describe(reply);
        Assert.Equal(["Robot 0  ", "Slot 1001  ", "Slot 1002 A00001L9 ", "ImportExport 501  ", "DriveBay 1 A00002L9 1001"], whole);
        Assert.All(Enumerable.Range(0, reply.Length), length =>
        {
            Assert.Equal(whole.Take(Describe(reply[..length]).Count), Describe(reply[..length]));
            Assert.All(ElementStatusData.Decode(reply.AsMemory(0, length)) ?? [], element => Assert.Null(element.Identifier));
        });
    }

    [Fact]
    public void Damaged_element_status_yields_only_printable_text()
    {
        byte[] sound = LibraryPages["elements"];
        Gen.Select(Gen.Int[0, sound.Length - 1], Gen.Byte).Array[1, 8].ForAll(
            edits =>
            {
                byte[] reply = [.. sound];
                Array.ForEach(edits, edit => reply[edit.Item1] = edit.Item2);
                Assert.Matches("^[ -~]*$", string.Concat(Describe(reply)) + ElementStatusData.Decode(reply)?.Count(element => element.IsUsable && element.Identifier is not null));
            },
            cases: 3000);
    }

    [Theory]
    [InlineData("0d 00 00 0c 00 00 40 02 00 ff 00 01 40 02 00 5f", null, null)]
    [InlineData("0d 00 00 0c 00 00 40 02 00 2f 00 01 40 02 00 ff", 47, null)]
    [InlineData("0d 00 00 0c 00 00 40 02 00 60 00 01 40 02 00 5f", 96, true)]
    public void A_temperature_of_255_is_none(string hex, int? celsius, bool? tooHigh)
    {
        Temperature? temperature = TemperaturePage.Decode(new LogPage(Hex(hex), 0x0D));
        Assert.Equal((celsius, tooHigh), (temperature?.Celsius, temperature?.IsTooHigh));
    }

    [Fact]
    public void Flags_are_numbered_as_sg_logs_numbers_them()
    {
        using TempFolder folder = new();
        string file = folder.Write("log.hex", HexText.Format(DrivePages["log-12"]));
        string[] words = Tool.Run("sg_logs", $"--in={file}", "--pdt=1").Output.Replace("Flag", "", StringComparison.Ordinal).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(["01h:", "14h:", "40h:"], words.Zip(words.Skip(1)).Where(pair => pair.Second == "1").Select(pair => pair.First));
    }

    [Fact]
    public void All_64_flags_have_a_message_and_only_the_reserved_share_one() => Assert.Equal(
        (62, 33),
        (Enumerable.Range(1, 64).DistinctBy(flag => AlertCatalog.OfDrive(flag).Finding.Reason!.Split(": ")[1]).Count(),
            Enumerable.Range(1, 64).DistinctBy(flag => AlertCatalog.OfChanger(flag).Finding.Reason!.Split(": ")[1]).Count()));

    private static List<string> Describe(byte[] reply) =>
        [.. (ElementStatusData.Decode(reply) ?? []).Where(element => element.IsUsable).Select(element => $"{element.Type} {element.Address} {element.ReadCartridge()?.Barcode} {element.Source}")];
}

using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;
using CsCheck;
using static ApplianceAgent.Hal.Tests.Bench;

namespace ApplianceAgent.Hal.Tests;

public class DecoderTests
{
    private static readonly Gen<string> Word = Gen.String[Gen.Char['!', '~'], 1, 4];

    [Fact]
    public void Inquiry_cut_at_any_length_gives_whole_names_or_none() => Gen.Select(Word, Word, Word, Gen.Byte[0, 31]).ForAll(
        sample =>
        {
            (string vendor, string product, string revision, byte type) = sample;
            byte[] reply = [type, 0, 5, 2, 35, 0, 0, 0, .. Ascii($"{vendor,-8}{product,16}{revision,-4}more")];
            for (int length = 0; length <= reply.Length; length++)
            {
                var data = InquiryData.Decode(reply.AsSpan(0, length));
                Assert.Equal(length >= 8 ? (DeviceType)type : null, data?.Type);
                Assert.Equal((length >= 16 ? vendor : null, length >= 32 ? product : null, length >= 36 ? revision : null), (data?.Vendor, data?.Product, data?.Revision));
            }
        },
        cases: 40);

    [Fact]
    public void Inquiry_ends_where_it_says_it_does() =>
        Assert.Null(InquiryData.Decode([0, 0, 5, 2, 27, 0, 0, 0, .. Ascii("VENDOR  PRODUCT         junk")])!.Revision);

    [Fact]
    public void A_serial_cut_at_any_length_is_unknown() => Word.ForAll(
        serial =>
        {
            byte[] page = [0, 0x80, 0, (byte)(serial.Length + 2), .. Ascii($"  {serial}junk after the page")];
            for (int length = 0; length <= page.Length; length++)
            {
                bool whole = length >= serial.Length + 6;
                Assert.Equal((whole, whole ? serial : null), (VpdPage.TryDecodeSerial(page.AsSpan(0, length), out string? read), read));
            }
        },
        cases: 40);

    [Fact]
    public void A_page_list_cut_at_any_length_is_unknown()
    {
        byte[] page = Hex("00 00 00 03 00 80 83");
        Assert.All(Enumerable.Range(0, page.Length), length => Assert.Null(VpdPage.DecodeSupportedPages(page.AsSpan(0, length))));
        Assert.Equal([0, 0x80, 0x83], VpdPage.DecodeSupportedPages(page));
    }

    [Fact]
    public void Designators_cut_at_any_length_are_those_that_arrived_whole() => Gen.Select(Gen.Byte[1, 3], Gen.Byte[0, 0x2F], Gen.Byte.Array[1, 30]).Array[1, 6].ForAll(
        sample =>
        {
            byte[][] descriptors = [.. sample.Select(entry => (byte[])[entry.Item1, entry.Item2, 0, (byte)entry.Item3.Length, .. entry.Item3])];
            byte[] page = [0, 0x83, 0, (byte)descriptors.Sum(descriptor => descriptor.Length), .. descriptors.SelectMany(descriptor => descriptor)];
            for (int length = 0; length <= page.Length; length++)
            {
                Assert.Equal(length == page.Length, DeviceIdentificationPage.TryDecode(page.AsSpan(0, length), out List<Designator> read));
                Assert.Equal(
                    descriptors.Where((_, i) => 4 + descriptors.Take(i + 1).Sum(descriptor => descriptor.Length) <= length),
                    read.Select(name => (byte[])[name.CodeSet, (byte)(((int)name.Association << 4) | (int)name.Type), 0, (byte)name.Value.Length, .. name.Value.Span]));
            }
        },
        cases: 40);

    [Theory]
    [InlineData("f0 00 e6 00 00 00 00 0a 00 00 00 00 29 03 00 00 00 00", 3, 14)]
    [InlineData("72 06 29 03 00 00 00 00", 2, 4)]
    public void Sense_cut_at_any_length_gives_what_arrived(string hex, int keyNeeds, int codeNeeds) => Assert.All(
        Enumerable.Range(0, Hex(hex).Length + 1),
        length => Assert.Equal(
            length < keyNeeds ? null : new SenseData(SenseKey.UnitAttention, length < codeNeeds ? null : 0x2903),
            SenseData.Decode(Hex(hex).AsSpan(0, length))));

    [Fact]
    public void Nonsense_yields_only_printable_text() => Gen.Select(Gen.Byte.Array[0, 90], Gen.Byte[0, 90]).ForAll(
        sample =>
        {
            (byte[] noise, byte length) = sample;
            DeviceIdentity identity = new IdentityPages([0, 0, 0, 2, .. noise], [0, 0x80, 0, length, .. noise], [0, 0x83, 0, length, .. noise]).Decode(_ => { }).Identity;
            Assert.Matches("^[ -~]*$", $"{identity} {identity.Revision} {identity.Name} {string.Concat(identity.TargetDeviceNames)} {SenseData.Decode([0x70, .. noise])}");
        },
        cases: 3000);

    [Theory]
    [InlineData("  AB 12  ", "AB 12")]
    [InlineData("\0\0AB\0junk", "AB")]
    [InlineData("A\u001b[2J\nB\n", "A?[2J?B")]
    [InlineData("\u00ff\u00ff\u00ff", null)]
    [InlineData("    ", null)]
    public void Device_text_is_trimmed_and_made_printable(string raw, string? clean) => Assert.Equal(clean, DeviceText.Clean(Ascii(raw)));

    [Theory]
    [InlineData("01 03 00 08 30 00 00 01 00 00 00 01  01 03 00 08 50 00 c5 00 00 00 00 01", "5000c50000000001")]
    [InlineData("01 03 00 08 50 00 00 00 00 00 00 00  02 01 00 0a 41 00 00 00 00 00 00 00 31 32", "A       12")]
    [InlineData("02 01 00 0a 41 43 4d 45 20 20 20 20 20 20", null)]
    [InlineData("61 93 00 08 50 00 c5 00 00 00 00 01  00 00 00 00 00 00", null)]
    [InlineData("60 06 04 80 00 12 34 56 78 9a bc de f0 12 34 56", "6006048000123456789abcdef0123456")]
    public void The_units_name_is_its_best_designator(string body, string? name)
    {
        IdentityReading reading = new IdentityPages(null, null, [0, 0x83, 0, (byte)Hex(body).Length, .. Hex(body)]).Decode(Assert.Fail);
        Assert.Equal(name, reading.Identity.Name?.ToString());
    }

    [Theory]
    [InlineData(0x00, 0x00, 0, "Good")]
    [InlineData(0x00, 0x03, 0, "TimedOut")]
    [InlineData(0x00, 0x00, 6, "TimedOut")]
    [InlineData(0x18, 0x00, 0, "InUse")]
    [InlineData(0x00, 0x11, 0, "InUse")]
    [InlineData(0x08, 0x00, 0, "InUse")]
    [InlineData(0x02, 0x00, 8, "Rejected")]
    [InlineData(0x00, 0x01, 0, "Unreachable")]
    [InlineData(0x00, 0x02, 0, "Unreachable")]
    public void Only_a_good_command_has_data(byte status, int host, int driver, string outcome)
    {
        var reply = ScsiReply.FromStatus(status, host, driver, [1, 2, 3], Hex("72 05 24 00"));
        Assert.Equal((outcome, outcome == "Good" ? 3 : 0), ($"{reply.Outcome}", reply.Data.Length));
    }
}

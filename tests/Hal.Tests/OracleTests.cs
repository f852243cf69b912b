using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using ApplianceAgent.Devices.Interop;
using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;
using ApplianceAgent.Simulation;
using ApplianceAgent.Simulation.Captures;

namespace ApplianceAgent.Hal.Tests;

/// <summary>Against readers that we did not write: sg3_utils, and the C compiler on the kernel's header.</summary>
public partial class OracleTests
{
    [Theory]
    [InlineData("msl3040-lto9", 3)]
    [InlineData("areca-8028", 1)]
    [InlineData("newisys-nds4600", 1)]
    [InlineData("sata-disks", 10)]
    [Trait("Kind", "Extra")]
    public void A_real_capture_replays_with_the_identities_that_sg3_utils_reads(string name, int units) => AssertAgreement(Repository.Shared($"captures/{name}"), units);

    [Fact]
    public void The_mocks_bytes_mean_to_sg3_utils_what_they_mean_to_us()
    {
        using TempFolder folder = new();
        using var demo = Simulated.Mock("demo", TimeProvider.System, new WarningLog(new ListLogger().Add));
        Recorder.Capture(demo, Bench.Options, Wait.Limit, folder.Root);
        AssertAgreement(folder.Root, units: 11);
    }

    [Theory]
    [InlineData("vpd-di-all.hex", 15, "6122334455667788aabbccddeeffeedd")]
    [InlineData("vpd-dev-id.hex", 5, "5000c5003011cb2b")]
    [Trait("Kind", "Extra")]
    public void Loose_pages_have_the_designators_that_sg_vpd_lists(string file, int count, string name)
    {
        string path = Repository.Shared($"captures/loose-pages/{file}");
        DeviceIdentity identity = new IdentityPages(null, null, Read(path)).Decode(Assert.Fail).Identity;
        Assert.Equal((count, count, name), (Tool.Run("sg_vpd", $"--inhex={path}").Output.Split("designator type").Length - 1, identity.Designators.Count, $"{identity.Name}"));
    }

    [Fact]
    [Trait("Kind", "Extra")]
    public void The_old_EMC_array_is_read()
    {
        string folder = Repository.Shared("captures/loose-pages");
        DeviceIdentity identity = new IdentityPages(Read($"{folder}/inq-emc-symm.hex"), null, Read($"{folder}/vpd-di-old-emc-symm.hex")).Decode(Assert.Fail).Identity;
        Assert.Equal(("EMC SYMMETRIX", "5876", "6006048000123456789abcdef0123456"), (identity.Model, identity.Revision, $"{identity.Name}"));
    }

    [Theory]
    [InlineData("fixed-sense.hex", "MediumError, ASC 11h ASCQ 00h", "Medium Error", "Unrecovered read error")]
    [InlineData("descriptor-sense.hex", "RecoveredError, ASC 03h ASCQ 02h", "Recovered Error", "Excessive write errors")]
    [Trait("Kind", "Extra")]
    public void Sense_agrees_with_sg_decode_sense(string file, string ours, string key, string code)
    {
        string path = Repository.Shared($"captures/loose-pages/{file}");
        Assert.Matches($"(?s){key}.*{code}", Tool.Run("sg_decode_sense", $"--file={path}").Output);
        Assert.Equal(ours, $"{SenseData.Decode(Read(path))}");
    }

    [Fact]
    public void The_ioctl_structs_match_the_systems_header()
    {
        (string C, string Ours)[] fields =
        [
            ("cmd_len", "CommandLength"), ("mx_sb_len", "MaxSenseLength"), ("dxfer_len", "DataLength"), ("dxferp", "Data"), ("cmdp", "Command"), ("sbp", "Sense"),
            ("timeout", "TimeoutMilliseconds"), ("status", "Status"), ("sb_len_wr", "SenseLength"), ("host_status", "HostStatus"), ("driver_status", "DriverStatus"), ("resid", "Residual"),
        ];
        string[] facts =
        [
            .. fields.Select(field => $"offsetof(sg_io_hdr_t, {field.C}) == {Marshal.OffsetOf<SgIoHeader>(field.Ours)}"),
            $"sizeof(sg_io_hdr_t) == {Unsafe.SizeOf<SgIoHeader>()}", $"sizeof(struct sg_scsi_id) == {Unsafe.SizeOf<SgScsiId>()}",
            $"offsetof(struct sg_scsi_id, lun) == {Marshal.OffsetOf<SgScsiId>("Lun")}",
            $"SG_IO == {SgIoHeader.SG_IO}", $"SG_GET_SCSI_ID == {SgScsiId.SG_GET_SCSI_ID}", $"SG_DXFER_FROM_DEV == {SgIoHeader.SG_DXFER_FROM_DEV}",
        ];
        using TempFolder folder = new();
        string source = folder.Write("layout.c", "#include <stddef.h>\n#include <scsi/sg.h>\n" + string.Concat(facts.Select(fact => $"_Static_assert({fact}, \"{fact}\");\n")));
        Tool compiler = Tool.Run("cc", "-fsyntax-only", source);
        Assert.Equal(("", 0), (compiler.Errors, compiler.ExitCode));
    }

    private static byte[] Read(string path) => HexText.Parse(File.ReadAllText(path));

    private static void AssertAgreement(string capture, int units)
    {
        ListLogger log = new();
        using var source = Simulated.Replay(capture, new WarningLog(log.Add));
        Inventory inventory = Bench.ScanOnce(source);
        Assert.Equal(units, inventory.Units.Count);
        Assert.Empty(log.Lines);
        foreach ((ScsiAddress address, _, DeviceIdentity identity, Health health, _, _) in inventory.Units.SelectMany(unit => unit.Paths))
        {
            string device = $"{capture}/devices/{address.ToString('-')}";
            string theirs = Tool.Run("sg_inq", $"--inhex={device}/inquiry.hex").Output + "\n" + Tool.Run("sg_vpd", $"--inhex={device}/vpd-80.hex").Output;
            Assert.Equal(
                (Field("Vendor identification"), Field("Product identification"), Field("Product revision level"), Field("Unit serial number"), Health.Ok),
                (identity.Vendor, identity.Product, identity.Revision, identity.Serial, health));
            Assert.Matches($@"(Device_type|PDT)={(int?)identity.Type}\s", theirs);
            Assert.Equal(
                BinaryName().Matches(Tool.Run("sg_vpd", $"--inhex={device}/vpd-83.hex").Output).Select(match => match.Groups[1].Value).Order(),
                identity.Designators.Where(name => name.IsWorldWideName).Select(name => Convert.ToHexStringLower(name.Value.Span)).Order());

            string? Field(string label) => theirs.Split('\n').Select(line => line.Split(label + ":")).FirstOrDefault(parts => parts.Length == 2)?[1].Trim();
        }
    }

    [GeneratedRegex("0x([0-9a-f]{16,32})")]
    private static partial Regex BinaryName();
}

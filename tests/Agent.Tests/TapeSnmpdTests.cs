using System.Text.RegularExpressions;
using static ApplianceAgent.Tests.Support.MockJson;

namespace ApplianceAgent.Agent.Tests;

/// <summary>Tape libraries, through a real snmpd and judged by mtx, sg_logs and Centreon.</summary>
public sealed partial class TapeSnmpdTests : IDisposable
{
    private readonly SnmpRig _rig = new();

    [Fact]
    [Trait("Kind", "Extra")]
    public void The_captured_library_equals_what_mtx_printed()
    {
        string capture = Repository.Shared("captures/msl3040-lto9");
        _rig.Serve("--replay", capture);
        List<string> byMtx =
        [
            .. MtxLine().Matches(File.ReadAllText($"{capture}/mtx-status.txt")).Select(line =>
                $"{(line.Groups["drive"].Success ? "drive" : "slot")} {line.Groups["number"]}{(line.Groups["source"].Success ? $", from slot {line.Groups["source"]}" : "")}: {line.Groups["tag"]}"),
        ];
        Dictionary<string, string> labels = Column("storageMediaLocation-PhysicalMedia-PhysicalLabel");
        Assert.Equal(42, byMtx.Count);
        Assert.Equal(byMtx.Append("robot 0: ").Order(), Column("storageMediaLocation-LocationCoordinates").Select(row => $"{row.Value}: {labels.GetValueOrDefault(row.Key)}").Order());
        Assert.Equal($"{byMtx.Count(line => !line.EndsWith(' '))}", _rig["numberOfPhysicalMedias.0"]);
    }

    [Theory]
    [InlineData("1-0-8-0", "1.0.8.0", 1)]
    [InlineData("2-0-12-0", "2.0.12.0", 2)]
    [Trait("Kind", "Extra")]
    public void A_captured_drive_equals_what_sg_logs_reads(string device, string position, int index)
    {
        string capture = Repository.Shared("captures/msl3040-lto9");
        _rig.Serve("--replay", capture);
        Assert.Equal(
            [Logged("02", "Total rewrites or rereads ="), Logged("03", "Total rewrites or rereads ="), Logged("02", "Total uncorrected errors =") + Logged("03", "Total uncorrected errors =")],
            new[] { "ReWrites", "ReReads", "TotalUncorrectable" }.Select(name => long.Parse(_rig[$"cpqFcTapeCounters{name}.{position}"], null)));

        // sg_logs rounds these to gigabytes, and the Counter32 has wrapped.
        long bytes = Logged("0c", "Data bytes received with WRITE commands:") + Logged("0c", "Data bytes transferred by READ commands:");
        Assert.InRange((uint)(long.Parse(_rig[$"cpqFcTapeCountersTotalBytes.{position}"], null) - (bytes * 1_000_000_000)), 0u, 2_000_000_000u);

        Assert.Contains("Cleaning action not required", Log("0c"), StringComparison.Ordinal);
        string bay = _rig[$"mediaAccessDevice-Realizes-StorageLocationIndex.{index}"];
        Assert.Equal("false", _rig[$"mediaAccessDevice-NeedsCleaning.{index}"]);
        Assert.Contains($"Volume barcode: {_rig[$"storageMediaLocation-PhysicalMedia-Tag.{bay}"]} ", Log("17"), StringComparison.Ordinal);
        Assert.Equal($"{Logged("17", "Total native capacity [MB]:") * 1_000_000:X16}", _rig[$"storageMediaLocation-PhysicalMedia-Capacity.{bay}"].Replace(" ", "", StringComparison.Ordinal));

        string Log(string page) => Tool.Run("sg_logs", $"--in={capture}/devices/{device}/log-{page}.hex", "--pdt=1").Output;

        long Logged(string page, string label) => long.Parse(Log(page).Split(label)[1].Trim().Split(' ', '\n')[0], null);
    }

    [Fact]
    public void Clean_now_in_a_replayed_page_reaches_snmptrapd_and_a_stored_destination()
    {
        _rig.Folder.Write("capture/devices/0-0-0-0/inquiry.hex", "01 80 06 02 1f 00 00 00 " + string.Concat(Enumerable.Repeat("41 ", 28)));
        _rig.Folder.Write("capture/devices/0-0-0-0/log-12.hex", "12 00 00 0c 00 00 03 08 00 00 00 00 00 00 00 00");
        (Tool destination, int port) = _rig.StartReceiver();
        Tool first = _rig.Serve("--replay", _rig.Folder["capture"]);
        _rig.Snmp("snmpset", "trapDestinationPort.3", "i", $"{port}", "trapDestinationHostAddr.3", "s", "127.0.0.1");
        Assert.Equal("false", _rig["mediaAccessDevice-NeedsCleaning.1"]);
        first.Dispose();
        Tool agent = _rig.StartAgent("--replay", _rig.Folder["capture"]);
        _rig.WaitUntilServed();

        _rig.Folder.Write("capture/devices/0-0-0-0/log-12.hex", "12 00 00 0c 00 00 03 08 00 00 10 00 00 00 00 08");
        string alert = "OID: SNIA-SML-MIB::driveAlert\tSNIA-SML-MIB::trapDriveAlertSummary.0 = INTEGER: cleanNow(20)";
        _rig.WaitForTrap(alert);
        Wait.Until(() => destination.Output.Contains(alert, StringComparison.Ordinal) && destination.Output.Contains("storageLibrary-Name.0 = STRING: \t", StringComparison.Ordinal));
        Assert.Equal("true", _rig["mediaAccessDevice-NeedsCleaning.1"]);
        Assert.Contains("TapeAlert 61", agent.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain("cpq", destination.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Destinations_are_made_checked_and_removed_by_SET()
    {
        _rig.Serve("--mock", "demo");
        _rig.Snmp("snmpset", "trapDestinationHostAddr.2", "s", "::1");
        Assert.Equal(["2", "iPv6", "::1", "162"], _rig.Snmp("snmpwalk", "-Oqv", "trapDestinationTable").Split('\n'));
        (string Error, string[] Words)[] cases =
        [
            ("wrongValue", ["trapDestinationHostAddr.1", "x", "2D 76 33"]),
            ("wrongValue", ["trapDestinationHostAddr.1", "s", "a b;c"]),
            ("wrongValue", ["trapDestinationHostAddr.1", "s", "unix:/run/x"]),
            ("wrongValue", ["trapDestinationPort.1", "i", "70000"]),
            ("inconsistentValue", ["numberOfTrapDestinations.1", "i", "5"]),
            ("noCreation", ["trapDestinationPort.17", "i", "162"]),
        ];
        Assert.All(cases, bad => Assert.Contains($"Reason: {bad.Error}", _rig.Snmp("snmpset", ["-Ir", .. bad.Words]), StringComparison.Ordinal));
        _rig.Snmp("snmpset", "trapDestinationHostAddr.2", "s", "");
        Assert.StartsWith("No Such", _rig.Snmp("snmpwalk", "-Oqv", "trapDestinationTable"), StringComparison.Ordinal);
    }

    [Fact]
    public void Disabled_traps_are_dropped_and_stay_disabled_after_a_restart()
    {
        Tool first = _rig.Serve("--mock", _rig.Folder.Write("mock.json", Machine(Drive())));
        _rig.Snmp("snmpset", "trapsEnabled.0", "i", "2");
        first.Dispose();
        _rig.StartAgent("--mock", _rig.Folder.Write("mock.json", Machine(Drive(""" "alerts": [20] """))));
        _rig.WaitForTrap("cpqExtTapeDriveCleaningRequired");
        _rig.Snmp("snmpset", "trapsEnabled.0", "i", "1");
        _rig.Folder.Write("mock.json", Machine(Drive(""" "alerts": [20, 26] """)));
        _rig.WaitForTrap("coolingFanError");
        Assert.DoesNotContain("cleanNow", _rig.Traps.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "", 0, "OK:")]
    [InlineData("4", "", 2, "CRITICAL:")]
    [InlineData("", "31", 2, "CRITICAL:")]
    [InlineData("", "20", 1, "WARNING:")]
    public void Centreons_TS3500_plugin_judges_the_library(string changerFlag, string driveFlag, int code, string verdict)
    {
        Plugins.Require();
        _rig.Serve("--mock", _rig.Folder.Write("mock.json", Machine(Changer("1=A00001L9", $""" "alerts": [{changerFlag}] """), Drive($""" "alerts": [{driveFlag}] """))));
        Tool plugin = Plugins.Centreon(_rig, "storage::ibm::ts3500", "hardware");
        Assert.StartsWith(verdict, plugin.Output, StringComparison.Ordinal);
        Assert.Equal(code, plugin.ExitCode);
    }

    public void Dispose() => _rig.Dispose();

    [GeneratedRegex(@"^\s*(?:(?<drive>Data Transfer)|Storage) Element (?<number>\d+):(?:Full|Empty)(?: \(Storage Element (?<source>\d+) Loaded\))?(?: ?:VolumeTag ?= ?(?<tag>\S+))?", RegexOptions.Multiline)]
    private static partial Regex MtxLine();

    private Dictionary<string, string> Column(string name) =>
        _rig.Snmp("snmpbulkwalk", "-Oqs", name).Split('\n').Select(line => line.Split(' ', 2)).ToDictionary(parts => parts[0].Split('.')[1], parts => parts[1]);
}

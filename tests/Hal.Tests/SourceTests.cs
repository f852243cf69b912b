using System.Text;
using ApplianceAgent.Devices;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Model;
using ApplianceAgent.Simulation;
using ApplianceAgent.Simulation.Captures;
using Microsoft.Extensions.Time.Testing;
using static ApplianceAgent.Tests.Support.MockJson;

namespace ApplianceAgent.Hal.Tests;

/// <summary>Mock files and captures, as people write and save them.</summary>
public sealed class SourceTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly ListLogger _log = new();
    private readonly FakeTimeProvider _time = new();

    [Fact]
    public void The_large_mock_is_as_large_as_the_docs_say()
    {
        using HardwareSource large = Mock("large");
        Inventory inventory = Bench.ScanOnce(large);
        Assert.Equal(
            [(DeviceType.Disk, 2, 1000), (DeviceType.Tape, 1, 24), (DeviceType.Changer, 1, 1), (DeviceType.Enclosure, 2, 12)],
            inventory.Units.CountBy(unit => (unit.Identity.Type!.Value, unit.Paths.Count)).Select(kind => (kind.Key.Value, kind.Key.Count, kind.Value)).Order());
        Assert.Equal(500, inventory.Lio!.PortalGroups.Sum(group => group.Luns.Count));
        Assert.Equal(5000, inventory.Libraries[0].Contents!.Elements.Count(element => element.Type == ElementType.Slot));
        Assert.All(inventory.Drives, drive => Assert.NotNull(drive.Bay));
        Assert.Empty(_log.Lines);
    }

    [Fact]
    public void A_changed_mock_file_is_read_again_and_a_bad_one_changes_nothing()
    {
        using HardwareSource source = Mock(_folder.Write("m.json", Machine(Disk(1, At("0:0:0:0")))));
        HardwareMonitor monitor = new(source, Bench.Options, _time);
        monitor.Scan(Wait.Limit);
        _time.Advance(TimeSpan.FromSeconds(1));
        _folder.Write("m.json", "{ half");
        Assert.False(monitor.IsScanDue());
        Assert.Contains("m.json:1", Assert.Single(_log.Lines), StringComparison.Ordinal);
        _folder.Write("m.json", Machine(Disk(1, At("0:0:0:0")), Disk(2, At("0:0:1:0"))));
        Assert.True(monitor.IsScanDue());
        Assert.Equal(2, monitor.Scan(Wait.Limit).Units.Count);
    }

    [Theory]
    [InlineData("{\n\"devcies\": [] }", "m.json:2: at $.devcies: unknown key. Did you mean 'devices'?")]
    [InlineData("""{ "lio": { "xyzzy": 1 } }""", "unknown key. The keys here are backstores, targets")]
    [InlineData("""{ "multipath": "maybe" }""", "at $.multipath: this key takes true or false")]
    [InlineData("""{ "devices": {} }""", "at $.devices: this key takes a list in [ ]")]
    [InlineData("""{ "devices": [3] }""", "at $.devices[0]: each item of this list is an object in { }")]
    [InlineData("""{ "files": { "sys/a.b": 3 } }""", "this key takes text in double quotes")]
    [InlineData("""{ "Nvme": [{ "disk": { "celsius": 300 } }] }""", "this key takes a whole number from 0 to 255")]
    [InlineData("""{ "arrays": [{ "rebuild": "x" }] }""", "this key takes a whole number from 0 to 255")]
    [InlineData("""{ "devices": [{ "library": { "cartridges": { "a": "B" } } }] }""", "keys here are whole numbers")]
    [InlineData("[]", "a mock is an object in { }")]
    [InlineData("""{ "version": 2 }""", "version 2 needs another appliance-agent")]
    [InlineData("""{ "devices": [null] }""", "devices holds null")]
    [InlineData("""{ "devices": [{ "type": "disk", "vendor": "A", "paths": [] }] }""", "missing 'product'")]
    [InlineData("""{ "devices": [{ "type": "dusk" }] }""", "at $.devices[0].type: this key takes one of disk, tape, changer,")]
    [InlineData("""{ "devices": [{ "type": "disk", "vendor": "A", "product": "B", "paths": [{ "address": "0:0" }] }] }""", "'0:0' is not HOST:CHANNEL:TARGET:LUN")]
    [InlineData("""{ "devices": [{ "type": "disk", "vendor": "A", "product": "B", "paths": [{ "address": "0:0:0:0" }, { "address": "0:0:0:0" }] }] }""", "'0:0:0:0' twice")]
    [InlineData("""{ "devices": [{ "type": "disk", "vendor": "A", "product": "B", "wwn": "12", "paths": [{ "address": "0:0:0:0" }] }] }""", "'12' is not a world-wide name")]
    [InlineData("""{ "lio": { "backstores": [], "targets": [{ "fabric": "iscsi", "name": "t", "luns": ["x"] }] } }""", "'x', which is not a backstore")]
    public void A_bad_mock_file_is_refused_with_the_cause(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Mock(_folder.Write("m.json", json))).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("latin1", false)]
    public void Files_read_the_same_however_they_were_saved(string name, bool byteOrderMark)
    {
        var encoding = Encoding.GetEncoding(name);
        Save("m.json", "// Größe\r\n" + Machine(Disk(1, At("0:0:0:0"))).Replace("\"serial\"", "\t\"Serial\"", StringComparison.Ordinal));
        Save("devices/0-0-0-0/VPD-80.HEX", "# Größe\r\n0x00,80,\t00 3\r\n53 4E 31 # SN1\r\n");
        using HardwareSource mock = Mock(_folder["m.json"]), replay = Replay(_folder.Root);
        Assert.Equal(("SN1", "SN1"), (Bench.ScanOnce(mock).Units[0].Identity.Serial, Bench.ScanOnce(replay).Units[0].Identity.Serial));

        void Save(string file, string text) => File.WriteAllBytes(_folder.Write(file, ""), [.. byteOrderMark ? encoding.Preamble : [], .. encoding.GetBytes(text)]);
    }

    [Fact]
    public void A_bad_hex_file_is_named_with_its_line()
    {
        _folder.Write("devices/0-0-0-0/vpd-80.hex", "00 80\n00 zz");
        using HardwareSource replay = Replay(_folder.Root);
        Assert.Null(Bench.ScanOnce(replay).Units[0].Identity.Serial);
        Assert.Equal(1, _log.Count("vpd-80.hex, line 2: 'zz' is not a byte"));
    }

    [Fact]
    public void A_capture_from_a_newer_version_is_refused()
    {
        _folder.Write("format", "2");
        Assert.Contains("needs a newer", Assert.Throws<InputException>(() => Replay(_folder.Root)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Capture_overwrites_nothing()
    {
        _folder.Write("precious", "");
        using HardwareSource demo = Mock("demo");
        Assert.Throws<InputException>(() => Recorder.Capture(demo, Bench.Options, Wait.Limit, _folder.Root));
    }

    public void Dispose() => _folder.Dispose();

    private HardwareSource Mock(string name) => Simulated.Mock(name, _time, new WarningLog(_log.Add));

    private HardwareSource Replay(string folder) => Simulated.Replay(folder, new WarningLog(_log.Add));
}

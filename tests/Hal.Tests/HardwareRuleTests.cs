using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;
using ApplianceAgent.Simulation;

namespace ApplianceAgent.Hal.Tests;

/// <summary>Monitoring must do no harm, and must go on when hardware hangs.</summary>
public sealed class HardwareRuleTests : IDisposable
{
    private const string Disk = "0:0:0:0";

    private static readonly ScsiReply TimedOut = ScsiReply.FromStatus(0, 3, 0, [], []);

    private readonly Bench _bench = new();

    public HardwareRuleTests() => _bench.Plug(Disk, name: 1);

    [Theory]
    [InlineData(DeviceType.Disk, false, "12 4D")]
    [InlineData(DeviceType.Enclosure, false, "12 1C")]
    [InlineData(DeviceType.Tape, false, "12 4D")]
    [InlineData(DeviceType.Changer, false, "12 1A 4D 5A B8")]
    [InlineData(DeviceType.Changer, true, "12")]
    public void The_gate_passes_only_the_allow_list(DeviceType type, bool inquiryOnly, string opcodes)
    {
        Addressee to = new(default, type, inquiryOnly ? Allowance.InquiryOnly : Allowance.Usual);
        string[] tails = ["00 00 00 00 00", "01 02 04 00 00", "10 00 00 08 00", "08 1d 00 fc 00", "00 40 00 00 00 00 00 04 00", "08 1d 00 00 00 00 00 fc 00", "12 00 00 00 01 02 00 01 00 00 00"];
        Assert.Equal(opcodes, string.Join(' ', Enumerable.Range(0, 256).Select(opcode => $"{opcode:X2}").Where(opcode => tails.Any(tail => Passes(to, $"{opcode} {tail}")))));
    }

    [Theory]
    [InlineData("b8 12 00 00 00 01 00 00 01 00 00 00")] // Without CURDATA.
    [InlineData("4d 01 42 00 00 00 00 00 04 00")] // With SP.
    [InlineData("4d 00 6e 00 00 00 00 04 00 00")] // The page that reading clears.
    public void The_gate_refuses_harmful_forms_of_allowed_commands(string cdb) => Assert.False(Passes(new Addressee(default, DeviceType.Changer, Allowance.Usual), cdb));

    [Fact]
    public void A_slow_reading_waits_for_the_next_interval()
    {
        using Bench bench = new();
        using var source = Simulated.Replay(bench.Folder.Root, new WarningLog(bench.Log.Add));
        BackgroundReading<string> reading = new(new PollContext(source, Bench.Options, bench.Time), () =>
        {
            bench.Time.Advance(TimeSpan.FromSeconds(1));
            return "";
        });
        reading.Prepare()!();
        Assert.Null(reading.Prepare());
        bench.Time.Advance(Bench.Interval);
        Assert.NotNull(reading.Prepare());
    }

    [Fact]
    public void Pages_are_asked_for_only_if_listed_and_only_once()
    {
        _bench.Plug(Disk, name: 1, type: (byte)DeviceType.Controller);
        _bench.Page(Disk, "vpd-00", [0, 0, 0, 2, 0, 0x80]);
        _bench.Poll();
        Assert.Equal([$"{Disk} inquiry", $"{Disk} vpd-00", $"{Disk} vpd-80"], _bench.Sent);
        _bench.Poll(after: TimeSpan.FromDays(2));
        Assert.Empty(_bench.Sent);
    }

    [Fact]
    public void A_model_that_fails_on_VPD_is_not_asked_for_it()
    {
        _bench.Attribute(Disk, "blacklist", "NOLUN SKIP_VPD_PAGES");
        _bench.Poll();
        Assert.Contains($"{Disk} inquiry", _bench.Sent);
        Assert.DoesNotContain(_bench.Sent, command => command.Contains("vpd", StringComparison.Ordinal));
    }

    [Fact]
    public void A_page_longer_than_the_first_request_is_read_whole()
    {
        _bench.Page(Disk, "vpd-83", [0, 0x83, 1, 0x68, .. Enumerable.Range(1, 30).SelectMany(name => new byte[] { 1, 3, 0, 8, 0x50, 0, 0, 0, 0, 0, 0, (byte)name })]);
        Assert.Equal(30, _bench.PollUnit().Identity.Designators.Count);
    }

    [Theory]
    [InlineData(0, "ACME", "sys/bus/scsi/devices/0:0:0:0/power/runtime_status", "suspended")]
    [InlineData(0, "ACME", "sys/class/scsi_host/host0/proc_name", "usb-storage")]
    [InlineData(1, "ACME", "sys/bus/scsi/devices/0:0:0:0/device_busy", "1")]
    [InlineData(8, "ACME", "sys/bus/scsi/devices/0:0:0:0/device_busy", "1")]
    public void What_could_be_woken_or_disturbed_gets_no_command(byte type, string vendor, string file, string text)
    {
        _bench.Plug(Disk, type: type, vendor: vendor);
        _bench.Folder.Write(file, text);
        LogicalUnit unit = _bench.PollUnit();
        Assert.Equal(("SN1", HealthState.Ok), (unit.Identity.Serial, unit.Health.State));
        Assert.Empty(_bench.Sent);
    }

    [Theory]
    [InlineData("blocked", HealthState.Ok, HealthState.Unknown)]
    [InlineData("offline", HealthState.Failed, HealthState.Failed)]
    [InlineData("transport-offline", HealthState.Unknown, HealthState.Unknown)]
    public void A_device_that_is_not_running_gets_no_command(string state, HealthState atOnce, HealthState later)
    {
        _bench.Poll();
        _bench.Attribute(Disk, "state", state);
        Assert.Equal(atOnce, _bench.PollUnit().Health.State);
        Assert.Empty(_bench.Sent);
        Assert.Equal(later, _bench.PollUnit(after: TimeSpan.FromSeconds(45)).Health.State);
        _bench.Attribute(Disk, "state", "running");
        Assert.Equal(Health.Ok, _bench.PollUnit(after: TimeSpan.FromSeconds(1)).Health);
    }

    [Theory]
    [InlineData("sn1")]
    [InlineData("0:0:*")]
    [InlineData("/dev/sg7")]
    [InlineData("0x5000c50000000001")]
    public void An_excluded_device_is_neither_asked_nor_served(string pattern)
    {
        using Bench bench = new(Bench.Options with { Excluded = new([pattern]) });
        bench.Plug(Disk, name: 1);
        bench.Attribute(Disk, "scsi_generic/sg7/dev", "21:7");
        bench.Plug("0:1:0:0", "SN2");
        Assert.Equal("SN2", bench.PollUnit().Identity.Serial);
        Assert.DoesNotContain(bench.Sent, command => command.StartsWith(Disk, StringComparison.Ordinal));
    }

    [Fact]
    public void Busy_or_reserved_is_no_fault()
    {
        _bench.Override = (_, _) => ScsiReply.FromStatus(0x18, 0, 0, [], []);
        Assert.All(Enumerable.Range(0, 5), _ => Assert.Equal(("SN1", Health.Ok), (_bench.PollUnit().Identity.Serial, _bench.PollUnit().Health)));
    }

    [Fact]
    public void A_unit_attention_that_the_agent_takes_is_logged()
    {
        _bench.Override = (_, _) => ScsiReply.FromStatus(2, 0, 0, [], [0x72, 6, 0x29, 0]);
        _bench.Poll();
        Assert.NotEmpty(_bench.Sent);
        Assert.Equal(_bench.Sent.Count, _bench.Log.Count("unit attention"));
    }

    [Fact]
    public void A_device_that_times_out_is_asked_ever_less_often_and_recovers()
    {
        _bench.Poll();
        _bench.Override = (_, _) => TimedOut;
        List<int> askedAt = [.. Enumerable.Range(0, 40).Where(_ => _bench.PollUnit() is not null && !_bench.Sent.IsEmpty)];
        Assert.Equal([0, 2, 6, 14, 30], askedAt);
        Assert.Equal(new Health(HealthState.Unknown, "a command timed out"), _bench.PollUnit().Health);
        _bench.Override = (_, _) => null;
        Assert.Equal(Health.Ok, _bench.PollUnit(after: Bench.Interval * 16).Health);
    }

    [Fact]
    public void No_command_follows_one_that_timed_out()
    {
        _bench.Override = (_, command) => command.Cdb[2] == 0x80 ? TimedOut : null;
        _bench.Poll();
        Assert.Equal($"{Disk} vpd-80", _bench.Sent.Last());
    }

    [Fact]
    public void Hung_devices_get_no_second_command_and_delay_no_other()
    {
        const int Hung = 40;
        using ManualResetEventSlim released = new();
        Array.ForEach([.. Enumerable.Range(1, Hung)], number => _bench.Plug($"0:0:{number}:0", $"HUNG{number}"));
        _bench.Plug("1:0:0:0", "LAST");
        _bench.Attribute("1:0:0:0", "block/sda/stat", "0 0 0 0 0 0 0");
        _bench.Poll();
        int arrivals = 0;
        _bench.Override = (address, _) => address.Target > 0 && Interlocked.Increment(ref arrivals) > 0 && !released.Wait(Wait.Limit) ? TimedOut : null;

        for (int poll = 0; poll < 3; poll++)
        {
            _bench.Attribute("1:0:0:0", "block/sda/stat", $"0 0 {poll + 1} 0 0 0 0");
            _bench.Poll(patience: TimeSpan.FromMilliseconds(100));
            Wait.Until(() => _bench.Sent.Contains("1:0:0:0 request-sense") && arrivals == Hung);
        }

        Assert.Equal([(HealthState.Ok, 2), (HealthState.Unknown, Hung)], _bench.Poll(TimeSpan.Zero).Units.CountBy(unit => unit.Health.State).Select(group => (group.Key, group.Value)));
        Assert.Equal(Hung, arrivals);
        released.Set();
        Wait.Until(() => _bench.Poll(TimeSpan.Zero).Units.All(unit => unit.Health == Health.Ok));
    }

    [Fact]
    public void A_missing_sg_module_is_named_once_with_its_fix()
    {
        _bench.Attribute(Disk, "state", "running");
        _bench.Attribute("0:0:0:1", "state", "running");
        WarningLog warnings = new(_bench.Log.Add);
        SgTransport transport = new(new Attributes(new DirectoryFiles(_bench.Folder.Root, warnings), warnings), _bench.Folder["dev"]);
        Assert.Equal(
            [Outcome.Unreachable, Outcome.Unreachable, Outcome.Gone],
            new ulong[] { 0, 1, 2 }.Select(lun => transport.Send(new ScsiAddress(0, 0, 0, lun), ScsiCommand.Inquiry, Wait.Limit).Outcome));
        Assert.Contains("modprobe sg", Assert.Single(_bench.Log.Lines), StringComparison.Ordinal);
    }

    public void Dispose() => _bench.Dispose();

    private bool Passes(Addressee to, string cdb)
    {
        _bench.Override = (_, _) => TimedOut;
        return Record.Exception(() => new CommandGate(_bench, new WarningLog(_bench.Log.Add)).Send(to, new ScsiCommand(Bench.Hex(cdb), 0))) is not InvalidOperationException;
    }
}

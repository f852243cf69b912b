using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Simulation.Captures;
using static ApplianceAgent.Tests.Support.MockJson;

namespace ApplianceAgent.Agent.Tests;

public class ScsiMibTests
{
    private static readonly Settings OnlyScsi = InProcessAgent.NoModules with { ServeScsi = true };

    private const string Load = """ "serial": "SN1", "load": { "commands": 10, "writeMegabytes": 2 } """;

    [Fact]
    public void A_unit_has_one_row_under_a_target_device_and_a_discovered_LUN_for_each_path()
    {
        using InProcessAgent agent = new(Machine(Disk(1, At("0:0:0:0"), At("1:0:4:0"))));
        Assert.Equal(["40 initiator(1)", "40 initiator(1)", "80 target(0)"], agent.Values("scsiDeviceRole"));
        Assert.Equal(["scsiLuWwnName.1.3.1 50 00 C5 00 00 00 00 01"], agent.Walk("scsiLuWwnName"));
        Assert.Equal(["scsiDscLunIdType.1.1.1.1.1.1 3", "scsiDscLunIdType.1.2.1.1.1.1 3"], agent.Walk("scsiDscLunIdType"));
        Assert.Equal(("2", "scsiTransportType.1.3.2"), (agent["scsiDevicePortNumber.1.3"], agent["scsiPortTransportPtr.1.3.2"]));
    }

    [Fact]
    public void Only_units_that_give_the_same_target_device_name_share_a_device()
    {
        using InProcessAgent agent = new(Machine(
            Named(1, "5000000000000aaa", "0:0:0:0"), Disk(2, At("0:0:0:1")), Disk(3, At("0:0:0:2")), Named(4, "5000000000000aaa", "0:0:1:0"), Named(5, "5000000000000bbb", "0:0:1:1")));
        Assert.Equal(["2", "1", "1", "1"], agent.Values("scsiTgtDevNumberOfLUs"));
        Assert.NotNull(agent["scsiLuStatus.1.2.4"]);

        static string Named(int number, string target, string address) => Device("disk", $""" "wwn": "5000c500{number:x8}", "targetName": "{target}" """, At(address));
    }

    [Theory]
    [InlineData("0:0:0:1", "00 01 00 00 00 00 00 00")]
    [InlineData("0:0:0:16640", "41 00 00 00 00 00 00 00")]
    [InlineData("0:0:0:131073", "00 01 00 02 00 00 00 00")]
    public void A_LUN_is_in_SAMs_form(string address, string lun)
    {
        using InProcessAgent agent = new(Machine(Disk(1, At(address))));
        Assert.Equal((lun, lun), (agent["scsiLuDefaultLun"], agent["scsiDscLunLun"]));
    }

    [Fact]
    public void What_the_MIB_cannot_hold_is_empty_or_absent_and_not_cut()
    {
        using InProcessAgent agent = new(Machine(Device("enclosure", """ "wwn": "60014051000000200000000000000001" """, At("0:0:0:1"), At("1:0:0:2"))));
        Assert.Equal(("", null, null, null), (agent["scsiLuWwnName"], agent["scsiLuDefaultLun"], agent["scsiLuReadMegaBytes"], agent["scsiLuInResets"]));
        Assert.Equal("60 01 40 51 00 00 00 20 00 00 00 00 00 00 00 01", agent["scsiLuIdValue"]);
    }

    [Fact]
    public void Counters_sum_the_paths_and_never_fall_when_one_leaves()
    {
        string idle = Device("disk", """ "serial": "SN2" """, At("0:0:1:0"));
        using InProcessAgent agent = new(Machine(Device("disk", Load, At("0:0:0:0"), At("1:0:0:0")), idle));
        Assert.Equal(("36000", "7200", "18000"), (agent["scsiLuInCommands.1.3.1"], agent["scsiLuWrittenMegaBytes.1.3.1"], agent["scsiIntrPortOutCommands.1.1.1"]));
        agent.Poll(Machine(Device("disk", Load.Replace("10", "5", StringComparison.Ordinal), At("1:0:0:0")), idle));
        Assert.Equal(("36150", "18000"), (agent["scsiLuHSInCommands.1.3.1"], agent["scsiIntrPortOutCommands.1.1.1"]));
    }

    [Fact]
    public void An_unplugged_unit_leaves_and_returns_to_its_index_with_a_new_creation_time()
    {
        using InProcessAgent agent = new(Machine(Disk(1, At("0:0:0:0")), Disk(2, At("0:0:1:0"))), settings: OnlyScsi);
        Assert.Empty(agent.TakeTraps());
        agent.Poll(Machine(Disk(2, At("0:0:1:0"))));
        Assert.Equal(["scsiLuStatusChanged: scsiLuStatus.1.2.1 notAvailable(3)"], agent.TakeTraps());
        agent.Poll(Machine(Disk(2, At("0:0:1:0")), Disk(1, At("0:0:7:0"))));
        Assert.Equal(["scsiLuStatusChanged: scsiLuStatus.1.2.1 available(2)"], agent.TakeTraps());
        Assert.Equal(["scsiLuLastCreation.1.2.1 6000", "scsiLuLastCreation.1.3.2 0"], agent.Walk("scsiLuLastCreation"));
    }

    [Fact]
    public void A_path_that_is_down_makes_the_unit_abnormal_and_its_target_unattached()
    {
        using InProcessAgent agent = new(Machine(Disk(1, At("0:0:0:0"), At("1:0:0:0"))), settings: OnlyScsi);
        agent.Poll(Machine(Disk(1, At("0:0:0:0"), At("1:0:0:0", "transport-offline"))));
        Assert.Equal(["scsiLuStatusChanged: scsiLuStatus.1.3.1 abnormal(6)", "scsiTgtDeviceStatusChanged: scsiTgtDeviceStatus.1.3 abnormal(5)"], agent.TakeTraps());
        Assert.Equal((2, 1), (agent.Walk("scsiDscTgtName").Count, agent.Walk("scsiAttTgtPortName").Count));
        agent.Poll();
        Assert.Empty(agent.TakeTraps());
    }

    [Fact]
    public void A_flapping_unit_gives_three_traps_in_ten_seconds_and_then_its_last_state()
    {
        using InProcessAgent agent = new(Machine(Disk(1, At("0:0:0:0"))), settings: OnlyScsi);
        List<string> traps = [];
        for (int second = 1; second <= 10; second++)
        {
            agent.Poll(Machine(Disk(1, At("0:0:0:0", second % 2 == 1 ? "offline" : "running"))), seconds: 1);
            traps.AddRange(agent.TakeTraps());
        }

        Assert.Equal([3, 3], traps.CountBy(trap => trap.Split(':')[0]).Select(kind => kind.Value));
        agent.Time.Advance(TimeSpan.FromSeconds(2));
        Assert.Equal(["scsiLuStatusChanged: scsiLuStatus.1.2.1 available(2)", "scsiTgtDeviceStatusChanged: scsiTgtDeviceStatus.1.2 available(2)"], agent.TakeTraps().Order());
    }

    [Fact]
    public void A_shelf_that_fails_at_once_is_reported_at_a_steady_pace()
    {
        using InProcessAgent agent = new(Machine([.. Enumerable.Range(1, 100).Select(number => Disk(number, At($"0:0:{number}:0", "offline")))]), settings: OnlyScsi);
        List<int> counts = [.. Enumerable.Range(0, 40).Select(_ =>
        {
            agent.Time.Advance(TimeSpan.FromSeconds(1));
            return agent.TakeTraps().Count;
        })];
        Assert.Equal((20, 5, 200), (counts[0], counts.Skip(1).Max(), counts.Sum()));
    }

    [Fact]
    public void LIOs_tables_point_at_each_other()
    {
        using InProcessAgent agent = new("demo");
        Assert.Equal(["archive", "scratch", "vmstore", "tape2"], agent.Values("scsiLuProductId.2"));
        Assert.Equal(["available(2)", "notAvailable(3)", "available(2)", "available(2)"], agent.Values("scsiLuStatus.2"));
        Assert.Equal(("3", "1", "available(2)"), (agent["scsiTgtDevNumberOfLUs.2"], agent["scsiTgtDevNonAccessibleLUs.2"], agent["scsiTgtDeviceStatus.2"]));
        Assert.Equal((4, 3), (agent.Walk("scsiAuthIntrName").Count, agent.Walk("scsiAttIntrPortName").Count));

        string acl = agent["scsiAttIntrPortAuthIntrIdx.2.1.1.2"]!;
        Assert.Equal("iqn.2026-01.com.example:hypervisor1", agent[$"scsiAuthIntrName.2.1.1.{acl}"]);
        string unit = agent[$"scsiLunMapLuIndex.2.1.{agent[$"scsiAuthIntrLunMapIndex.2.1.1.{acl}"]}.8.0.0.0.0.0.0.0.0"]!;
        Assert.Equal(("vmstore", "216000"), (agent[$"scsiLuProductId.2.1.{unit}"], agent[$"scsiAuthIntrWrittenMegaBytes.2.1.1.{acl}"]));
    }

    [Fact]
    public void A_capture_replays_to_the_same_rows()
    {
        using TempFolder folder = new();

        // A capture holds the machine, and not the switches.
        using InProcessAgent live = new(Demo.Json[..Demo.Json.IndexOf("\"switches\"", StringComparison.Ordinal)] + "}");
        Recorder.Capture(live.Source, new Settings().PollOptions, Wait.Limit, folder.Root);
        using InProcessAgent replayed = new(folder.Root);
        Assert.Equal(live.Walk(), replayed.Walk());
        Assert.Empty(replayed.Log.Lines);
    }
}

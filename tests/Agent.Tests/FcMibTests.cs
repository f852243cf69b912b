using ApplianceAgent.Agent.Configuration;

namespace ApplianceAgent.Agent.Tests;

/// <summary>The FC ports in every module that has them.</summary>
public sealed class FcMibTests
{
    private const string Unit = "32.0.0.36.255.76.10.16.0.0.0.0.0.0.0.0";

    private static readonly Settings FcOnly = Settings.Demo with { ServeAlarms = false, ServeScsi = false, ServeSml = false, ServeEntity = false, ServeEntityState = false, ServeStorageSystem = false };

    [Fact]
    public void The_modules_agree_on_a_port()
    {
        using InProcessAgent agent = new(Demo.Json, settings: Settings.Demo);
        Assert.Equal(
            ["fibreChannel(56)", "up(1)", "4294967295", "8000", "21 00 00 24 FF 4C 0A 11", "4", "1000000", "1000000", "02 01 00", "21000024FF4C0A11", "successful(3)"],
            Read(
                agent, "ifType.1000000002", "ifOperStatus.1000000002", "ifSpeed.1000000002", "ifHighSpeed.1000000002", "fcmPortWwn.1000000002", "fcmPortOperType.1000000002",
                $"connUnitPortSpeed.{Unit}.2", $"fcConnUnitPortSpeed.{Unit}.2", $"connUnitPortFCId.{Unit}.2", "cpqFcaHostCntlrWorldWidePortName.2", "fcNPortLinkState.2"));
        Assert.Equal(
            ["00 08", "08 class3(4)", "10 class3(3)", "00 06", "30 fabric(2) scsi(3)", "00 01", "0000:03:00.0"],
            Read(
                agent, $"connUnitPortFCClassCap.{Unit}.1", $"fcConnUnitPortFCClassCap.{Unit}.1", "fcmPortFcCapClass.1000000001", $"connUnitPortProtocolOp.{Unit}.1",
                "fcmPortOperProtocols.1000000001", "cpqFcaHostCntlrTapeCntlrList.1", "cpqFcaHostCntlrPciLocation.1"));
        Assert.Equal(agent["ifHCInOctets.1000000002"], agent[$"fcConnUnitPortStatRxElements.{Unit}.2"]);
        Assert.Equal(["switch(4)", "storage-device(9)", "storage-device(9)", "switch(4)", "host(10)"], agent.Values("connUnitLinkUnitTypeY"));
        Assert.Equal(["5005076312400A11", "5005076312400A21"], agent.Values("fCPort-PermanentAddress"));
        Assert.Contains("02 01 00", agent.Values("scsiTgtPortIdentifier"));
        Assert.Equal(["fctoSCSIMapIndex.0 0", "fctoSCSIMapIndex.1 1", "fctoSCSIbus.0 2", "fctoSCSItarget.0 1", "fctoSCSILUN.0 0"], agent.Walk("fctoSCSIMapTable"));
    }

    [Fact]
    public void A_count_that_is_not_kept_is_absent_or_marked_so()
    {
        using InProcessAgent agent = new(Demo.Json.Edit("\"loss_of_sync_count\": 2", $"\"loss_of_sync_count\": {ulong.MaxValue}, \"invalid_crc_count\": 3"), settings: FcOnly);
        Assert.Equal(
            [null, null, null, "80 00 00 00 00 00 00 00", "00 00 00 00 00 00 00 03"],
            Read(
                agent, "fcmPortLossofSynchs.1000000001", "fcNPSSync.1", $"fcConnUnitPortStatLossOfSync.{Unit}.1",
                $"connUnitPortStatCountLossofSynchronization.{Unit}.1", $"connUnitPortStatCountError.{Unit}.1"));
    }

    [Fact]
    public void A_link_that_drops_and_returns_gives_each_trap_once()
    {
        const string Others = "connUnitPortStatusChange connUnitStatusChange fcConnUnitPortStatusChange fcConnUnitStatusChange cpqFca3HostCntlrStatusChange";
        using InProcessAgent agent = new(Demo.Json, settings: FcOnly);
        Assert.Empty(agent.TakeTraps());
        foreach (string state in new[] { "Diagnostics", "Linkdown", "Nonsense", "Linkdown" })
        {
            agent.Poll(WithState(state));
        }

        List<string> traps = agent.TakeTraps();
        Assert.Equal($"linkDown {Others}", Names(traps));
        Assert.Equal("linkDown: ifIndex.1000000002 1000000002, ifAdminStatus.1000000002 up(1), ifOperStatus.1000000002 down(2)", traps[0]);
        Assert.Equal(
            ["0", "failure(5)", "warning(4)", "loopFailed(6)", "failed(4)", "FC port 21000024ff4c0a11 has failed (its link is down)", $"connUnitPortStatus.{Unit}.2"],
            Read(
                agent, "ifHighSpeed.1000000002", $"connUnitPortStatus.{Unit}.2", "connUnitStatus", "cpqFcaHostCntlrStatus.2", "cpqFcaMibCondition",
                $"connUnitEventDescr.{Unit}.3", $"connUnitEventObject.{Unit}.3"));
        agent.Poll(Demo.Json);
        Assert.Equal(($"linkUp {Others}", "15000"), (Names(agent.TakeTraps()), agent["ifLastChange.1000000002"]));
    }

    [Fact]
    public void A_port_that_was_never_cabled_is_no_fault_and_one_that_was_stays_one_across_a_restart()
    {
        using TempFolder state = new();
        using (InProcessAgent agent = new(WithState("Linkdown"), state.Root, FcOnly))
        {
            Assert.Empty(agent.TakeTraps());
            Assert.Equal(
                ["unused(2)", "ok(3)", "notConnected(7)", "ok(2)"],
                Read(agent, $"connUnitPortStatus.{Unit}.2", "connUnitStatus", "cpqFcaHostCntlrStatus.2", "cpqFcaHostCntlrCondition.2"));
            agent.Poll(Demo.Json);
        }

        using InProcessAgent restarted = new(WithState("Linkdown"), state.Root, FcOnly with { OldTraps = true, ServeAlliance = false, ServeLaterAlliance = false });
        Assert.Equal("linkDown cpqFcaHostCntlrStatusChange", Names(restarted.TakeTraps()));
    }

    [Fact]
    public void Logins_sensors_and_lost_cards_are_news()
    {
        using InProcessAgent agent = new(Demo.Json, settings: FcOnly with { ServeLaterAlliance = false, ServeFca = false });
        agent.Poll(Demo.Json.Edit("12:70\", \"loggedIn\": true", "12:70\""));
        Assert.EndsWith("10000090fa3b1270 has logged out from FC port 21000024ff4c0a11", Assert.Single(agent.TakeTraps()), StringComparison.Ordinal);
        agent.Poll(Demo.With("hot"));
        Assert.Equal("connUnitSensorStatusChange connUnitStatusChange connUnitEventTrap", Names(agent.TakeTraps()));
        Assert.Contains("Inlet: 50 C, it is above its limit of 45 C", agent.Values("connUnitSensorMessage"));
        agent.Poll("{}");
        Assert.Equal(("linkDown linkDown connUnitDeletedTrap connUnitEventTrap connUnitEventTrap", "0"), (Names(agent.TakeTraps()), agent["uNumber"]));
    }

    [Fact]
    public void The_event_log_keeps_the_latest_hundred()
    {
        using InProcessAgent agent = new(Demo.Json, settings: InProcessAgent.NoModules with { ServeAlliance = true });
        for (int flap = 0; flap < 110; flap++)
        {
            agent.Poll(WithState(flap % 2 == 0 ? "Linkdown" : "Online"));
        }

        Assert.Equal(["100", "112", "12"], Read(agent, "connUnitNumEvents", "connUnitEventCurrID", $"connUnitEventId.{Unit}.112"));
        Assert.Equal("13", agent.Values("connUnitEventIndex")[0]);
    }

    [Fact]
    public void A_replayed_port_with_hardly_any_attribute_is_served()
    {
        using TempFolder capture = new();
        capture.Write("sys/class/fc_host/host7/port_name", "0x10000090fa000007\n");
        capture.Write("sys/class/fc_host/host8/port_state", "Online\n");
        using InProcessAgent agent = new(capture.Root, settings: Settings.Demo with { ServeAlarms = false });
        Assert.Equal(["10 00 00 90 FA 00 00 07", ""], agent.Values("fcmPortWwn"));
        Assert.Equal(["unknown(4)", "up(1)"], agent.Values("ifOperStatus"));
        Assert.Equal(["unknown(1)", "ready(3)"], agent.Values("connUnitPortStatus"));
        Assert.Empty(agent.Walk("ifHighSpeed").Concat(agent.Walk("fcmPortErrorsTable")).Concat(agent.TakeTraps()));
    }

    private static string WithState(string state) => Demo.Json.Edit("\"gigabits\": 8", $"\"gigabits\": 8, \"state\": \"{state}\"");

    private static string Names(List<string> traps) => string.Join(' ', traps.Select(trap => trap.Split(':')[0]));

    private static List<string?> Read(InProcessAgent agent, params string[] names) => [.. names.Select(name => agent[name])];
}

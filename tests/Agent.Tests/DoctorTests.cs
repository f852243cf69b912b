using AgentX;
using ApplianceAgent.Agent.Doctor;
using ApplianceAgent.Agent.Serving;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Tests;

/// <summary>Each finding of doctor, and test-trap. The lab meets the real missing module and permissions.</summary>
public sealed class DoctorTests : IDisposable
{
    private readonly SnmpRig _rig = new();

    [Fact]
    public void A_sound_set_up_has_no_finding_and_its_test_trap_arrives()
    {
        _rig.Serve("--mock", "demo");
        Tool doctor = Run("doctor");
        Assert.Equal(0, doctor.ExitCode);
        Assert.Contains($"All is set up: snmpd answered a query at 127.0.0.1:{_rig.Port}", doctor.Output, StringComparison.Ordinal);
        Assert.Equal(0, Run("test-trap").ExitCode);
        _rig.WaitForTrap("This is a test trap from appliance-agent.");
    }

    [Theory]
    [InlineData("master agentx", "master agentx", "snmpd does not answer at", "systemctl restart snmpd")]
    [InlineData("master agentx", "# master agentx", "snmpd is not set up as an AgentX master", "    master agentx")]
    [InlineData("agentXSocket ", "agentXSocket /elsewhere", "is set to listen at /elsewhere/", "    socket = /elsewhere/")]
    public void Without_a_master_the_cause_is_found_in_its_configuration(string old, string replacement, string finding, string fix)
    {
        EditMaster(old, replacement);
        foreach (Tool run in new[] { Run("doctor", "--mock", "demo", "--snmpd-conf", _rig.Folder["master.conf"]), Run("test-trap", "--snmpd-conf", _rig.Folder["master.conf"]) })
        {
            AssertFinds(run, finding, fix);
        }
    }

    [Fact]
    public void An_agent_that_is_not_running_is_found()
    {
        _rig.StartMaster();
        Tool doctor = Run("doctor", "--mock", "demo");
        AssertFinds(doctor, "The agent is not running", "systemctl enable --now appliance-agent");
        Assert.Equal(2, doctor.Output.Split("Problem: ").Length);
    }

    [Fact]
    public void The_lines_that_it_prints_for_the_stock_view_do_fix_it()
    {
        EditMaster("rwcommunity test 127.0.0.1", "view systemonly included .1.3.6.1.2.1.1\nrocommunity test 127.0.0.1 -V systemonly");
        EditMaster("rwuser tester priv", $"includeDir {_rig.Folder["more"]}");
        Tool master = _rig.StartMaster();
        _rig.StartAgent("--mock", "demo");
        Wait.Until(() => StatusSocket.Ask(MasterAddress.Parse(_rig.Socket))?.IsJoined == true);
        Tool doctor = Run("doctor");
        AssertFinds(doctor, "Debian's stock view", "view systemonly included .1.3.6.1.2.1.139");
        Assert.Contains("No Such", _rig["cpqFcaMibRevMajor.0"], StringComparison.Ordinal);

        _rig.Folder.Write("more/fix.conf", string.Join('\n', doctor.Output.Split('\n').Where(line => line.StartsWith("    view", StringComparison.Ordinal))));
        master.Terminate();
        _rig.StartMaster();
        _rig.WaitUntilServed();
        Assert.Equal(("fc1", 0), (_rig["ifName.1000000001"], Run("doctor").ExitCode));
    }

    [Theory]
    [InlineData("rocommunity public", true)]
    [InlineData("rocommunity public default .1.3.6.1.2.1.1", false)]
    [InlineData("rouser -s usm ops priv mib-2", true)]
    [InlineData("view v included .1\nrouser ops priv -V other", false)]
    [InlineData("view v included .1\nview v excluded .1.3.6.1.2.1.139\nrouser ops priv -V v", false)]
    [InlineData("view systemview included .1.3.6.1.2.1.1\naccess group \"\" any noauth exact systemview none none", false)]
    [InlineData("view all included .1 80\naccess group \"\" any noauth exact all none none", true)]
    [InlineData("", false)]
    public void Each_form_of_access_rule_is_understood(string rules, bool shows)
    {
        SnmpdConfig config = new(_rig.Folder.Write("rules.conf", rules));
        Assert.Equal(shows, Grant.AllIn(config).Exists(grant => new AccessRules(config).Shows(grant, Oid.Parse("1.3.6.1.2.1.139"))));
    }

    [Theory]
    [InlineData(" .1.3.6.1.2.1.1", "shows nothing of the agent")]
    [InlineData(" .1.3.6.1.2.1.2", "shows nothing of the agent")]
    [InlineData(" .1.3.6.1.2.1", "shows nothing under .1.3.6.1.4.1.")]
    public void A_view_that_is_mended_in_the_file_alone_is_found_by_the_query(string limit, string finding)
    {
        EditMaster("rwuser tester priv", "");
        EditMaster("rwcommunity test 127.0.0.1", $"rocommunity test 127.0.0.1{limit}");
        _rig.StartMaster();
        _rig.StartAgent("--mock", "demo");
        Wait.Until(() => StatusSocket.Ask(MasterAddress.Parse(_rig.Socket))?.IsJoined == true);
        EditMaster(limit, "");
        AssertFinds(Run("doctor"), $"with an SNMPv2c community {finding}", "sudo systemctl restart snmpd");
    }

    [Fact]
    public void A_user_is_tried_with_its_own_passphrases()
    {
        EditMaster("rwcommunity test 127.0.0.1", "");
        EditMaster("test-auth-phrase", "\"two words # here\"");
        _rig.StartMaster();
        _rig.StartAgent("--mock", "demo");
        Wait.Until(() => Run("doctor").Output.Contains("with the SNMPv3 user tester.", StringComparison.Ordinal));
        EditMaster("test-priv-phrase", "another-phrase");
        AssertFinds(Run("doctor"), "with the SNMPv3 user tester fails", "sudo systemctl restart snmpd");
    }

    [Fact]
    public void What_only_this_machine_may_read_does_not_count_for_a_manager_elsewhere()
    {
        const string Config = "rocommunity local 127.0.0.1\nrocommunity public default .1.3.6.1.2.1.1\ntrap2sink 192.0.2.1";
        ReachChecks checks = new(new SnmpdConfig(_rig.Folder.Write("other.conf", Config)), listeners: null);
        Observation seen = new(new StatusReport("", "", default, []), true, true, [new Subtree("1.3.6.1.2.1.139", "SCSI-MIB", IsHeld: true)]);
        Assert.StartsWith("No manager's community or user may read", Assert.Single(checks.Check(seen)).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void An_address_that_is_in_the_file_but_not_bound_is_found()
    {
        EditMaster("trap2sink 127.0.0.1", "# trap2sink 127.0.0.1");
        _rig.Serve("--mock", "demo");
        EditMaster("agentaddress udp:127.0.0.1:", "agentaddress udp:");
        AssertFinds(Run("doctor"), "listens only on loopback", "It has not been restarted");
    }

    [Theory]
    [InlineData("agentaddress udp:192.0.2.77:161", "192.0.2.77, which is not an address of this machine")]
    [InlineData("agentaddress 127.0.0.1\nagentaddress udp:161", "127.0.0.1:161 twice")]
    public void An_address_that_keeps_snmpd_from_starting_is_found(string lines, string text) => Assert.Contains(
        Check(lines, new MasterProbe(IsReachable: false), isJoined: false),
        finding => finding.Text.Contains(text, StringComparison.Ordinal));

    [Fact]
    public void A_stopped_broker_is_the_one_finding()
    {
        using InProcessAgent agent = new("demo", tap: source => new(source.Files, source.Transport, source.Peripherals, source.Warnings)
        {
            CheckBroker = () => "the broker is not running",
        });
        Finding finding = Assert.Single(HardwareChecks.Check(agent.Report), each => each.Gravity == Gravity.Problem);
        Assert.StartsWith("The broker is not running", finding.Text, StringComparison.Ordinal);
        Assert.Contains("  sudo systemctl restart appliance-agent-broker", finding.Fix);
    }

    [Fact]
    public void A_wrong_line_in_the_settings_does_not_keep_it_from_the_running_agent()
    {
        _rig.Serve("--mock", "demo");
        Tool doctor = Tool.Run(SnmpRig.Binary, "doctor", "--config", _rig.Folder.Write("agent.conf", "nonsense\n"), "--socket", _rig.Socket);
        Assert.Equal(2, doctor.ExitCode);
        Assert.Contains("the agent keeps its old ones", doctor.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_missing_trap_destination_is_found()
    {
        EditMaster("trap2sink", "# trap2sink");
        _rig.Serve("--mock", "demo");
        Array.ForEach(["doctor", "test-trap"], command => AssertFinds(Run(command), "no trap destination", "sudo appliance-agent setup --manager HOST"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_subtree_that_something_else_owns_is_found(bool isRunning)
    {
        EditMaster("master agentx", "master agentx\npass .1.3.6.1.4.1.232.8.2 /bin/true");
        _rig.StartMaster();
        MibRegion region = new(Oid.Parse("1.3.6.1.2.1.47"));
        using Subagent other = MasterProbe.Join(MasterAddress.Parse(_rig.Socket));
        other.Register(region);
        Wait.Until(() => other.IsRegistered(region));
        if (isRunning)
        {
            _rig.StartAgent("--mock", "demo");
            _rig.WaitUntilServed();
        }

        Tool doctor = Run("doctor", "--mock", "demo");
        AssertFinds(doctor, "ENTITY-MIB (.1.3.6.1.2.1.47) is served by another subagent", "    entity = no");
        AssertFinds(doctor, "CPQSTSYS-MIB (.1.3.6.1.4.1.232.8) is served by a pass", "    stsys = no");
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(false, true)]
    public void A_socket_that_keeps_the_agent_out_is_found(bool? isJoined, bool isReachable) => Assert.Contains(
        "  agentXPerms 0660 0755 root appliance-agent",
        new SnmpdChecks(MasterAddress.Parse(_rig.Socket), new MasterProbe(isReachable, IsForbidden: !isReachable), new SnmpdConfig(_rig.Folder["master.conf"])).CheckSession(isJoined)!.Fix);

    [Fact]
    public void A_configuration_that_cannot_be_read_is_not_taken_for_an_empty_one()
    {
        SnmpdChecks checks = new(MasterAddress.Parse(_rig.Socket), new MasterProbe(IsReachable: true), new SnmpdConfig(_rig.Folder.Root));
        Observation seen = new(new StatusReport("", "", default, []), IsRealHardware: true, IsJoined: true, [new Subtree("1.3", "SCSI-MIB", IsHeld: true)]);
        Assert.Equal(["Run it as root:", "  sudo appliance-agent doctor"], Assert.Single(checks.Check(seen)).Fix);
    }

    [Theory]
    [InlineData(HealthCause.NoSgNode, "  modprobe sg")]
    [InlineData(HealthCause.NoAccess, "  systemctl cat appliance-agent-broker")]
    public void What_keeps_the_agent_from_a_device_is_found(HealthCause cause, string fix) =>
        Assert.Contains(fix, FindingOfUnknownDisk(cause).Fix);

    [Theory]
    [InlineData(HealthCause.NotReported)]
    [InlineData(HealthCause.NotYetRead)]
    public void A_disk_that_cannot_be_judged_is_only_a_note(HealthCause cause) =>
        Assert.True(FindingOfUnknownDisk(cause).Gravity == Gravity.Note);

    [Theory]
    [InlineData("agentaddress 127.0.0.1,[::1]", "Problem")]
    [InlineData("agentAddress udp:localhost:161\ntrapsess -v 2c -c secret udp6:[2001:db8::1]:162", "Problem")]
    [InlineData("agentaddress 127.0.0.1\ntrap2sink -name local localhost public", "Note")]
    [InlineData("agentaddress 127.0.0.1\nagentaddress udp:161", "")]
    [InlineData("", "")]
    public void Listening_only_on_loopback_is_a_problem_unless_the_manager_is_this_machine(string lines, string gravity)
    {
        List<Finding> findings = Check(lines, new MasterProbe(IsReachable: true), isJoined: true);
        Assert.Equal(gravity, $"{findings.Find(each => each.Text.Contains("only on loopback", StringComparison.Ordinal))?.Gravity}");
    }

    [Fact]
    public void A_socket_that_keeps_out_only_its_caller_is_not_blamed() => Assert.EndsWith(
        "with sudo.", Check("agentXPerms 0660 0755 root appliance-agent", new MasterProbe(IsReachable: false, IsForbidden: true), isJoined: null)[0].Text, StringComparison.Ordinal);

    [Fact]
    public void A_first_scan_that_has_not_ended_is_named_and_not_blamed_on_snmpd()
    {
        Problem scanning = new(State.Unknown, Problem.AgentKind, "", "", "");
        Assert.Empty(Check("trap2sink there", new MasterProbe(IsReachable: true), isJoined: false, scanning));
        Assert.Contains("scan has not ended", Assert.Single(HardwareChecks.Check(new StatusReport("", Observation.FromAgent, default, [scanning]))).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_configured_sensor_that_cannot_be_read_is_found()
    {
        string config = _rig.Folder.Write("agent.conf", "[board]\ni2c = inlet: lm75 7 0x49\n");
        _rig.Serve("--mock", "demo", "--config", config);
        AssertFinds(Run("doctor"), "- part inlet at this machine", "journalctl -k");
    }

    [Fact]
    public void A_stale_device_is_found()
    {
        _rig.Serve("--mock", _rig.Folder.Write("mock.json", MockJson.Machine(MockJson.Disk(1, MockJson.At("0:0:4:0", fault: "hang")))));
        Wait.Until(() => Run("doctor").ExitCode == 1);
        AssertFinds(Run("doctor"), "- disk ACME disk SN1 at", "journalctl -k --grep '0:0:4:0'");
    }

    [Fact]
    public void TapeAlert_on_the_clearing_page_alone_is_a_note_until_the_setting_allows_it()
    {
        string drive = MockJson.Drive(""" "pages": { "log-00": "00 00 00 02 00 2e", "log-2e": "2e 00 00 05 00 14 00 01 00" } """);
        string config = _rig.Folder.Write("agent.conf", "");
        Tool agent = _rig.Serve("--mock", _rig.Folder.Write("mock.json", MockJson.Machine(drive)), "--config", config);
        Tool doctor = Run("doctor");
        Assert.Equal((0, true), (doctor.ExitCode, doctor.Output.Contains("    read-clearing-alerts = DRV1", StringComparison.Ordinal)));
        _rig.Folder.Write("agent.conf", "[tape]\nread-clearing-alerts = DRV1\n");
        agent.Signal("HUP");
        Wait.Until(() => !Run("doctor").Output.Contains("TapeAlert", StringComparison.Ordinal));
    }

    public void Dispose() => _rig.Dispose();

    private static void AssertFinds(Tool run, string finding, string fix)
    {
        Assert.Contains(finding, run.Output, StringComparison.Ordinal);
        Assert.Contains(fix, run.Output, StringComparison.Ordinal);
        Assert.Equal(1, run.ExitCode);
    }

    private List<Finding> Check(string config, MasterProbe probe, bool? isJoined, params Problem[] problems) =>
    [
        .. new SnmpdChecks(MasterAddress.Parse(_rig.Socket), probe, new SnmpdConfig(_rig.Folder.Write("other.conf", config)))
            .Check(new Observation(new StatusReport("", Observation.FromAgent, default, [.. problems]), IsRealHardware: true, isJoined, [])),
    ];

    private void EditMaster(string old, string replacement) => _rig.Folder.Write("master.conf", File.ReadAllText(_rig.Folder["master.conf"]).Edit(old, replacement));

    private Tool Run(params string[] arguments) => Tool.Run(SnmpRig.Binary, [.. arguments, "--config", "/dev/null", "--socket", _rig.Socket]);

    private static Finding FindingOfUnknownDisk(HealthCause cause)
    {
        Problem problem = new(State.Unknown, "disk", "", "", "") { Cause = cause };
        return Assert.Single(HardwareChecks.Check(new StatusReport("", Observation.FromAgent, default, [problem])));
    }
}

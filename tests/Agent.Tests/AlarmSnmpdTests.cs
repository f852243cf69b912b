using System.Text.Json.Nodes;

namespace ApplianceAgent.Agent.Tests;

/// <summary>The alarms through a real snmpd and snmptrapd.</summary>
public sealed class AlarmSnmpdTests : IDisposable
{
    private const string Raise = "alarmActiveState", Clear = "alarmClearState";

    private readonly SnmpRig _rig = new();

    [Fact]
    public void Each_fault_gives_a_row_and_a_trap_in_words_and_its_repair_clears_both()
    {
        (string Fault, string Words)[] faults =
        [
            ("failed-disk", "disk EXAMPLE HDD-16T-SAS ZA100003 at shelf JBOD-12 SHF0001, bay 3"),
            ("failing-spare", "disk EXAMPLE HDD-16T-SAS ZA100004 at shelf JBOD-12 SHF0001, bay 4"),
            ("lost-path", "disk EXAMPLE HDD-16T-SAS ZA100002 at shelf JBOD-12 SHF0001, bay 2"),
            ("failed-supply", "part PSU 2 at shelf JBOD-12 SHF0001"),
            ("failed-drive", "DRV0000002 at library"),
            ("no-zone", "FC path 21000024ff4c0a11"),
            ("vanished-array", "array md1"),
            ("offline-controller", "device EXAMPLE RAID-CTL CTL0002"),
        ];
        Serve();
        foreach ((string fault, string words) in faults)
        {
            WriteMock(fault);
            Wait.Until(() => Traps(Raise, words) == 1, fault);
            Assert.Contains(words, Descriptions(), StringComparison.Ordinal);
            Wait.Until(() => _rig["alarmActiveStatsActiveCurrent.0"] == $"{AskStatus()["problems"]!.AsArray().Count}");
            Assert.Equal($"{AskStatus()["state"]}", _rig["cpqFcaMibCondition.0"]);
            Assert.Matches("degraded|failed", _rig["cpqFcaMibCondition.0"]);

            WriteMock("");
            Wait.Until(
                () => Traps(Clear, words) == 1 && _rig["alarmActiveStatsActiveCurrent.0"] == "0",
                $"the repair of {fault}");
            Assert.DoesNotContain(words, Descriptions(), StringComparison.Ordinal);
        }

        Wait.Until(() => Traps(Raise, "") == Traps(Clear, ""));
    }

    [Fact]
    public void A_killed_agent_moves_no_row_and_loses_no_clear()
    {
        Tool agent = Serve();
        WriteMock("failed-supply vanished-array failing-spare");
        Wait.Until(() => Traps(Raise, "") == 3);
        string rows = Descriptions();

        agent.Dispose();
        agent = _rig.StartAgent("--mock", WriteMock("failed-supply vanished-array failing-spare"));
        Wait.Until(() => Traps(Raise, "") == 6 && Descriptions() == rows);

        agent.Dispose();
        _rig.StartAgent("--mock", WriteMock("failing-spare"));
        Wait.Until(() => Traps(Clear, "PSU 2") == 1 && Traps(Clear, "md1") == 1);
        Wait.Until(() => Descriptions() == rows.Split('\n').Single(row => row.Contains("ZA100004", StringComparison.Ordinal)));
    }

    [Fact]
    public void Active_alarms_are_sent_again_after_a_reconnect_on_a_command_and_at_an_interval()
    {
        Tool master = _rig.StartMaster();
        string settings = _rig.Folder.Write("agent.conf", "");
        Tool agent = _rig.StartAgent("--mock", WriteMock("failed-supply"), "--config", settings);
        Wait.Until(() => Traps(Raise, "PSU 2") == 1 && Descriptions().Contains("PSU 2", StringComparison.Ordinal));
        string rows = Descriptions();

        master.Terminate();
        _rig.StartMaster();
        Wait.Until(() => Traps(Raise, "PSU 2") >= 2 && Descriptions() == rows);

        int before = Traps(Raise, "PSU 2");
        Assert.Equal("The agent sends its alarms again now. Active: 1.", Run("resend-alarms").Output);
        Wait.Until(() => Traps(Raise, "PSU 2") == before + 1);

        _rig.Folder.Write("agent.conf", "[alarms]\nresend-interval = 0.5s\n");
        agent.Signal("HUP");
        Wait.Until(() => Traps(Raise, "PSU 2") >= before + 4);
        Assert.Equal(0, Traps(Clear, ""));
    }

    [Fact]
    public void Without_an_agent_the_command_says_so()
    {
        Tool run = Run("resend-alarms");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("no agent is running", run.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "ALARM-MIB: 9/13")]
    [InlineData("failed-disk failing-spare no-zone silent-switch", "ALARM-MIB: 13/13")]
    public void Both_modules_conform(string faults, string coverage)
    {
        string command = $"{SnmpRig.Binary} run --config /dev/null --mock {WriteMock(faults)} --socket {{socket}} --state-dir {{state}}";
        var check = Tool.Run(Repository.CheckWalk, command, "ALARM-MIB", "ITU-ALARM-MIB");
        Assert.True(check.ExitCode == 0, check.Output + check.Errors);
        Assert.Contains(coverage, check.Output, StringComparison.Ordinal);
        Assert.Contains("ITU-ALARM-MIB: 10/10", check.Output, StringComparison.Ordinal);
    }

    public void Dispose() => _rig.Dispose();

    private Tool Serve()
    {
        Tool agent = _rig.Serve("--mock", WriteMock(""));
        Wait.Until(() => _rig["alarmActiveStatsActiveCurrent.0"] == "0");
        return agent;
    }

    /// <summary>Whole or not at all, so that the agent never reads half a mock.</summary>
    private string WriteMock(string faults)
    {
        File.Move(
            _rig.Folder.Write("next.json", Demo.With($"controller {faults}")),
            _rig.Folder["mock.json"],
            overwrite: true);
        return _rig.Folder["mock.json"];
    }

    private Tool Run(params string[] arguments) =>
        Tool.Run(SnmpRig.Binary, [.. arguments, "--config", "/dev/null", "--socket", _rig.Socket]);

    private JsonNode AskStatus() => JsonNode.Parse(Run("status", "--json").Output)!;

    private string Descriptions() => _rig.Snmp("snmpwalk", "-Ob", "alarmActiveDescription");

    private int Traps(string name, string words) => _rig.Traps.Output.Split('\n')
        .Count(line => line.Contains($"::{name}\t", StringComparison.Ordinal) && line.Contains(words, StringComparison.Ordinal));
}

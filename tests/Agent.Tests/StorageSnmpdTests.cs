namespace ApplianceAgent.Agent.Tests;

/// <summary>Shelves, disks and arrays through a real snmpd, judged by the plugins that operators run.</summary>
public sealed class StorageSnmpdTests : IDisposable
{
    private readonly SnmpRig _rig = new();

    /// <summary>The numbers are the plugins' exit codes. The entity mode reads only sensors.</summary>
    [Theory]
    [InlineData("", 0, 0, 0)]
    [InlineData("failed-disk", 2, 2, 0)]
    [InlineData("failing-unused-disk", 2, 1, 0)]
    [InlineData("short-mirror", 1, 1, 0)]
    [InlineData("failed-fan", 2, 1, 1)]
    [InlineData("failed-supply", 2, 1, 0)]
    public void The_plugins_judge_the_appliance(string fault, int hpasm, int proliant, int entity)
    {
        Plugins.Require();
        File.AppendAllText(_rig.Folder["master.conf"], "\noverride .1.3.6.1.4.1.232.6.1.3.0 integer 2\n");
        _rig.Serve("--mock", _rig.Folder.Write("mock.json", Demo.With(fault)));
        Tool[] runs =
        [
            Plugins.Hpasm(_rig, "--servertype", "proliant", "--ignore-dimms"),
            Plugins.Centreon(_rig, "hardware::server::hp::proliant", "hardware"),
            Plugins.Centreon(_rig, "network::arista", "entity"),
        ];
        Assert.True(runs.Select(run => run.ExitCode).SequenceEqual([hpasm, proliant, entity]), string.Join('\n', runs.Select(run => $"{run.ExitCode} {run.Output}{run.Errors}")));
        Assert.StartsWith("CRITICAL - unknown device", Plugins.Hpasm(_rig).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_poll_frequency_is_stored_until_the_setting_changes()
    {
        string mock = _rig.Folder.Write("mock.json", Demo.Json);
        Tool agent = _rig.Serve("--mock", mock);
        Assert.Contains("wrongValue", _rig.Snmp("snmpset", "cpqFcaOsCommonPollFreq.0", "i", "0"), StringComparison.Ordinal);
        _rig.Snmp("snmpset", "cpqFcaOsCommonPollFreq.0", "i", "600");
        Wait.Until(() => _rig.Snmp("snmpset", "entPhysicalAlias.1", "s", "rack 4").EndsWith("rack 4", StringComparison.Ordinal));
        agent.Terminate();
        agent = _rig.StartAgent("--mock", mock);
        _rig.WaitUntilServed();
        Assert.Equal(("600", "rack 4"), (_rig["cpqFcaOsCommonPollFreq.0"], _rig["entPhysicalAlias.1"]));
        Wait.Until(() => _rig.Snmp("snmpgetnext", "-Oqv", "entPhySensorValueUpdateRate") == "600000");
        agent.Terminate();

        using InProcessAgent changed = new("demo", _rig.Folder["state"]);
        Assert.Equal("30", changed["cpqFcaOsCommonPollFreq"]);
    }

    [Fact]
    public void BlinkTime_is_refused_unless_a_setting_allows_it()
    {
        _rig.Serve("--mock", "demo");
        Assert.Contains("notWritable", _rig.Snmp("snmpset", "-Ir", "cpqFcaPhyDrvBlinkTime.2.0", "u", "50"), StringComparison.Ordinal);
        Assert.Equal(("0", "4294967295"), (_rig["cpqFcaPhyDrvBlinkTime.2.0"], _rig["cpqFcaPhyDrvBlinkTime.1.0"]));
    }

    [Fact]
    public void BlinkTime_lights_an_arrays_bays_and_counts_down()
    {
        _rig.Serve("--mock", "demo", "--config", _rig.Folder.Write("agent.conf", "[enclosures]\nlocate = SHF0001\n"));
        _rig.Snmp("snmpset", "-Ir", "cpqFcaLogDrvBlinkTime.2.2", "u", "6000");
        Wait.Until(() => Lit() is [false, false, false, false, true, true] && long.Parse(_rig["cpqFcaCntlrBlinkTime.2.0"], null) < 5990);
        _rig.Snmp("snmpset", "cpqFcaCntlrBlinkTime.2.0", "=", "5");
        Wait.Until(() => !Lit().Contains(true));

        bool[] Lit() => [.. _rig.Snmp("snmpwalk", "-Oqv", "cpqFcaPhyDrvBlinkTime.2").Split('\n').Select(value => value != "0")];
    }

    public void Dispose() => _rig.Dispose();
}

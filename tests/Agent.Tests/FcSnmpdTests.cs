namespace ApplianceAgent.Agent.Tests;

/// <summary>The FC ports through a real snmpd, whose interface tables they share.</summary>
public sealed class FcSnmpdTests : IDisposable
{
    private readonly SnmpRig _rig = new();

    [Fact]
    public void Ports_come_and_go_in_ifTable_and_leave_snmpds_own_rows_alone()
    {
        _rig.StartMaster();
        (string[] own, string[] ownNames) = (Cells(), Column("ifName"));
        Assert.NotEmpty(ownNames);
        Tool agent = _rig.StartAgent("--mock", _rig.Folder.Write("mock.json", Demo.Json));
        _rig.WaitUntilServed();
        Assert.Equal([.. ownNames, "fc1", "fc2"], Column("ifName"));
        Assert.Equal(own, Cells().Where(cell => !cell.Contains(".100000000", StringComparison.Ordinal)));

        _rig.Folder.Write("mock.json", "{}");
        Wait.Until(() => Cells().SequenceEqual(own));
        _rig.Folder.Write("mock.json", Demo.Json);
        Wait.Until(() => Column("ifName").Length == ownNames.Length + 2);
        agent.Terminate();
        Assert.Equal(own, Cells());

        string[] Cells() => [.. $"{_rig.Snmp("snmpbulkwalk", "-On", "ifTable")}\n{_rig.Snmp("snmpbulkwalk", "-On", "ifXTable")}".Split('\n').Select(line => line.Split(' ')[0])];

        string[] Column(string name) => _rig.Snmp("snmpwalk", "-Oqv", name).Split('\n');
    }

    [Fact]
    public void Names_are_stored_and_nothing_can_be_reset()
    {
        const string Unit = "32.0.0.36.255.76.10.16.0.0.0.0.0.0.0.0";
        Tool agent = _rig.Serve("--mock", "demo");
        _rig.Snmp(
            "snmpset", "ifAlias.1000000001", "s", "to switch A", "ifLinkUpDownTrapEnable.1000000001", "i", "2", $"connUnitPortName.{Unit}.1", "s", "tape",
            $"fcConnUnitName.{Unit}", "s", "vault", $"fcConnUnitEventFilter.{Unit}", "i", "6");
        string[] controls = [$"connUnitControl.{Unit}", $"connUnitPortControl.{Unit}.1", "ifAdminStatus.1000000001", "fctoSCSIbus.0"];
        Assert.All(controls, name => Assert.Contains("notWritable", _rig.Snmp("snmpset", name, "i", "3"), StringComparison.Ordinal));
        agent.Terminate();
        _rig.StartAgent("--mock", "demo");
        _rig.WaitUntilServed();
        string[] names = ["ifAlias.1000000001", "ifLinkUpDownTrapEnable.1000000001", $"fcConnUnitPortName.{Unit}.1", "fcmInstanceTextName.1", $"connUnitEventFilter.{Unit}"];
        Assert.Equal(["to switch A", "disabled", "tape", "vault", "warning"], names.Select(name => _rig[name]));
    }

    [Theory]
    [InlineData("Online", "Online", 0)]
    [InlineData("Linkdown", "Linkdown", 0)]
    [InlineData("Online", "Linkdown", 2)]
    public void Centreon_alarms_only_for_a_port_that_has_failed(string first, string then, int exitCode)
    {
        Plugins.Require();
        _rig.Serve("--mock", Mock(first));
        Mock(then);
        Wait.Until(() => _rig["ifOperStatus.1000000002"] == (then == "Online" ? "up" : "down"));
        Tool centreon = Plugins.Centreon(_rig, "storage::hp::msa2000", "hardware");
        Assert.True(centreon.ExitCode == exitCode && centreon.Output.Contains(exitCode == 0 ? "2/2 ports" : "fc2", StringComparison.Ordinal), centreon.Output + centreon.Errors);

        string Mock(string state) => _rig.Folder.Write("mock.json", Demo.Json.Edit("\"gigabits\": 8", $"\"state\": \"{state}\""));
    }

    public void Dispose() => _rig.Dispose();
}

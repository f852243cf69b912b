using static ApplianceAgent.Tests.Support.MockJson;

namespace ApplianceAgent.Agent.Tests;

/// <summary>The published binary, through a real snmpd.</summary>
public sealed class SnmpdTests : IDisposable
{
    private readonly SnmpRig _rig = new();

    [Fact]
    public void Every_version_walks_what_the_walk_command_prints()
    {
        _rig.Serve("--mock", "demo");
        foreach (string root in new[] { "scsiMIB", "cpqFibreArray", "smlRoot" })
        {
            string[] expected = Tool.Run(SnmpRig.Binary, "walk", root, "--mock", "demo", "--config", "/dev/null").Output.Split('\n');
            Assert.Equal(Names(expected), Names(Walk(SnmpRig.Version2, "snmpbulkwalk")));
            Assert.Equal(Names(expected), Names(Walk(SnmpRig.Version3, "snmpbulkwalk")));
            Assert.Equal(Names(expected.Where(line => !line.Contains("= Counter64", StringComparison.Ordinal))), Names(Walk(SnmpRig.Version1, "snmpwalk")));

            string[] Walk(string[] version, string tool) => _rig.Snmp(version, tool, "-Ob", root).Split('\n');
        }

        Assert.Contains("SCSI-MIB, served by appliance-agent", _rig.Snmp("snmpwalk", ".1.3.6.1.2.1.1.9"), StringComparison.Ordinal);

        static IEnumerable<string> Names(IEnumerable<string> lines) => lines.Where(line => line.Contains(" = ", StringComparison.Ordinal)).Select(line => line.Split(" = ")[0]);
    }

    [Fact]
    public void It_serves_over_TCP_and_its_counters_move()
    {
        using SnmpRig rig = new(tcp: true);
        rig.Serve("--mock", "demo");
        long first = long.Parse(rig["scsiLuHSInCommands.2.1.1"], null);
        Wait.Until(() => long.Parse(rig["scsiLuHSInCommands.2.1.1"], null) > first);
    }

    [Fact]
    public void Bad_SETs_get_the_error_that_RFC_3416_names_and_change_nothing()
    {
        _rig.Serve("--mock", "demo");
        (string Error, string[] Words)[] cases =
        [
            ("wrongType", ["scsiInstAlias.1", "i", "1"]),
            ("wrongLength", ["scsiInstAlias.1", "s", new string('x', 80)]),
            ("wrongValue", ["scsiInstAlias.1", "x", "FF FE"]),
            ("wrongValue", ["scsiInstScsiNotificationsEnable.1", "i", "3"]),
            ("noCreation", ["scsiDeviceAlias.1.999", "s", "x"]),
            ("notWritable", ["scsiInstStorageType.1", "i", "2"]),
            ("notWritable", ["scsiIntrDevTgtAccessMode.1.1", "i", "3"]),
            ("notWritable", ["scsiDscTgtRowStatus.1.1.1.1", "i", "6"]),
            ("notWritable", ["scsiAuthIntrRowStatus.2.1.1.99", "i", "4"]),
            ("notWritable", ["scsiLunMapLuIndex.2.1.1.8.0.0.0.0.0.0.0.0", "u", "2"]),
            ("notWritable", ["scsiInstAlias.1", "s", "half", "scsiLuVendorId.1.5.1", "s", "x"]),
        ];
        Assert.All(cases, bad => Assert.Contains($"Reason: {bad.Error}", _rig.Snmp("snmpset", ["-Ir", .. bad.Words]), StringComparison.Ordinal));
        Assert.Equal("", _rig["scsiInstAlias.1"]);
    }

    [Fact]
    public void Indexes_and_SET_values_survive_kill_9_a_new_master_and_renumbering()
    {
        string mock = _rig.Folder.Write("mock.json", Machine(Disk(1, At("0:0:0:0")), Disk(2, At("0:0:1:0"))));
        Tool agent = _rig.StartAgent("--mock", mock);
        Tool master = _rig.StartMaster();
        _rig.WaitUntilServed();
        _rig.Snmp(SnmpRig.Version3, "snmpset", "scsiDeviceAlias.1.3", "s", "second disk", "scsiInstScsiNotificationsEnable.1", "i", "2");
        _rig.Snmp(SnmpRig.Version1, "snmpset", "scsiInstAlias.1", "s", "rack 7");
        agent.Dispose();

        _rig.Folder.Write("mock.json", Machine(Disk(3, At("0:0:0:0")), Disk(2, At("0:0:1:0"), At("5:0:0:0")), Disk(1, At("5:0:9:0"))));
        _rig.StartAgent("--mock", mock);
        AssertKept();
        master.Dispose();
        _rig.StartMaster();
        AssertKept();

        void AssertKept()
        {
            _rig.WaitUntilServed();
            Assert.Equal(
                ["rack 7", "false", "second disk", "5000c50000000002", "SN1", "SN2", "SN3"],
                new[] { "scsiInstAlias.1", "scsiInstScsiNotificationsEnable.1", "scsiDeviceAlias.1.3", "scsiLuWwnName.1.3.2" }
                    .Concat(Enumerable.Range(0, 3).Select(index => $"cpqFcaPhyDrvSerialNum.1.{index}")).Select(name => _rig[name]));
        }
    }

    [Fact]
    public void A_SET_that_cannot_be_stored_fails_and_changes_nothing()
    {
        _rig.Serve("--mock", "demo");
        _rig.Snmp("snmpset", "scsiInstAlias.1", "s", "kept");
        Directory.CreateDirectory(_rig.Folder["state/settings.json.new"]);
        Assert.Contains("commitFailed", _rig.Snmp("snmpset", "scsiInstAlias.1", "s", "lost"), StringComparison.Ordinal);
        Assert.Equal("kept", _rig["scsiInstAlias.1"]);
    }

    [Fact]
    public void A_fault_from_before_snmpd_started_reaches_snmptrapd_unless_its_instance_is_silenced()
    {
        string mock = _rig.Folder.Write("mock.json", Machine(Disk(1, At("0:0:0:0", "offline")), Disk(2, At("0:0:1:0"))));
        _rig.StartAgent("--mock", mock);
        _rig.StartMaster();
        _rig.WaitForTrap("OID: SCSI-MIB::scsiLuStatusChanged\tSCSI-MIB::scsiLuStatus.1.2.1 = INTEGER: broken(4)");
        _rig.WaitForTrap("OID: SCSI-MIB::scsiTgtDeviceStatusChanged\tSCSI-MIB::scsiTgtDeviceStatus.1.2 = INTEGER: broken(3)");

        _rig.Snmp("snmpset", "scsiInstScsiNotificationsEnable.1", "i", "2");
        _rig.Folder.Write("mock.json", Machine(Disk(1, At("0:0:0:0", "offline")), Disk(2, At("0:0:1:0", "offline"))));
        Wait.Until(() => _rig["scsiLuStatus.1.3.2"] == "broken");
        _rig.Snmp("snmpset", "scsiInstScsiNotificationsEnable.1", "i", "1");
        _rig.Folder.Write("mock.json", Machine(Disk(1, At("0:0:0:0")), Disk(2, At("0:0:1:0", "offline"))));
        _rig.WaitForTrap("scsiLuStatus.1.2.1 = INTEGER: available(2)");
        Assert.DoesNotContain("scsiLuStatus.1.3.2", _rig.Traps.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_hung_device_turns_unknown_recovers_and_does_not_block_shutdown()
    {
        string hung = Machine(Disk(1, At("0:0:0:0", fault: "hang")), Disk(2, At("0:0:1:0")));
        Tool agent = _rig.Serve("--mock", _rig.Folder.Write("mock.json", hung));
        Assert.Equal(("unknown", "disk", "available"), (_rig["scsiLuStatus.1.2.1"], _rig["scsiLuProductId.1.2.1"], _rig["scsiLuStatus.1.3.2"]));
        _rig.Folder.Write("mock.json", hung.Replace("hang", "none", StringComparison.Ordinal));
        Wait.Until(() => _rig["scsiLuStatus.1.2.1"] == "available");
        _rig.Folder.Write("mock.json", hung);
        _rig.WaitForTrap("scsiLuStatus.1.2.1 = INTEGER: unknown(1)");

        Assert.Equal(0, agent.Terminate().ExitCode);
        Assert.Contains("SN1 at /dev/sda, SCSI 0:0:0:0 is unknown (it does not answer)", agent.Errors, StringComparison.Ordinal);
        Assert.StartsWith("No Such Object", _rig["scsiLuStatus.1.3.2"], StringComparison.Ordinal);
    }

    [Fact]
    public void While_the_scan_itself_is_stuck_nothing_stale_is_served()
    {
        _rig.Folder.Write("capture/devices/0-0-0-0/vpd-80.hex", "00 80 00 01 41");
        Tool agent = _rig.Serve("--replay", _rig.Folder["capture"]);

        // Opening a FIFO blocks until somebody writes. A new device's first page is read by the scan itself.
        Directory.CreateDirectory(_rig.Folder["new"]);
        Tool.Run("mkfifo", _rig.Folder["new/inquiry.hex"]);
        Directory.Move(_rig.Folder["new"], _rig.Folder["capture/devices/0-0-1-0"]);
        Wait.Until(() => _rig["cpqFcaMibRevMajor.0"].StartsWith("No Such", StringComparison.Ordinal));
        Assert.Equal(0, agent.Terminate().ExitCode);
        Assert.Contains("nothing is served", agent.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_second_copy_says_what_is_taken_and_takes_over_when_it_is_free()
    {
        Tool first = _rig.Serve("--mock", "demo");
        Tool sameState = _rig.StartAgent("--mock", "demo").Finish();
        Assert.Equal((1, true), (sameState.ExitCode, sameState.Errors.Contains("already running with the state directory", StringComparison.Ordinal)));

        Tool second = _rig.StartAgentWithState("other", "--mock", _rig.Folder.Write("mock.json", Machine(Disk(7, At("0:0:0:0")))));
        Wait.Until(() => second.Errors.Contains("1.3.6.1.2.1.139 is already registered", StringComparison.Ordinal));
        first.Terminate();
        Wait.Until(() => _rig["cpqFcaPhyDrvSerialNum.1.0"] == "SN7");
    }

    [Theory]
    [InlineData("SCSI-MIB", 76)]
    [InlineData("SNIA-SML-MIB", 118)]
    [InlineData("CPQFCA-MIB", 170)]
    [InlineData("CPQSTSYS-MIB", 45)]
    [InlineData("ENTITY-MIB", 18)]
    [InlineData("ENTITY-SENSOR-MIB", 8)]
    [InlineData("ENTITY-STATE-MIB", 6)]
    public void The_demo_conforms_to_its_module(string module, int objects)
    {
        Tool check = Tool.Run("python3", Repository.CheckWalk, $"{SnmpRig.Binary} run --config /dev/null --mock demo --socket {{socket}} --state-dir {{state}}", module);
        Assert.True(check.ExitCode == 0, check.Output + check.Errors);
        Assert.InRange(int.Parse(check.Output.Split(' ', '/')[1], null), objects, 999);
    }

    public void Dispose() => _rig.Dispose();
}

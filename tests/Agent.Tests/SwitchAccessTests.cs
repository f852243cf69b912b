using System.Net;
using System.Net.Sockets;

namespace ApplianceAgent.Agent.Tests;

/// <summary>Credentials, and switches that misbehave. A real snmpd plays the switch.</summary>
public sealed class SwitchAccessTests : IDisposable
{
    private const string Secret = "test-auth-phrase", Read = "port 1/1  2001000000000001";
    private const string Version3 = "defVersion 3\ndefSecurityLevel authPriv\ndefAuthType SHA\ndefPrivType AES\ndefPrivPassphrase test-priv-phrase\n";
    private const string PortName = ".1.3.6.1.2.1.75.1.1.5.1.2", LoginName = ".1.3.6.1.2.1.75.1.2.3.1.10";

    private readonly SnmpRig _rig = new();

    public SwitchAccessTests() => Add($"override {PortName}.1.1 octet_str 0x2001000000000001");

    private string Host => $"127.0.0.1:{_rig.Port}";

    [Theory]
    [InlineData("snmp.conf", "defVersion 1\ndefCommunity test", Read)]
    [InlineData("snmp.conf", "defVersion 2c\ndefCommunity test\nquickPrinting yes\nprintValueOnly yes\noidOutputFormat 1\nhexOutputLength 4\nmibs +ALL", Read)]
    [InlineData("hosts/127.0.0.1.conf", "defVersion 1\ndefCommunity test", Read)]
    [InlineData("hosts/127.0.0.1.conf", $"{Version3}defSecurityName tester\ndefAuthPassphrase {Secret}", Read)]
    [InlineData("snmp.conf", $"{Version3}defSecurityName tester\ndefAuthPassphrase not-{Secret}", "it refuses the credentials: the passphrase")]
    [InlineData("snmp.conf", $"{Version3}defSecurityName nobody\ndefAuthPassphrase {Secret}\n{Secret}", "it does not know the user")]
    [InlineData("snmp.conf", "defVersion 3\ndefSecurityName tester", "they may not read")]
    [InlineData("snmp.conf", $"defVersion 2c\ndefCommunity {Secret}\nretries 0", "it does not answer")]
    [InlineData("snmp.conf", "defVersion 2c", "no usable version and credentials")]
    [InlineData("snmp.conf", "", "no usable version and credentials")]
    public void Credentials_come_from_net_snmps_files_and_are_never_shown(string file, string content, string outcome)
    {
        _rig.Folder.Write($"conf/{file}", $"{content}\n");
        _rig.StartMaster();
        Tool fabric = Fabric("--switch", Host);
        Assert.Contains(outcome, fabric.Output, StringComparison.Ordinal);
        Assert.Equal(outcome == Read ? 0 : 1, fabric.ExitCode);
        Assert.DoesNotContain(Secret, fabric.Output + fabric.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_without_end_is_cut_off_and_named()
    {
        string script = _rig.Folder.Write("endless", $"""
            while read -r verb; do
                if [ "$verb" = PING ]; then echo PONG; else read -r _; n=$((n + 1)); printf '{LoginName}.1.1.%d\ninteger\n1\n' "$n"; fi
            done
            """);
        Add($"pass_persist {LoginName} /bin/sh {script}");
        _rig.Folder.Write("conf/snmp.conf", "defVersion 2c\ndefCommunity test\n");
        _rig.StartMaster();
        Assert.Contains($"switch {Host}: it answers without end: fcFxPortNxPortName", Fabric("--switch", Host).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_switch_that_stalls_is_not_blamed_on_its_credentials()
    {
        Add($"pass {LoginName} /bin/sh {_rig.Folder.Write("stall", "sleep 4")}");
        _rig.Folder.Write("conf/snmp.conf", "defVersion 1\ndefCommunity test\ntimeout 2\nretries 0\n");
        _rig.StartMaster();
        Assert.Contains("it stopped answering at", Fabric("--switch", Host).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_silent_switch_is_given_up_and_is_unknown()
    {
        using UdpClient silent = new(new IPEndPoint(IPAddress.Loopback, 0));
        _rig.Folder.Write("conf/snmp.conf", "defVersion 2c\ndefCommunity test\ntimeout 600\n");
        _rig.Environment["SNMPCONFPATH"] = _rig.Folder["conf"];
        Tool agent = _rig.Serve("--mock", "demo", "--config", _rig.Folder.Write("agent.conf", $"[fabric]\nswitches = {silent.Client.LocalEndPoint}\ntimeout = 1s\n"));
        Wait.Until(() => agent.Errors.Contains($"{silent.Client.LocalEndPoint} is unknown (it was not read within 1 s", StringComparison.Ordinal));
        Wait.Until(() => _rig["alarmActiveStatsActiveCurrent.0"] == "1");
        Assert.Equal(("other", "other", "127.0.0.1"), (_rig["cpqFcaMibCondition.0"], _rig["cpqFcSwitchNetworkLinkStatus.1"], _rig["cpqFcSwitchIpAddress.1"]));
        Assert.Contains("Some switches cannot be read", Tool.Run(SnmpRig.Binary, "doctor", "--config", "/dev/null", "--socket", _rig.Socket).Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("no switch is named")]
    [InlineData("HOST[:PORT]", "--switch=-Dall")]
    [InlineData("HOST[:PORT]", "--switch", "../../passwd")]
    [InlineData("HOST[:PORT]", "--switch", "a b")]
    public void A_host_that_is_none_is_refused(string message, params string[] arguments)
    {
        Tool fabric = Fabric(arguments);
        Assert.Equal((2, true), (fabric.ExitCode, fabric.Errors.Contains(message, StringComparison.Ordinal)));
    }

    public void Dispose() => _rig.Dispose();

    private void Add(string line) => File.AppendAllText(_rig.Folder["master.conf"], $"\n{line}\n");

    private Tool Fabric(params string[] arguments) => SwitchSimulator.Fabric(_rig.Folder["conf"], ["--mock", _rig.Folder.Write("mock.json", "{}"), .. arguments]);
}

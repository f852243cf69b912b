using System.Text.Json;
using ApplianceAgent.Agent.Status;

namespace ApplianceAgent.Agent.Tests;

/// <summary>The recorded walk of a real switch, served by snmpsim.</summary>
[Trait("Kind", "Extra")]
public sealed class BrocadeTests
{
    private const string Brocade = "1.3.6.1.4.1.1588.", Alliance = "1.3.6.1.3.94.", Rfc2837 = "1.3.6.1.2.1.75.";

    private readonly string[] _walk = File.ReadAllLines(Repository.Shared("captures/switches/brocade-ds-5100b.snmprec"));

    [Fact]
    public void The_three_readers_agree_with_the_walk_and_each_other()
    {
        using SwitchSimulator simulator = new(("whole", Only("")), ("brocade", Only(Brocade)), ("alliance", Only(Alliance)), ("rfc2837", Only(Rfc2837)));
        (SwitchStatus whole, SwitchStatus brocade, SwitchStatus alliance, SwitchStatus element) = (Read("whole"), Read("brocade"), Read("alliance"), Read("rfc2837"));
        Assert.Equal(
            ("DS_5100B", "DS-5100B", "BRCALM2534F019", "v6.4.3d", "1000000533316d94", 1, null, 0),
            (whole.Name, whole.Model, whole.Serial, whole.Firmware, whole.NodeName, whole.Domain, whole.Trouble, whole.Notes.Count));
        Assert.Equal((40, 14, 9, 0), (whole.Ports.Count, whole.Ports.Count(port => port.Link == "up"), whole.Parts.Count(part => part.State == State.Ok), whole.Elsewhere.Count));
        Assert.Equal(Values($"{Brocade}2.1.1.1.7.2.1.4.").Order(), whole.Ports.SelectMany(port => port.Logins).Select(login => login.PortName).Order());
        Assert.Equal(["14", "21", "22"], whole.Ports.Where(port => port.Neighbour is not null).Select(port => port.Name));
        Assert.Equal(("it gets no light", "it is disabled, and it has no transceiver"), (whole.Ports[2].Why, whole.Ports[39].Why));

        Assert.Equal(brocade.Ports.Select(Whole), alliance.Ports.Select(Whole));
        Assert.Equal(brocade.Ports.Select(Whole), whole.Ports.Select(Whole));
        Assert.Equal((1, 1, 1, alliance.NodeName), (brocade.Domain, alliance.Domain, element.Domain, element.NodeName));

        // RFC 2837 has no E_Ports, and this switch lists only each port's first login there.
        List<SwitchPortStatus> fabricPorts = alliance.Ports.FindAll(port => port.Neighbour is null);
        Assert.Equal(fabricPorts.Select(First), element.Ports.Select(First));
        Assert.Equal(Values($"{Rfc2837}1.3.1.1.5."), element.Ports.Select(port => $"{port.Errors.InvalidWords}"));
        Assert.Equal(fabricPorts.Select(port => port.Errors), element.Ports.Select(port => port.Errors));
        Assert.Equal(alliance.Ports.Select(port => port.Errors.InvalidCrcs), brocade.Ports.Select(port => port.Errors.InvalidCrcs));

        // On one port, the walk itself has two counts of invalid words.
        Assert.Equal(Values($"{Brocade}2.1.1.1.6.2.1.26."), brocade.Ports.Select(port => $"{port.Errors.InvalidWords}"));

        SwitchStatus Read(string host) => simulator.Read(host).Deserialize(StatusJson.Default.FabricReport)!.Switches.Single();

        static string Whole(SwitchPortStatus port) =>
            $"{port.Name} {port.PortName} {port.Link} {port.Neighbour} {string.Join(' ', port.Logins.Select(login => $"{login.PortName} {login.Address}").Order())}";

        static string First(SwitchPortStatus port) => $"{port.PortName} {port.Link} {port.Logins.MinBy(login => login.Address)?.PortName} {port.Logins.Min(login => login.Address)}";
    }

    [Fact]
    public void The_running_agent_serves_the_switch_and_the_far_end_of_its_cable()
    {
        using SwitchSimulator simulator = new(("san", Only("")));
        using SnmpRig rig = new();
        rig.Environment["SNMPCONFPATH"] = simulator.ConfigPath;
        string machine = SwitchWalks.Machine.Edit("2100000000000001", "21000024ff069d67").Edit("010100", "010800");
        Tool agent = rig.Serve("--mock", rig.Folder.Write("mock.json", machine), "--config", rig.Folder.Write("agent.conf", "[fabric]\nswitches = san\n"));
        Wait.Until(() => rig["cpqFcSwitchFibreConnectStatus.1"] == "ok");
        string[] names = ["cpqFcSwitchName.1", "cpqFcSwitchFWRev.1", "cpqFcSwitchWorldWideNodeName.1", "cpqFcSwitchWorldWidePortName.1", "fcmLinkEnd2PhysPortNumber.1.1", "fcmLinkEnd2AgentAddress.1.1"];
        Assert.Equal(["DS_5100B", "v6.4.3d", "1000000533316D94", "2007000533316D94", "7", "san"], names.Select(name => rig[name]));
        Assert.StartsWith("\"20 07 00 05 33 31 6D 94 00", rig.Snmp("snmpwalk", "-Oqvx", "connUnitLinkPortWwnY"), StringComparison.Ordinal);
        Assert.Equal("7", rig.Snmp("snmpwalk", "-Oqv", "connUnitLinkPortNumberY"));

        rig.Folder.Write("agent.conf", "");
        agent.Signal("HUP");
        Wait.Until(() => rig["cpqFcSwitchName.1"].Contains("No Such", StringComparison.Ordinal));
    }

    private string Only(string subtree) => string.Concat(_walk.Where(line => line.StartsWith(subtree, StringComparison.Ordinal)).Select(line => $"{line}\n"));

    private IEnumerable<string> Values(string column) => _walk.Where(line => line.StartsWith(column, StringComparison.Ordinal)).Select(line => line.Split('|')[2]);
}

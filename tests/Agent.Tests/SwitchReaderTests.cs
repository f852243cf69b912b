using System.Text.Json;
using ApplianceAgent.Agent.Status;

namespace ApplianceAgent.Agent.Tests;

/// <summary>Each reader, with the published binary and snmpsim, on a walk made from its MIB.</summary>
[Trait("Kind", "Extra")]
public sealed class SwitchReaderTests(SwitchReaderTests.Switches switches) : IClassFixture<SwitchReaderTests.Switches>
{
    private const string Login = "2100000000000001@010100", Isl = "to 20010000000000bb";

    [Theory]
    [InlineData("rfc2837", "FIBRE-CHANNEL-FE-MIB", $"1/1 up 7 {Login}", "1/2 down its link has failed")]
    [InlineData("draft", "FCFABRIC-ELEMENT-MIB", $"1/1 up 7 {Login}", "1/2 down its link has failed")]
    [InlineData("rfc4044", "FC-MGMT-MIB", $"fc1/1 up 7 {Login}", "fc1/2 down it is shut down by its administrator", $"fc1/3 up {Isl}")]
    [InlineData("later", "FIBRE-CHANNEL-MGMT-MIB", $"1 up 7 {Login}", "2 down it has no link", $"3 up {Isl}")]
    [InlineData("optical", "CISCO-FIBRECHANNEL-MIB", "FC0/1 up 7", "FC0/2 down it gets no light, and it is not in sync")]
    [InlineData("cisco", "CISCO-FC-FE-MIB", $"fc1/1 up 7 {Login}", "fc1/2 down the switch gives the cause zoneMergeFailureIsolation", $"fc1/3 up {Isl}")]
    public void Each_MIB_gives_the_ports(string host, string mib, params string[] ports)
    {
        SwitchStatus device = Read(host).Switches.Single();
        Assert.Equal((mib, null, 0), (device.Mibs[0], device.Trouble, device.Notes.Count));
        Assert.Equal(host == "optical" ? null : "10000000000000aa", device.NodeName);
        Assert.Null(device.Ports[0].Errors.LinkFailures);
        Assert.Equal(ports, device.Ports.Select(port => string.Join(' ', new object?[]
        {
            port.Name, port.Link, port.Errors.InvalidCrcs, port.Why, port.Neighbour is null ? null : $"to {port.Neighbour}",
        }.OfType<object>().Concat(port.Logins.Select(login => $"{login.PortName}@{login.Address}")))));
    }

    [Fact]
    public void Zones_aliases_the_name_server_and_routes_are_read_for_the_ports_own_VSAN()
    {
        FabricReport report = Read("cisco", SwitchWalks.Machine);
        LocalPortStatus port = report.LocalPorts.Single();
        Assert.Equal(("cisco", "fc1/1", 7UL, "disks"), (port.Switch, port.SwitchPort, port.SwitchErrors?.InvalidCrcs, port.Zones?.Single()));
        Assert.Equal(
            ["address 020000 present", "deviceAlias array9 unknown", "5000000000000003 no-route", "5000000000000004 absent", "5000000000000005 present"],
            port.Peers.Select(peer => $"{peer.Member} {peer.Presence}"));
        Assert.Equal(["no-route", "peer-absent", "one-switch"], report.Findings.Select(finding => finding.Kind));
        Assert.EndsWith("it is logged in to VSAN 20", report.Findings[1].Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void In_a_smart_zone_only_the_other_role_is_missed_and_without_a_name_server_it_may_be_elsewhere()
    {
        FindingStatus finding = Read("smart", SwitchWalks.Machine).Findings.Single(finding => finding.Kind == "peer-absent");
        Assert.Equal((State.Unknown, "its peer 5000000000000003"), (finding.State, finding.Reason[..25]));
    }

    [Theory]
    [InlineData("by-alias", null)]
    [InlineData("no-members", null)]
    [InlineData("one-empty", null)]
    [InlineData("permits", "the default zone")]
    public void A_port_that_may_be_zoned_is_not_called_unzoned(string host, string? zone)
    {
        FabricReport report = Read(host, SwitchWalks.Machine);
        Assert.Equal((zone, "one-switch"), (report.LocalPorts[0].Zones?.Single(), report.Findings.Single().Kind));
    }

    [Fact]
    public void Missing_columns_and_wrong_sizes_are_named_and_nothing_is_concluded_from_them()
    {
        FabricReport report = Read("odd", SwitchWalks.Machine);
        Assert.Equal(
            ["switch odd: it gives fcFxPortNxPortName with the wrong size or type", "switch odd: module 1 a?[2j?b has failed"],
            report.Findings.Select(finding => $"{finding.Name}: {finding.Reason}"));
        Assert.Equal(
            ["it gives fcFxPortInvalidCrcs with the wrong size or type", "it gives fcFxPortName with the wrong size", "it lacks fcFxPortPhysOperStatus"], report.Switches[0].Notes);
    }

    [Fact]
    public void A_host_that_has_the_same_MIBs_is_no_switch() => Assert.Contains("no FC switch ports", Read("host").Switches[0].Trouble, StringComparison.Ordinal);

    [Fact]
    public void The_objects_are_the_published_ones()
    {
        string[] modules = File.ReadAllText($"{Repository.Root}/mibs/switches.oids").Replace("\n    ", " ", StringComparison.Ordinal).Split("\n[")[1..];
        Assert.All(modules.Where(module => !module.StartsWith("SNMPv2", StringComparison.Ordinal)), module =>
        {
            ILookup<string, string[]> facts = File.ReadLines(Repository.Shared($"mibs/facts/{module.Split(' ')[0]}.tsv")).Select(line => line.Split('\t')).ToLookup(fact => fact[1]);
            Assert.All(module.Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..].Select(line => line.Split(' ')), words =>
            {
                Assert.Equal(facts[words[0]].Single()[0], $".{words[1]}");
                Assert.Empty(words[2..].Except(facts[words[0]].Single()[8].Split(',')));
            });
        });
    }

    private FabricReport Read(string host, string machine = "{}") => switches.Simulator.Read(host, machine).Deserialize(StatusJson.Default.FabricReport)!;

    public sealed class Switches : IDisposable
    {
        private readonly Lazy<SwitchSimulator> _simulator = new(() => new SwitchSimulator(SwitchWalks.All));

        internal SwitchSimulator Simulator => _simulator.Value;

        public void Dispose() => (_simulator.IsValueCreated ? Simulator : null)?.Dispose();
    }
}

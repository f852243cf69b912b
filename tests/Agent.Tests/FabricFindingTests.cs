using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Tests;

/// <summary>Each finding, on the demo's fabric.</summary>
public sealed class FabricFindingTests
{
    private const string Port = "21000024ff4c0a10", Login = $$"""[{ "name": "{{Port}}", "portId": "010100" }]""";

    private static string LinkDown => Demo.Json.Edit("\"link\": { \"fabric\"", "\"link\": { \"state\": \"Linkdown\", \"fabric\"");

    private static string SwitchPortDown => LinkDown.Edit("\"syncLosses\": 1", "\"down\": \"it gets no light\"");

    [Theory]
    [InlineData($"\"logins\": {Login}", "\"logins\": []", $"NotLoggedIn unknown (it is not logged in at any switch that was read. Its driver says that it has a fabric")]
    [InlineData($"\"backup\": [\"{Port}\", ", "\"backup\": [", "NoZone degraded (it is in no active zone")]
    [InlineData("\"exports\": [", "\"exports\": [\"5000000000000009\", ", "PeerAbsent degraded (its peer 5000000000000009 in zone exports is absent")]
    [InlineData("\"backup\": [", "\"backup\": [\"21000024ff4c0a11\", ", "PeerAbsent degraded (its peer 21000024ff4c0a11 in zone backup is absent from this port's fabric: it is logged in at san-b)")]
    [InlineData("\"syncLosses\": 1", "\"syncLosses\": 1, \"invalidCrcs\": 40", "ErrorsRising degraded (errors are rising. New since the last reading: at the switch, bad CRCs 40)")]
    [InlineData("\"loss_of_sync_count\": 2", "\"loss_of_sync_count\": 5", "ErrorsRising degraded (errors are rising. New since the last reading: here, sync losses 3)")]
    [InlineData("\"name\": \"san-a\",", "\"name\": \"san-a\", \"unreachable\": true,", "SwitchUnread unknown (it does not answer")]
    [InlineData("\"san-b\", \"wwn\": \"100000051e7a0002\"", "\"san-b\", \"wwn\": \"100000051e7a0001\"", "OneSwitch ok (every path runs through one switch, san-a)")]
    public void A_change_gives_its_finding_and_no_other(string old, string replacement, string finding)
    {
        using InProcessAgent agent = new(Demo.Json);
        Assert.Empty(Findings(agent));
        agent.Poll(Demo.Json.Edit(old, replacement));
        Assert.StartsWith(finding, Assert.Single(Findings(agent)), StringComparison.Ordinal);
        string condition = finding.Split(' ')[1] switch { "ok" => "ok(2)", "unknown" => "other(1)", _ => "degraded(3)" };
        Assert.Equal(condition, agent["cpqFcaMibCondition"]);
        agent.Poll(Demo.Json);
        agent.Poll();
        Assert.Empty(Findings(agent));
    }

    [Fact]
    public void A_peer_in_a_domain_without_a_route_is_found_unless_the_kernel_reaches_it()
    {
        string noRoute = Demo.Json.Edit("\"routes\": [3]", "\"routes\": [4]");
        using InProcessAgent agent = new(noRoute);
        Assert.Empty(Findings(agent));
        agent.Poll(noRoute.Edit("12:70\", \"loggedIn\": true", "12:70\""));
        Assert.Equal(["NoRoute degraded (its peer 10000090fa3b1270 in zone exports is in domain 3, to which san-b has no route)"], Findings(agent));
    }

    [Fact]
    public void A_switch_port_that_is_down_is_found_with_its_cause_even_after_a_restart()
    {
        using TempFolder state = new();
        new InProcessAgent(Demo.Json, state.Root).Dispose();
        using InProcessAgent agent = new(SwitchPortDown, state.Root);
        Assert.Equal(["SwitchPortDown degraded (its switch port is down: it gets no light)", "OneSwitch ok (every path runs through one switch, san-b)"], Findings(agent));
        Assert.Equal(("host2, san-a port fc1/1", "offline(3)"), (agent.Inventory.San!.Findings[0].Place, agent["cpqFcSwitchFibreConnectStatus.1"]));
    }

    [Fact]
    public void A_port_that_was_never_seen_at_a_switch_is_only_not_logged_in()
    {
        using InProcessAgent agent = new(SwitchPortDown);
        Assert.Equal("NotLoggedIn degraded (it is not logged in at any switch that was read, and has no link)", Findings(agent)[0]);
    }

    [Fact]
    public void A_switch_port_that_has_another_login_by_now_is_forgotten()
    {
        using InProcessAgent agent = new(Demo.Json);
        agent.Poll(LinkDown.Edit(Login, Login.Edit(Port, "2100000000000009")));
        Assert.Null(agent.Inventory.San!.Attachments[0].FarEnd);
    }

    [Fact]
    public void A_port_that_is_now_cabled_straight_to_its_storage_has_no_switch_port()
    {
        using InProcessAgent agent = new(Demo.Json);
        agent.Poll(Demo.Json.Edit("\"fabric\": \"100000051e7a0001\", ", "").Edit("\"syncLosses\": 1", "\"down\": \"it gets no light\""));
        Assert.Equal((0, null), (Findings(agent).Count, agent.State.Cables[Port]));
    }

    [Fact]
    public void A_switch_that_lists_no_logins_proves_no_port_absent()
    {
        using InProcessAgent agent = new(Demo.Json.Edit("\"logins\": [{ \"name\": \"21000024ff4c0a11\", \"portId\": \"020100\" }]", "\"logins\": []").Edit("\"remote\": [{", "// "));
        Assert.Empty(Findings(agent));
    }

    [Fact]
    public void Behind_a_gateway_the_cable_ends_at_the_edge_and_the_zones_are_the_cores()
    {
        string edge = $$"""{ "host": "edge", "ports": [{ "name": "7", "wwn": "2007000000000001", "logins": {{Login}} }] }""";
        using InProcessAgent agent = new(Demo.Json.Edit(Login, Login.Edit("}]", "}, { \"name\": \"2000000000000001\", \"portId\": \"010101\" }]"))
            .Edit("\"routes\": [3]", $"\"routes\": [3] }}, {edge[..^1]}"));
        Assert.Equal(("edge port 7", "backup"), ($"{agent.Inventory.San!.Attachments[0].FarEnd}", agent.Inventory.San.Attachments[0].Zones?.Single()));
    }

    [Fact]
    public void A_port_that_is_set_as_unused_is_no_problem()
    {
        using InProcessAgent agent = new(SwitchPortDown, settings: InProcessAgent.Set(new(), "fc.unused-ports", Port));
        Assert.All(agent.Inventory.San!.Findings, finding => Assert.Equal(HealthState.Ok, finding.Health.State));
    }

    [Fact]
    public void Without_switches_there_is_no_fabric()
    {
        using InProcessAgent agent = new(SwitchWalks.Machine);
        Assert.Equal((null, 0), (agent.Inventory.San, agent.Walk("cpqFcSwitchTable").Count));
    }

    [Fact]
    public void Status_shows_the_findings()
    {
        using TempFolder folder = new();
        Tool status = Tool.Run(SnmpRig.Binary, "status", "--config", "/dev/null", "--mock", folder.Write("mock.json", Demo.Json.Edit($"\"backup\": [\"{Port}\", ", "\"backup\": [")));
        Assert.StartsWith($"WARNING - FC path {Port}: it is in no active zone", status.Output, StringComparison.Ordinal);
    }

    private static List<string> Findings(InProcessAgent agent) => [.. agent.Inventory.San!.Findings.Select(finding => $"{finding.Finding} {finding.Health}")];
}

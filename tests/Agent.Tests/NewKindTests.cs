using System.Text.Json;
using System.Text.Json.Nodes;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scanning;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Tests;

/// <summary>A kind of storage is one class and one line. Nothing in src knows of this one.</summary>
public sealed class NewKindTests
{
    private const string Fault =
        "1 of 2 members are missing; its member sdg (disk ZA100003 in shelf JBOD-12 SHF0001, bay 3 (Slot 03)) has failed";

    [Fact]
    public void The_fault_of_a_made_up_kind_shows_everywhere_with_its_members_bay()
    {
        KindEntry line = new("twin", context => new TwinKind(context));
        using InProcessAgent agent = new(DemoWithTwin(failed: "none"), kinds: [.. KindList.All, line]);
        Assert.Equal("ok(2)", agent["cpqFcaMibCondition.0"]);
        Assert.Matches(@"Twins\n  ok +twin0 +/dev/twin0", agent.StatusText);

        agent.Poll(DemoWithTwin(failed: "sdg"));

        Assert.Contains($"twin twin0: {Fault}", agent.StatusText, StringComparison.Ordinal);
        JsonNode json = JsonSerializer.SerializeToNode(agent.Report, StatusJson.Default.StatusReport)!;
        JsonNode problem = json["problems"]!.AsArray().Single(each => $"{each!["kind"]}" == "twin")!;
        Assert.Equal(("degraded", Fault), ($"{problem["state"]}", $"{problem["reason"]}"));
        Assert.Contains($"twin twin0 at /dev/twin0 is degraded ({Fault})", agent.HealthLines.Lines);
        Assert.Contains(agent.TakeAlarms(), trap => trap.Description == $"degraded: twin twin0 at /dev/twin0: {Fault}");
        Assert.Equal("failed(4)", agent["cpqFcaMibCondition.0"]);
        Assert.Contains(agent.Report.Problems, each => each is { Kind: "disk", Reason: "twin0 marked it faulty" });
    }

    private static string DemoWithTwin(string failed) =>
        Demo.Json.Edit("\"files\": {", $$""" "files": { "sys/block/twin0/members": "sde sdg", "sys/block/twin0/failed": "{{failed}}",""");

    private sealed class TwinKind(PollContext context) : PoolKind(context)
    {
        private static readonly ComponentKind Twin = new(1000, "twin", Heading: "Twins");

        protected override IEnumerable<Pool> Read()
        {
            foreach (Attributes device in BlockStack.Named(Block, "twin"))
            {
                string? failed = device.Text("failed");
                IEnumerable<PoolMember> members = device.Text("members")!.Split(' ').Select((node, slot) =>
                    new PoolMember(node, node == failed ? MemberRole.Faulty : MemberRole.Active) { Slot = slot });
                yield return new Pool(Twin, $"twin {device.Name}", device.Name, Health.Ok, [.. members])
                {
                    Redundancy = new Redundancy(Slots: 2, Tolerated: 1),
                };
            }
        }
    }
}

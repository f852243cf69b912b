using AgentX;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Agent.Serving;

namespace ApplianceAgent.Agent.Tests;

public class AllocationTests
{
    /// <summary>The count is read on the thread that answers, through a context of its own.</summary>
    [Fact]
    public void A_walk_of_every_module_through_snmpd_allocates_nothing()
    {
        using SnmpRig rig = new();
        using InProcessAgent agent = new(Demo.With("cache faulty-member rebuild"), settings: InProcessAgent.WithUps(Settings.Demo));
        File.AppendAllText(rig.Folder["master.conf"], "\nrocommunity meter 127.0.0.1 .1 meter\n");
        rig.StartMaster();
        using Subagent subagent = MasterProbe.Join(MasterAddress.Parse(rig.Socket));
        MibRegion meter = new([1, 3, 9999]) { Context = "meter" };
        subagent.Publish(agent.View);
        subagent.Publish(new MibView([MibObject.Scalar(meter.Subtree, () => SnmpValue.Counter64((ulong)GC.GetAllocatedBytesForCurrentThread()))]), meter.Context);
        agent.Claims.ForEach(claim => subagent.Register(claim.Region));
        subagent.Register(meter);
        Wait.Until(() => subagent.IsRegistered(meter));

        // The first walk grows the buffers and runs the type initializers.
        (int Values, string Bytes)[] walks = [Walk(), Walk(), Walk(), Walk(), Walk()];
        Assert.All(walks, walk => Assert.InRange(walk.Values, 4000, int.MaxValue));
        Assert.All(walks, walk => Assert.Matches(@"^\d+$", walk.Bytes));

        // The thread has other work too, which a busy machine can delay into a walk. A value's cost would show in each.
        Assert.Contains(walks.Zip(walks.Skip(1)), pair => pair.First.Bytes == pair.Second.Bytes);

        (int, string) Walk() => (
            Claim.Subtrees(agent.Claims, _ => true).Sum(subtree => rig.Snmp("snmpbulkwalk", "-Cr50", subtree.Oid).Count(character => character == '=')),
            rig.Snmp(["-v2c", "-c", "meter"], "snmpget", "-Oqv", $"{meter.Subtree}.0"));
    }
}

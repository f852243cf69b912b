using System.Net;
using AgentX;
using ApplianceAgent.Agent.Managers;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Agent.Tests;

/// <summary>What setup would do for a manager on the network. A plan sends and writes nothing.</summary>
public sealed class SetupPlanTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("", "192.0.2.1", "", false)]
    [InlineData("agentaddress 127.0.0.1,[::1]", "192.0.2.1", "192.0.2.1:161", true)]
    [InlineData("agentaddress udp:localhost:1161", "192.0.2.1", "192.0.2.1:1161", true)]
    [InlineData("agentaddress udp:127.0.0.1,tcp:127.0.0.1:161", "192.0.2.1", "192.0.2.1:161", true)]
    [InlineData("agentaddress udp:161,udp6:161", "2001:db8::1", "", false)]
    [InlineData("agentaddress 127.0.0.1\nagentaddress 192.0.2.1", "192.0.2.1", "", false)]
    public void It_listens_only_where_it_must_and_fences_what_was_closed(string lines, string own, string added, bool isFenced)
    {
        SetupPlan plan = PlanFor(lines, own);
        plan.RefuseIfUnsafe();
        Assert.Equal((added, isFenced), (string.Join(',', plan.NewListeners), plan.NeedsFence));
    }

    [Theory]
    [InlineData("agentaddress 198.51.100.1", "open to that whole network")]
    [InlineData("agentaddress udp:127.0.0.1:161,tcp:161", "open to that whole network")]
    [InlineData("agentaddress 127.0.0.1\nrwcommunity private", "may write from anywhere")]
    public void It_refuses_to_open_what_it_cannot_fence(string lines, string reason) => Assert.Contains(
        reason, Assert.Throws<InputException>(PlanFor(lines, "192.0.2.1").RefuseIfUnsafe).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("# ALL: LOCAL @some_netgroup\nsshd: ALL\n", null)]
    [InlineData("ALL: 127.0.0.1, [::1] localhost\nsnmpd: 10.0.0.0/8 : deny\n", null)]
    [InlineData("sshd: ALL\nALL: 192.168.1.\n", "ALL: 192.168.1.")]
    [InlineData("sshd, \\\nsnmpd: LOCAL", "sshd,  snmpd: LOCAL")]
    public void A_line_of_hosts_allow_that_outranks_the_fence_is_found(string file, string? line) =>
        Assert.Equal(line, Fence.FindGap(file));

    public void Dispose() => _folder.Dispose();

    private SetupPlan PlanFor(string lines, string own)
    {
        Manager manager = new("manager", IPEndPoint.Parse("192.0.2.10:162"), IPAddress.Parse(own), new Community("secret"));
        return new SetupPlan(new SnmpdConfig(_folder.Write("snmpd.conf", lines)), [manager], new SubagentOptions().Master, [], "root");
    }
}

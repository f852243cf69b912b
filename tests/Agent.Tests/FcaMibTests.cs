using static ApplianceAgent.Tests.Support.MockJson;

namespace ApplianceAgent.Agent.Tests;

public class FcaMibTests
{
    [Fact]
    public void Past_256_disks_another_box_begins_and_none_is_lost()
    {
        using InProcessAgent agent = new(Machine([.. Enumerable.Range(1, 300).Select(number => Disk(number, At($"0:0:{number}:0")))]));
        Assert.Equal(300, agent.Walk("cpqFcaPhyDrvModel").Count);
        Assert.Equal(("SN256", "SN257"), (agent["cpqFcaPhyDrvSerialNum.1.255"], agent["cpqFcaPhyDrvSerialNum.2.0"]));
    }

    [Fact]
    public void Text_is_printable_and_cut_to_the_MIBs_size()
    {
        using InProcessAgent agent = new(Machine(Device("disk", $""" "serial": "A\u001b{new string('x', 60)}" """, At("0:0:0:0"))));
        Assert.Equal(["1", "0", "ACME disk", "1.0", "A?" + new string('x', 38)], agent.Values("cpqFcaPhyDrvTable"));
    }

    [Theory]
    [InlineData("running", "running", "other(1)")]
    [InlineData("running", "offline", "degraded(3)")]
    [InlineData("offline", "offline", "failed(4)")]
    public void The_condition_reports_faults_and_claims_no_more_than_is_known(string first, string second, string condition)
    {
        using InProcessAgent agent = new(Machine(Disk(1, At("0:0:0:0", first), At("1:0:0:0", second))));
        Assert.Equal(condition, agent["cpqFcaMibCondition"]);
    }
}

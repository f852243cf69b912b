using System.Text.RegularExpressions;

namespace ApplianceAgent.Agent.Tests;

/// <summary>Faults of which status and SNMP could tell differently.</summary>
public sealed class DisagreementTests
{
    [Theory]
    [InlineData("offline-controller", "CRITICAL", "failed(4)", "scsiLuStatusChanged: .* broken")]
    [InlineData("no-zone", "WARNING", "degraded(3)", "alarmActiveState: .* it is in no active zone")]
    [InlineData("vanished-array", "WARNING", "degraded(3)", "cpqExtArrayLogDrvStatusChange: .* notAvailable")]
    [InlineData("lost-path", "WARNING", "degraded(3)", @"cpqFca2PhyDrvStatusChange: .*cpqFcaPhyDrvStatus\S+ other")]
    [InlineData("hot-disk", "WARNING", "degraded(3)", @"cpqFca2PhyDrvStatusChange: .*cpqFcaPhyDrvStatus\S+ threshExceeded")]
    public void Status_and_SNMP_give_one_answer_and_a_trap_tells_it(
        string fault, string status, string condition, string trap)
    {
        using InProcessAgent agent = new(Demo.With("controller"));
        agent.Poll(Demo.With($"controller {fault}"));
        Assert.Equal((status, condition), (agent.StatusText.Split(' ')[0], agent["cpqFcaMibCondition.0"]));
        Assert.Matches(trap, string.Join('\n', agent.TakeTraps()));
    }

    [Fact]
    public void Each_member_that_a_RAID_6_loses_gives_an_array_trap()
    {
        using InProcessAgent agent = new(Raid6(faulty: ""));
        foreach ((string faulty, int missing) in new[] { ("\"ZA100001\"", 1), ("\"ZA100001\", \"ZA100002\"", 2) })
        {
            agent.Poll(Raid6(faulty));
            Assert.Contains(
                $"DEGRADED  array md0: {missing} of 4 members are missing", agent.StatusText, StringComparison.Ordinal);
            Assert.Contains("degraded(3)", agent.Values("cpqFcaLogDrvCondition"));
            Assert.Single(
                agent.TakeTraps(), trap => trap.StartsWith("cpqExtArrayLogDrvStatusChange", StringComparison.Ordinal));
        }
    }

    private static string Raid6(string faulty) => Regex.Replace(
        Demo.Json,
        """\{ "level": "raid5".*\}""",
        $$"""{ "level": "raid6", "members": ["ZA100001", "ZA100002", "ZA100003", "ZA100004"], "faulty": [{{faulty}}] }""");
}

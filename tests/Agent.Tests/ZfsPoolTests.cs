using ApplianceAgent.Agent.Status;

namespace ApplianceAgent.Agent.Tests;

/// <summary>The example mock's ZFS pool, as an operator and a manager see it.</summary>
public sealed class ZfsPoolTests : IDisposable
{
    private const string Member = "sdc (disk ZF0002 in shelf JBOD-6 SHF0002, bay 2 (Slot 02))";

    private static readonly string Sound = ExampleMock.Json("zfs");

    private readonly InProcessAgent _agent = new(Sound);

    [Fact]
    public void The_sound_pool_is_listed_and_is_a_logical_drive()
    {
        Assert.Empty(_agent.Report.Problems);
        Assert.Matches(@"ZFS pools\n  ok +tank +raw size 24 TB, used 61 %", _agent.StatusText);
        Assert.Equal("ok(2) distribDataGuard(5) tank", LogicalDrive("Status", "FaultTol", "OsName"));
        Assert.Equal("ok(2)", _agent["cpqFcaMibCondition.0"]);
    }

    [Fact]
    public void A_failed_member_names_its_bay_and_the_alarm_clears_after_the_repair()
    {
        _agent.Poll(With("\"faulty\": [\"ZF0002\"]"));
        string reason = $"in raidz1-0, 1 of 3 members are missing; its member {Member} is faulted";
        Assert.Contains(_agent.Report.Problems, problem => problem is { Kind: "ZFS pool", State: State.Degraded } && problem.Reason == reason);
        Assert.Contains(_agent.TakeAlarms(), trap => trap.Description == $"degraded: ZFS pool tank at this machine: {reason}");
        Assert.Contains(_agent.Report.Problems, problem => problem is { Kind: "disk", Reason: "tank marked it faulty" });
        Assert.Equal("recovering(5) degraded(3)", LogicalDrive("Status", "Condition"));

        _agent.Poll(With("\"faulty\": [\"ZF0002\"], \"resilver\": 40"));
        Assert.Equal("rebuilding(7) 40", LogicalDrive("Status", "PercentRebuild"));

        _agent.Poll(Sound, seconds: 600);
        Assert.Empty(_agent.Values("alarmActiveDescription"));
    }

    [Theory]
    [InlineData("\"checksumErrors\": { \"ZF0002\": 5 }", "degraded(3)", Member + " has 5 checksum errors")]
    [InlineData("\"offline\": [\"ZF0002\"]", "degraded(3)", Member + " is offline")]
    [InlineData("\"suspended\": true", "failed(4)", "its I/O is suspended")]
    [InlineData("\"dataErrors\": 2", "failed(4)", "it has 2 data errors")]
    public void Each_fault_of_the_mock_reaches_the_manager(string keys, string condition, string words)
    {
        _agent.Poll(With(keys));
        Assert.Contains(words, _agent["alarmActiveDescription"], StringComparison.Ordinal);
        Assert.Equal((condition, condition), (LogicalDrive("Condition"), _agent["cpqFcaMibCondition.0"]));
    }

    [Theory]
    [InlineData("\"faulty\": [\"ZF9999\"]", "'ZF9999' is not a member of ZFS pool 'tank'")]
    [InlineData("\"scrub\": 101", "are percentages")]
    public void A_mistake_in_the_mock_is_named(string keys, string words)
    {
        _agent.Poll(With(keys));
        Assert.Contains(_agent.Log.Lines, line => line.Contains(words, StringComparison.Ordinal));
    }

    public void Dispose() => _agent.Dispose();

    private static string With(string keys) => Sound.Edit("\"used\": 61", $"\"used\": 61, {keys}");

    private string LogicalDrive(params string[] columns) => string.Join(' ', columns.Select(column => _agent[$"cpqFcaLogDrv{column}"]));
}

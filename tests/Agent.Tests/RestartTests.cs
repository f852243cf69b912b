using ApplianceAgent.Agent.Configuration;

namespace ApplianceAgent.Agent.Tests;

/// <summary>A restart repairs nothing, and what cannot be read has not been repaired either.</summary>
public sealed class RestartTests : IDisposable
{
    private const string Mirror = "\"members\": [\"ZA100005\", \"ZA100006\"]";
    private const string TwoDrives = """
        { "version": 1, "nvme": [{ "model": "NV", "serial": "A" }, { "model": "NV", "serial": "B" }] }
        """;

    private static readonly Dictionary<string, string[]> Histories = new()
    {
        ["a cache is gone"] = [Demo.With("cache"), Demo.With("cache").Edit("\"dirty\"", "\"no cache\"")],
        ["a member has vanished"] = [Demo.Json, Demo.With("vanished-disk")],
        ["a failed member is removed"] =
        [
            Demo.Json.Edit(Mirror, $"{Mirror}, \"faulty\": [\"ZA100006\"]"),
            Demo.With("short-mirror"),
        ],
        ["a path is removed"] = [Demo.Json, Demo.With("removed-path")],
        ["two drives have vanished"] = [TwoDrives, """{ "version": 1 }"""],
    };

    private readonly TempFolder _folder = new();

    public static TheoryData<string> HistoryNames => [.. Histories.Keys];

    [Theory]
    [MemberData(nameof(HistoryNames))]
    public void What_only_memory_tells_is_the_same_after_a_restart(string name)
    {
        string[] mocks = Histories[name];
        List<string> before = Run(mocks);
        Assert.NotEmpty(before);
        Assert.Equal(before, Run(mocks[^1]));
        Assert.Equal(before, Run(mocks[^1]));
    }

    [Fact]
    public void One_drive_that_returns_or_is_new_makes_good_one_loss()
    {
        Run(TwoDrives, """{ "version": 1 }""");
        Assert.Equal(["disk NV B: it has vanished"], Run(TwoDrives.Edit(""", { "model": "NV", "serial": "B" }""", "")));
        Assert.Empty(Run(TwoDrives.Edit("\"B\"", "\"C\"")));
    }

    [Fact]
    public void Excluding_a_member_by_a_reload_does_not_fail_it()
    {
        using InProcessAgent agent = new("demo");
        agent.Reload(InProcessAgent.Set(new Settings(), "devices.exclude", "ZA100005"));
        agent.Poll();
        Assert.Empty(agent.Report.Problems);
    }

    [Fact]
    public void A_failed_part_keeps_its_alarm_while_its_shelf_cannot_be_read()
    {
        using InProcessAgent agent = new(Demo.With("failed-supply"));
        uint number = Assert.Single(agent.TakeAlarms()).Number;
        agent.Poll(Demo.With("failed-supply lost-module").Edit("\"0:0:0:0\"", "\"0:0:0:0\", \"state\": \"offline\""));
        AlarmTrap trap = agent.TakeAlarms().Single(each => each.Number == number);
        Assert.Matches("^unknown: part PSU 2 .*before that, its status is critical$", trap.Description);
    }

    [Fact]
    public void A_failed_multipath_map_is_a_problem_if_no_disk_tells_of_it()
    {
        const string Map = """
            { "version": 1, "nvme": [{ "model": "NV", "serial": "A" }],
              "peripherals": { "dm-0-status.txt": "2 0 0 0 1 1 E 0 1 0 259:0 F 1" },
              "files": { "sys/block/dm-0/dm/uuid": "mpath-1", "sys/block/dm-0/dm/name": "mpatha",
                "sys/block/dm-0/slaves/nvme0n1": "-> ../../nvme0n1", "sys/block/nvme0n1/dev": "259:0" } }
            """;
        Assert.StartsWith("multipath map mapper/mpatha: 1 of 1", Assert.Single(Run(Map)), StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    /// <summary>One run of the agent through some mocks, and its problems at the end.</summary>
    private List<string> Run(params string[] mocks)
    {
        using InProcessAgent agent = new(mocks[0].Trim(), _folder.Root);
        Array.ForEach(mocks, mock => agent.Poll(mock));
        return [.. agent.Report.Problems.Select(problem => $"{problem.Kind} {problem.Name}: {problem.Reason}").Order()];
    }
}

using System.Text;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Mibs.Alarm;
using CsCheck;

namespace ApplianceAgent.Agent.Tests;

/// <summary>ALARM-MIB's rows and traps, and that they agree with every other output.</summary>
public sealed class AlarmTests : IDisposable
{
    private const string Count = "alarmActiveStatsActiveCurrent.0";

    /// <summary>Faults that can be combined in any way.</summary>
    private static readonly string[] Faults =
    [
        "failed-disk", "failing-unused-disk", "failing-spare", "removed-path", "hot-disk", "faulty-member", "vanished-array", "vanished-nvme",
        "failed-fan", "failed-supply", "lost-module", "hot-board", "failed-drive", "link-down", "no-zone", "silent-switch", "offline-controller",
    ];

    private readonly TempFolder _folder = new();

    [Fact]
    public void The_sound_demo_has_no_alarm()
    {
        using InProcessAgent agent = new("demo");
        Assert.Equal(("0", 0, 0), (agent[Count], agent.Walk("alarmActiveTable").Count, agent.TakeAlarms().Count));
        Assert.Equal("disk: predicts its failure", agent["alarmModelDescription.0.1.5"]);
    }

    [Theory]
    [InlineData("failing-spare", "Major", "degraded: disk EXAMPLE HDD-16T-SAS ZA100004 at shelf JBOD-12 SHF0001, bay 4", "entPhysicalDescr.")]
    [InlineData("failed-supply", "Critical", "failed: part PSU 2 at shelf JBOD-12 SHF0001: ", "entPhysicalDescr.")]
    [InlineData("short-mirror", "Minor", "degraded: array md1 at /dev/md1: 1 of 2 members are missing", "cpqFcaLogDrvBoxIndex.")]
    [InlineData("no-zone", "Minor", "degraded: FC path 21000024ff4c0a11 at ", "ifIndex.")]
    [InlineData("offline-controller", "Critical", "failed: device EXAMPLE RAID-CTL CTL0002 at SCSI 0:0:9:0: ", "scsiLuStatus.")]
    [InlineData("silent-switch", "Indeterminate", "unknown: switch ", null)]
    public void A_problem_has_its_words_its_severity_and_its_row_in_another_MIB(
        string fault, string severity, string words, string? column)
    {
        using InProcessAgent agent = new(Mock(fault));
        Assert.StartsWith(words, agent["alarmActiveDescription"], StringComparison.Ordinal);
        Assert.Equal("1", agent[$"ituAlarmActiveStats{severity}Current.0"]);
        Assert.StartsWith("alarmActiveState", agent[agent["alarmActiveModelPointer"]!], StringComparison.Ordinal);

        string resource = agent["alarmActiveResourceId"]!;
        Assert.True(
            column is null
                ? resource.EndsWith("0.0", StringComparison.Ordinal)
                : resource.StartsWith(column, StringComparison.Ordinal),
            resource);
        Assert.True(column is null || agent[resource] is not null, $"{resource} is not served");
    }

    [Fact]
    public void A_new_severity_makes_the_row_anew_and_new_words_do_not()
    {
        using InProcessAgent agent = new(Mock("hot-disk"));
        string row = RowsOf(agent)[0];
        uint number = Assert.Single(agent.TakeAlarms()).Number;

        agent.Poll(Mock("hot-disk").Edit("\"address\": \"1:0:3:0\"", "\"address\": \"1:0:3:0\", \"multipathFailed\": true"));
        Assert.Contains("paths lost", agent["alarmActiveDescription"], StringComparison.Ordinal);
        Assert.Equal((row, 0), (RowsOf(agent)[0], agent.TakeAlarms().Count));

        agent.Poll(Mock("failed-disk"));
        Assert.DoesNotContain(row, RowsOf(agent));
        Assert.StartsWith(
            "failed: disk",
            agent.TakeAlarms().Single(trap => trap.Number == number).Description,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Through_random_faults_repairs_and_restarts_all_outputs_agree_and_each_raise_has_one_clear() =>
        Gen.Select(Gen.Shuffle(Faults, 0, 4), Gen.Int[0, 3]).Array[8].ForAll(
            steps =>
            {
                using TempFolder state = new();
                InProcessAgent agent = new(Mock(""), state.Root);
                Dictionary<uint, string> heard = [];
                HashSet<uint> cleared = [];
                foreach ((string[] faults, int dice) in steps.Append(([], 1)))
                {
                    string mock = Mock(string.Join(' ', Faults.Intersect(faults)));
                    if (dice == 0)
                    {
                        agent.Dispose();
                        agent = new InProcessAgent(mock, state.Root);
                    }

                    // Long enough for a sensor that came and went to count as steady, and for a storm to be over.
                    agent.Poll(mock, seconds: 600);
                    agent.Poll(seconds: 600);
                    foreach (AlarmTrap trap in agent.TakeAlarms())
                    {
                        Assert.DoesNotContain(trap.Number, cleared);
                        Assert.True(
                            !trap.IsClear || (heard.Remove(trap.Number) && cleared.Add(trap.Number)),
                            $"{trap} was never raised");
                        if (!trap.IsClear)
                        {
                            heard[trap.Number] = trap.Description;
                        }
                    }

                    AssertAgreement(agent, heard);
                }

                agent.Dispose();
                Assert.Empty(heard);
            },
            cases: 12);

    [Theory]
    [InlineData("failed-disk failed-supply no-zone")]
    [InlineData("vanished-array vanished-nvme vanished-supply")]
    [InlineData("removed-path vanished-disk")]
    public void A_restart_moves_no_row_and_a_repair_while_the_agent_is_down_is_cleared(string faults)
    {
        List<string> rows;
        List<uint> raised;
        using (InProcessAgent first = new(Mock(""), _folder.Root))
        {
            first.Poll(Mock(faults));
            rows = RowsOf(first);
            raised = [.. first.TakeAlarms().Select(trap => trap.Number).Order()];
        }

        using (InProcessAgent second = new(Mock(faults), _folder.Root))
        {
            second.Poll();
            Assert.Equal(rows, RowsOf(second));
            Assert.Equal(rows.Count, second.Report.Problems.Count);
            Assert.Empty(second.TakeAlarms());
        }

        // This one ends before snmpd has taken its clears.
        new InProcessAgent(Mock(""), _folder.Root).Dispose();
        using (InProcessAgent fourth = new(Mock(""), _folder.Root))
        {
            Assert.Equal(raised, fourth.TakeAlarms().Where(trap => trap.IsClear).Select(trap => trap.Number).Order());
        }

        using InProcessAgent fifth = new(Mock(""), _folder.Root);
        Assert.Equal((0, "0"), (fifth.TakeAlarms().Count, fifth[Count]));
        Assert.NotEmpty(raised);
    }

    [Fact]
    public void A_loss_of_an_earlier_run_ends_with_a_reload_or_after_a_day()
    {
        using (InProcessAgent first = new(Mock(""), _folder["a"]))
        {
            first.Poll(Mock("vanished-array"));
        }

        _folder.Write("b/losses.json", File.ReadAllText(_folder["a/losses.json"]));
        using InProcessAgent reloaded = new(Mock("vanished-array"), _folder["a"]);
        using InProcessAgent waiting = new(Mock("vanished-array"), _folder["b"]);
        Assert.Equal(("1", "1"), (reloaded[Count], waiting[Count]));

        reloaded.Reload(new Settings());
        reloaded.Poll();
        waiting.Poll(seconds: 25 * 3600);
        Assert.Equal(("0", "0"), (reloaded[Count], waiting[Count]));
    }

    [Theory]
    [InlineData("alarms.json", "{ \"version\": 1, \"content\": { \"lastNumber\": 1, \"act")]
    [InlineData("alarms.json", """{ "version": 1, "content": { "lastNumber": 1, "active": [null], "ended": [] } }""")]
    [InlineData("alarms.json", """{ "version": 1, "content": { "lastNumber": 1, "active": [{ "key": "x" }], "ended": [] } }""")]
    [InlineData("alarms.json", """{ "version": 1, "content": null }""")]
    [InlineData("alarms.json", "")]
    [InlineData("losses.json", """{ "version": 1, "content": { "losses": [{ "key": null }], "notes": [] } }""")]
    public void A_damaged_store_is_set_aside_and_the_problems_are_served(string file, string content)
    {
        _folder.Write(file, content);
        using InProcessAgent agent = new(Mock("failed-supply"), _folder.Root);
        Assert.Equal(
            (1, content), (agent.Log.Count($"{file} is damaged"), File.ReadAllText(_folder[$"{file}.damaged-1"])));
        Assert.Contains("PSU 2", Assert.Single(agent.TakeAlarms()).Description, StringComparison.Ordinal);
    }

    [Fact]
    public void Format_1_of_the_stores_opens_whole()
    {
        _folder.Write("alarms.json", """
            { "version": 1, "content": { "lastNumber": 9, "ended": [], "active": [{
              "key": "md 1", "number": 7, "since": "2000-01-01T00:00:00+00:00", "kind": 2, "severity": "Minor", "subject": "array md9",
              "place": "/dev/md9", "reason": "it has vanished", "isAnnounced": true, "resource": "0.0" }] } }
            """);
        _folder.Write("losses.json", """
            { "version": 1, "content": { "notes": [{ "topic": "once cached", "key": "bcache 1", "otherKey": null }], "losses": [{
              "key": "md 1", "kind": { "number": 2, "noun": "array", "heading": null }, "name": "md9", "place": "/dev/md9", "parent": null,
              "state": "Degraded", "cause": "NoContact", "reason": "it has vanished", "series": "array", "whole": 3,
              "since": "2000-01-01T00:00:00+00:00", "disk": null }] } }
            """);
        using InProcessAgent agent = new("demo", _folder.Root);
        string row =
            "alarmActiveDescription.0.11.7.208.1.1.0.0.0.0.43.0.0.7 degraded: array md9 at /dev/md9: it has vanished";
        Assert.Equal([row], agent.Walk("alarmActiveDescription"));
    }

    [Fact]
    public void When_a_shelf_of_100_disks_goes_the_cause_comes_first_and_the_traps_are_bounded()
    {
        using InProcessAgent agent = new(Shelves(1, "running"));
        agent.Poll(Shelves(1, "offline"));
        agent.Poll(seconds: 3600);
        List<AlarmTrap> raised = agent.TakeAlarms();
        Assert.StartsWith("failed: shelf ", raised[0].Description, StringComparison.Ordinal);
        Assert.Equal((20, "102", 102), (raised.Count, agent[Count], RowsOf(agent).Count));

        agent.ResendAlarms();
        Assert.Equal(raised.OrderBy(trap => trap.Number), agent.TakeAlarms().OrderBy(trap => trap.Number));

        // The one disk that stays dead had no trap in the storm.
        agent.Poll(
            Shelves(1, "running").Edit(
                "\"0:0:100:0\", \"state\": \"running\"", "\"0:0:100:0\", \"state\": \"offline\""),
            seconds: 60);
        List<AlarmTrap> after = agent.TakeAlarms();
        Assert.Equal(
            raised.Select(trap => trap.Number).Order(),
            after.Where(trap => trap.IsClear).Select(trap => trap.Number).Order());
        Assert.Contains("D0-100", Assert.Single(after, trap => !trap.IsClear).Description, StringComparison.Ordinal);
    }

    [Fact]
    public void Past_1000_rows_the_overflow_counts_each_problem_once()
    {
        using InProcessAgent agent =
            new(Shelves(11, "offline"), settings: InProcessAgent.NoModules with { ServeAlarms = true });
        agent.Poll();
        int problems = agent.Report.Problems.Count;
        Assert.Equal(
            (1000, $"{problems}", $"{problems - 1000}"),
            (RowsOf(agent).Count, agent[Count], agent["alarmActiveOverflow.0"]));
    }

    [Fact]
    public void Any_description_is_valid_UTF_8_in_255_octets_and_loses_its_place_before_its_reason()
    {
        Gen<string> text = Gen.String[Gen.OneOf(Gen.Char, Gen.Char['\0', '~']), 0, 300];
        Gen.Select(text, text, text).ForAll(words =>
        {
            string description = AlarmText.OfActive(AlarmWith(words.Item1, words.Item2, words.Item3));
            Assert.InRange(new UTF8Encoding(false, throwOnInvalidBytes: true).GetByteCount(description), 1, 255);
            Assert.DoesNotContain(description, char.IsControl);
        });

        string reason = new('r', 100);
        string cut = AlarmText.OfActive(AlarmWith("disk X", new string('\u00e9', 200), reason));
        Assert.Matches($"^failed: disk X at \u00e9+[.]{{3}}: {reason}$", cut);

        static ActiveAlarm AlarmWith(string subject, string place, string reason) =>
            new("key", 1, default, 1, Severity.Critical, subject, place, reason) { Resource = "0.0" };
    }

    public void Dispose() => _folder.Dispose();

    private static string Mock(string faults) => Demo.With($"controller {faults}");

    private static List<string> RowsOf(InProcessAgent agent) =>
        agent.Walk("alarmActiveDescription").ConvertAll(line => line.Split(' ')[0]);

    private static void AssertAgreement(InProcessAgent agent, Dictionary<uint, string> heard)
    {
        List<Problem> problems = agent.Report.Problems;
        List<string> descriptions = agent.Values("alarmActiveDescription");
        Assert.Equal(
            ($"{problems.Count}", problems.Count, problems.Count), (agent[Count], descriptions.Count, heard.Count));
        Assert.Equal(
            $"{problems.Count(problem => problem.State == State.Failed)}",
            agent["ituAlarmActiveStatsCriticalCurrent.0"]);
        foreach (Problem problem in problems)
        {
            string state = $"{problem.State}".ToLowerInvariant();
            string thing = $"{problem.Kind} {problem.Name} at ";
            Assert.Contains(descriptions, words => words.StartsWith($"{state}: {thing}", StringComparison.Ordinal));
            Assert.Contains(heard.Values, words => words.StartsWith($"{state}: {thing}", StringComparison.Ordinal));

            // A disk's node can change without a line in the log.
            string ending = $" {(problem.State == State.Failed ? "has" : "is")} {state} ({problem.Reason})";
            Assert.Contains(agent.HealthLines.Lines, line =>
                line.StartsWith(thing, StringComparison.Ordinal) && line.EndsWith(ending, StringComparison.Ordinal));
        }

        string condition = agent.Report.State switch { State.Ok => "ok(2)", State.Degraded => "degraded(3)", State.Failed => "failed(4)", _ => "other(1)" };
        Assert.Equal(condition, agent["cpqFcaMibCondition.0"]);
    }

    /// <summary>Shelves of 100 disks, with every path in one state.</summary>
    private static string Shelves(int count, string state)
    {
        IEnumerable<string> devices = Enumerable.Range(0, count).SelectMany(host =>
        {
            IEnumerable<int> bays = Enumerable.Range(1, 100);
            string serials = string.Join(',', bays.Select(bay => $"\"D{host}-{bay}\""));
            string shelf = $$"""
                { "type": "enclosure", "vendor": "ACME", "product": "JBOD", "serial": "S{{host}}",
                  "wwn": "5000ccab0000{{host:x2}}00", "shelf": { "bays": [{{serials}}] },
                  "paths": [{ "address": "{{host}}:0:0:0", "state": "{{state}}" }] }
                """;
            return bays.Select(bay => $$"""
                { "type": "disk", "vendor": "ACME", "product": "DISK", "serial": "D{{host}}-{{bay}}",
                  "paths": [{ "address": "{{host}}:0:{{bay}}:0", "state": "{{state}}", "port": "5000c500a10{{host:x2}}{{bay:x3}}" }] }
                """).Prepend(shelf);
        });
        IEnumerable<string> hosts = Enumerable.Range(0, count).Select(host => $$"""{ "host": {{host}}, "transport": "sas" }""");
        return $$"""{ "version": 1, "adapters": [{{string.Join(',', hosts)}}], "devices": [{{string.Join(',', devices)}}] }""";
    }
}

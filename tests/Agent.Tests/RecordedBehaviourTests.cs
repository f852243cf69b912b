using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Agent.Status;

namespace ApplianceAgent.Agent.Tests;

/// <summary>
/// All that the demo shows through a series of faults, against the files in Recorded/. After a change that is meant,
/// run it with RECORD=1, and read the difference before you commit it.
/// </summary>
public sealed partial class RecordedBehaviourTests
{
    private static readonly Settings Everything = InProcessAgent.WithUps(Settings.Demo);

    public static TheoryData<string> Faults =>
    [
        "failed-disk", "failing-unused-disk", "failing-spare", "lost-path", "removed-path", "hot-disk", "vanished-disk", "vanished-nvme",
        "faulty-member", "faulty-member rebuild", "short-mirror", "two-failed-disks", "vanished-array", "lost-cache",
        "failed-fan", "failed-supply", "vanished-supply", "hot", "lost-module", "on-battery", "hot-board",
        "dirty-drive", "failed-drive", "vanished-drive", "open-door", "moved-cartridge",
        "link-down", "no-zone", "silent-switch", "offline-controller", "disabled-target",
    ];

    [Fact]
    public void The_sound_demo_is_as_recorded()
    {
        using InProcessAgent agent = new(Mock(""), settings: Everything);
        var sound = Outputs.Of(agent);
        Compare("sound", [.. agent.TakeTraps(), .. sound.Status, .. sound.Json, .. sound.Walk]);
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void A_fault_and_its_repair_are_as_recorded(string fault)
    {
        using InProcessAgent agent = new(Mock(""), settings: Everything);
        List<string> record = [];
        var sound = Outputs.Of(agent);
        foreach (string faults in new[] { fault, "" })
        {
            agent.Poll(Mock(faults));
            agent.Poll();
            agent.Poll();
            var now = Outputs.Of(agent);
            record.Add(faults == "" ? "# After the repair" : "# With the fault");
            record.AddRange(["## Traps", .. agent.TakeTraps()]);
            record.AddRange(["## Status, against the sound demo", .. Difference(sound.Status, now.Status)]);
            record.AddRange(["## JSON, against the sound demo", .. Difference(sound.Json, now.Json)]);
            record.AddRange(["## Walk, against the sound demo", .. Difference(sound.Walk, now.Walk)]);
        }

        Compare(fault.Replace(' ', '-'), record);
    }

    /// <summary>Without loads, no counter moves.</summary>
    private static string Mock(string faults) =>
        Load().Replace(Demo.With($"cache controller {faults}"), "\"load\": null");

    private static IEnumerable<string> Difference(List<string> before, List<string> after) =>
        [.. before.Except(after).Select(line => $"- {line}"), .. after.Except(before).Select(line => $"+ {line}")];

    private static void Compare(string name, IEnumerable<string> lines)
    {
        string path = $"{Repository.Root}/tests/Agent.Tests/Recorded/{name}.txt";
        string text = string.Concat(lines.Select(line => Regex.Replace(line, $@"(?<![\w-]){Regex.Escape(Environment.MachineName)}(?![\w-])", "HOST") + "\n"));
        if (Environment.GetEnvironmentVariable("RECORD") == "1")
        {
            File.WriteAllText(path, text);
            Assert.Fail($"{path} has been written anew. Read the difference, and run the test again without RECORD.");
        }

        Assert.Equal(File.ReadAllText(path), text);
    }

    [GeneratedRegex(@"""load"": \{[^}]*\}")]
    private static partial Regex Load();

    /// <summary>Objects that follow the clock.</summary>
    [GeneratedRegex(@"^\S*(TimeStamp|LastChange|UpTime|SEventTime|REventTime)")]
    private static partial Regex Clock();

    private sealed record Outputs(List<string> Walk, List<string> Status, List<string> Json)
    {
        public static Outputs Of(InProcessAgent agent)
        {
            StatusReport report = ReportBuilder.Build(agent.Inventory, Observation.FromScan, scannedAt: default);
            StringBuilder text = new();
            new StatusText(new Screen(new StringWriter(text), hasColour: false, width: 100)).Write(report);
            JsonElement json = JsonSerializer.SerializeToElement(report, StatusJson.Default.StatusReport);
            return new Outputs(
                agent.Walk().FindAll(line => !Clock().IsMatch(line)),
                [.. $"{text}".Split('\n').Where(line => !line.Contains("as scanned at", StringComparison.Ordinal))],
                [.. Flatten("", json)]);
        }

        /// <summary>A line for each value, and for each object that holds no list of objects.</summary>
        private static IEnumerable<string> Flatten(string path, JsonElement json)
        {
            if (json.ValueKind == JsonValueKind.Array && json.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Object))
            {
                return json.EnumerateArray().SelectMany(item => Flatten(path, item));
            }

            string compact = Regex.Replace(json.GetRawText(), @"\n\s*", "");
            bool isNested = json.ValueKind == JsonValueKind.Object && compact.Contains("[{", StringComparison.Ordinal) && path != ".components";
            return isNested ? json.EnumerateObject().SelectMany(member => Flatten($"{path}.{member.Name}", member.Value)) : [$"{path} {compact}"];
        }
    }
}

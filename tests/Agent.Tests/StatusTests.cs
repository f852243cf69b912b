using System.Text.Json;
using System.Text.Json.Nodes;
using ApplianceAgent.Agent.Status;
using Json.Schema;

namespace ApplianceAgent.Agent.Tests;

/// <summary>The status command of the published binary.</summary>
public sealed class StatusTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("", 0, "OK - 8 disks, 2 arrays, 2 tape drives, 2 FC ports", "[slot  23 CLNU01CU]")]
    [InlineData("failed-disk", 2, "CRITICAL - disk EXAMPLE HDD-16T-SAS ZA100003: the kernel has taken it offline (and 1 more problem)", "[ 3 FAILED  ]")]
    [InlineData("failed-disk", 2, "CRITICAL", "at shelf JBOD-12 SHF0001, bay 3 (Slot 03)")]
    [InlineData("hot", 1, "WARNING - part Inlet at shelf JBOD-12 SHF0001: it is above its limit of 45 C", "Inlet: 50 C DEGRADED")]
    [InlineData("faulty-member rebuild", 2, "CRITICAL - disk EXAMPLE HDD-16T-SAS ZA100001: md0 marked it faulty", "40% done")]
    public void The_first_line_and_the_exit_code_are_a_plugins(string faults, int code, string first, string later)
    {
        Tool status = Status(Demo.With(faults));
        Assert.StartsWith(first, status.Output, StringComparison.Ordinal);
        Assert.Contains(later, status.Output, StringComparison.Ordinal);
        Assert.Equal((code, "", false), (status.ExitCode, status.Errors, status.Output.Contains('\e', StringComparison.Ordinal)));
    }

    [Fact]
    public void A_device_that_does_not_answer_is_unknown_and_a_terminal_shows_progress_and_colour()
    {
        string mock = _folder.Write("mock.json", MockJson.Machine(MockJson.Disk(1, MockJson.At("0:0:0:0", fault: "hang"))));
        string line = $"TERM=xterm NO_COLOR= {SnmpRig.Binary} status --config /dev/null --mock {mock}";
        Tool status = Tool.Run("python3", "-c", "import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(['sh', '-c', sys.argv[1]])))", line);
        Assert.Matches(@"(?s)Reading the hardware: \d+ of \d+.*\e\[35mUNKNOWN\e\[0m - disk ACME disk SN1", status.Output);
        Assert.Equal(3, status.ExitCode);
    }

    [Theory]
    [InlineData("status")]
    [InlineData("doctor")]
    public void A_mistyped_safety_pattern_is_named(string command)
    {
        string config = _folder.Write("agent.conf", "[devices]\ninquiry-only = DRV000001, DRV0000002\n");
        Tool run = Tool.Run(SnmpRig.Binary, command, "--config", config, "--mock", "demo", "--socket", _folder["none"]);
        Assert.Matches(@"Warning(s\s+|: )'DRV000001' in devices.inquiry-only matches no device", run.Output);
        Assert.Equal("warning: 'DRV000001' in devices.inquiry-only matches no device, so it protects nothing", run.Errors);
    }

    [Fact]
    public void Text_from_a_device_steers_no_terminal_and_starts_no_performance_data()
    {
        Tool status = Status(MockJson.Machine(MockJson.Device("disk", """ "serial": "a|b\u001b[2J" """, MockJson.At("0:0:0:0", "offline"))));
        Assert.StartsWith("CRITICAL - disk ACME disk a/b?[2J:", status.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("lm75", "\"i2c-0-49-00.hex\": \"19 80\", \"i2c-0-49-01.hex\": \"00\"", "inlet: 25.5 C ok")]
    [InlineData("mcp9808", "\"i2c-0-49-05.hex\": \"c1 98\", \"i2c-0-49-01.hex\": \"00 00\", \"i2c-0-49-06.hex\": \"00 54\", \"i2c-0-49-07.hex\": \"04 00\"", "inlet: 25.5 C ok")]
    public void Each_I2C_binding_works_in_the_trimmed_binary(string chip, string registers, string reading)
    {
        string config = _folder.Write("agent.conf", $"[board]\ni2c = inlet: {chip} 0 0x49\n"), mock = _folder.Write("mock.json", $$"""{ "peripherals": { {{registers}} } }""");
        Assert.Contains(reading, Tool.Run(SnmpRig.Binary, "status", "--config", config, "--mock", mock).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_JSON_has_just_what_its_schema_documents()
    {
        JsonNode schema = JsonNode.Parse(File.ReadAllText($"{Repository.Root}/docs/status.schema.json"))!;
        Tighten(schema);
        using var report = JsonDocument.Parse(Status(Demo.With("failed-disk hot"), "--json").Output);
        EvaluationResults result = JsonSchema.FromText(schema.ToJsonString()).Evaluate(report.RootElement, new EvaluationOptions { OutputFormat = OutputFormat.List });
        Assert.True(result.IsValid, string.Join('\n', (result.Details ?? []).Where(detail => detail.Errors is not null).Select(detail => detail.InstanceLocation)));
        Assert.Equal(
            ["failed disk", "degraded array", "degraded part"],
            report.RootElement.GetProperty("problems").EnumerateArray().Select(problem => $"{problem.GetProperty("state")} {problem.GetProperty("kind")}"));

        static void Tighten(JsonNode? node)
        {
            (node as JsonObject)?.Select(member => member.Value).ToList().ForEach(Tighten);
            if (node is JsonObject shape && shape["properties"] is JsonObject members)
            {
                (shape["additionalProperties"], shape["required"]) = (false, new JsonArray([.. members.Select(member => (JsonNode)member.Key)]));
            }
        }
    }

    [Fact]
    public void The_running_agent_tells_what_a_fresh_scan_cannot_know()
    {
        using SnmpRig rig = new();
        rig.Serve("--mock", rig.Folder.Write("mock.json", Demo.Json));
        rig.Folder.Write("mock.json", "{}");
        Wait.Until(() => StatusSocket.Ask(AgentX.MasterAddress.Parse(rig.Socket))?.Report.Problems.Exists(problem => problem is { Kind: "shelf", Reason: "it has vanished" }) == true);

        var status = Tool.Run(SnmpRig.Binary, "status", "--json", "--socket", rig.Socket, "--config", "/dev/null");
        Assert.Contains("\"source\": \"agent\"", status.Output, StringComparison.Ordinal);
        Assert.Contains("it has vanished", status.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_LIO_exports_are_shown()
    {
        const string Exports = """
            LIO target iqn.2026-01.com.example:appliance (iscsi, TPG 1): 2 sessions
              ok  LUN 0  iblock/vmstore
              ok  LUN 1  iblock/archive
              iqn.2026-01.com.example:fileserver is logged in
              iqn.2026-01.com.example:hypervisor1 is logged in
            """;
        string sound = Status(Demo.Json).Output;
        Assert.Contains(Exports, sound, StringComparison.Ordinal);
        Assert.Contains("LIO backstores without a LUN\n  unused  iblock/scratch", sound, StringComparison.Ordinal);

        string disabled = Status(Demo.With("disabled-target")).Output;
        Assert.Contains("(iscsi, TPG 1): disabled\n  unused  LUN 0", disabled, StringComparison.Ordinal);
    }

    [Fact]
    public void Without_an_agent_the_first_line_says_so_after_the_state()
    {
        string config = _folder.Write("agent.conf", "[devices]\nexclude = yes\n");
        string[] call = ["status", "--config", config, "--socket", _folder["none"], "--state-dir", _folder["state"]];
        Assert.Matches("^(OK|WARNING|CRITICAL|UNKNOWN) - no agent is running; ", Tool.Run(SnmpRig.Binary, call).Output);

        string json = Tool.Run(SnmpRig.Binary, [.. call, "--format", "json"]).Output;
        Assert.False((bool)JsonNode.Parse(json)!["agentRunning"]!);

        string wantedScan = Tool.Run(SnmpRig.Binary, [.. call, "--scan"]).Output;
        Assert.DoesNotContain("no agent", wantedScan, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", 3, "UNKNOWN - settings file: it is wrong")]
    [InlineData("failed-disk", 2, "CRITICAL - disk EXAMPLE HDD-16T-SAS ZA100003")]
    public void After_a_refused_reload_the_agent_still_answers(string faults, int code, string first)
    {
        using SnmpRig rig = new();
        string socketLine = $"agent.socket = {rig.Socket}\n";
        string config = _folder.Write("agent.conf", socketLine);
        Tool agent = rig.Serve("--config", config, "--mock", _folder.Write("mock.json", Demo.With(faults)));
        _folder.Write("agent.conf", $"poll.intervall = 5\n{socketLine}");
        agent.Signal("HUP");
        Wait.Until(() => agent.Errors.Contains("old settings stay", StringComparison.Ordinal));

        Tool Ask() => Tool.Run(SnmpRig.Binary, "status", "--config", config);
        Wait.Until(() => Ask().Output.StartsWith(first, StringComparison.Ordinal));
        Tool status = Ask();
        Assert.Equal(code, status.ExitCode);
        Assert.Contains("agent.conf:1: unknown setting 'poll.intervall'", status.Output, StringComparison.Ordinal);
        Assert.Contains("as the running agent saw it", status.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData]
    [InlineData("--scan")]
    [InlineData("--mock", "demo")]
    public void Wrong_settings_never_lead_to_a_scan(params string[] options)
    {
        string config = _folder.Write("agent.conf", "[devices]\ninquiry-olny = yes\n");
        Tool status = Tool.Run(SnmpRig.Binary, ["status", "--config", config, "--socket", _folder["none"], .. options]);
        Assert.Equal((3, ""), (status.ExitCode, status.Output));
        Assert.EndsWith("Did you mean 'devices.inquiry-only'?", status.Errors, StringComparison.Ordinal);
    }

    public void Dispose() => _folder.Dispose();

    private Tool Status(string mock, params string[] arguments) =>
        Tool.Run(SnmpRig.Binary, ["status", "--config", "/dev/null", "--mock", _folder.Write("mock.json", mock), .. arguments]);
}

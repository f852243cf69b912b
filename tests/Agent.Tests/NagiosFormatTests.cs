using ApplianceAgent.Agent.Status;

namespace ApplianceAgent.Agent.Tests;

/// <summary>status --format nagios.</summary>
public sealed class NagiosFormatTests : IDisposable
{
    private const string PrintParsed =
        "print join ' ', map { $_->label . ':' . $_->value } Monitoring::Plugin::Performance->parse_perfstring(shift)";

    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("", 0, "OK - 8 disks, 2 arrays, 2 tape drives, 2 FC ports | ")]
    [InlineData("hot", 1, "WARNING - part Inlet at shelf JBOD-12 SHF0001: it is above its limit of 45 C | ")]
    [InlineData("failed-disk", 2, "CRITICAL - disk EXAMPLE HDD-16T-SAS ZA100003 at shelf JBOD-12 SHF0001, bay 3")]
    [InlineData("silent-switch", 3, "UNKNOWN - switch san-b.example.com")]
    public void It_is_one_line_with_a_plugins_exit_code(string faults, int code, string start)
    {
        Tool status = Status("--mock", _folder.Write("mock.json", Demo.With(faults)));
        Assert.StartsWith(start, status.Output, StringComparison.Ordinal);
        Assert.Matches(@"^[^|\n]+\|[^|\n]+\z", status.Output);
        Assert.Equal((code, ""), (status.ExitCode, status.Errors));
    }

    [Fact]
    public void The_Monitoring_Plugins_own_parser_reads_every_figure()
    {
        string line = Status("--mock", _folder.Write("mock.json", Demo.With("failed-disk hot"))).Output;
        string figures = line.Split(" | ")[1];
        Tool parser = Tool.Run("/usr/bin/perl", "-MMonitoring::Plugin::Performance", "-e", PrintParsed, figures);
        Assert.Equal(
            "failed:1 degraded:2 unknown:0 not_watched:0 disks:8 arrays:2 tape_drives:2 fc_ports:2",
            parser.Output + parser.Errors);
    }

    [Theory]
    [InlineData("--jsno", "unknown option '--jsno'. Did you mean '--json'?")]
    [InlineData("--json", "give --json or --format nagios, not both")]
    [InlineData("--mock", "'--mock'")]
    [InlineData("--mock=a|b\nc", "a/b?c")]
    [InlineData("--scan=false", "no agent is running")]
    public void An_error_is_one_unknown_line_without_figures(string option, string cause)
    {
        Tool status = Status(option);
        Assert.Matches(@"^UNKNOWN - [^|\n]+\z", status.Output);
        Assert.Contains(cause, status.Output, StringComparison.Ordinal);
        Assert.Equal((3, ""), (status.ExitCode, status.Errors));
    }

    [Fact]
    public void A_long_reason_leaves_room_for_the_figures()
    {
        Problem problem = new(State.Failed, "array", "md0", "/dev/md0", new string('x', 5000));
        string line = NagiosLine.Of(new StatusReport("host", Observation.FromAgent, default, [problem]));
        Assert.InRange(line.Length, 1, 1023);
        Assert.Contains("... | failed=1;", line, StringComparison.Ordinal);
    }

    [Fact]
    public void An_agent_without_a_scan_gives_no_figures()
    {
        Problem problem = new(State.Unknown, Problem.AgentKind, "appliance-agent", "this machine", "it is stuck");
        string line = NagiosLine.Of(new StatusReport("host", Observation.FromAgent, default, [problem]));
        Assert.Equal("UNKNOWN - agent appliance-agent: it is stuck", line);
    }

    public void Dispose() => _folder.Dispose();

    private Tool Status(params string[] options) => Tool.Run(
        SnmpRig.Binary,
        ["status", "--format", "nagios", "--config", "/dev/null", "--socket", _folder["none"], .. options]);
}

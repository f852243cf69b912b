using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace ApplianceAgent.Agent.Tests;

/// <summary>setup, with a private snmpd that it reloads by a signal. The lab has it under systemd, and across a network.</summary>
public sealed class SetupTests : IDisposable
{
    private readonly SnmpRig _rig = new();
    private readonly int _trapPort = SnmpRig.FreePort(SocketType.Dgram);
    private readonly string _original;

    public SetupTests()
    {
        // An operator's file need not be UTF-8.
        File.AppendAllBytes(Master, [.. "\n# K"u8, 0xF6, .. "ln\n"u8]);
        _original = Convert.ToHexString(File.ReadAllBytes(Master));
    }

    private string Master => _rig.Folder["master.conf"];

    private string Own => _rig.Folder["appliance-agent-managers.conf"];

    private string Manager => $"127.0.0.1:{_trapPort}";

    [Theory]
    [InlineData]
    [InlineData("--v2c")]
    public void A_manager_that_is_set_up_from_what_it_prints_reads_the_agent_and_gets_its_alarms(params string[] options)
    {
        _rig.Serve("--mock", _rig.Folder.Write("mock.json", Demo.With("failed-supply")));
        Tool setup = Succeed(["--manager", Manager, .. options]);
        Assert.Contains("failed: part PSU 2", Walk(setup), StringComparison.Ordinal);
        Assert.Contains("No Such Object", Walk(setup, ".1.3.6.1.2.1.25.1.1.0"), StringComparison.Ordinal);

        string lines = string.Join('\n', Pasted(setup).Where(line => Regex.IsMatch(line, "^(createUser|auth)")));
        (Tool receiver, _) = _rig.StartReceiver(lines + "\n", _trapPort);
        Succeed(["--manager", Manager, .. options]);
        Wait.Until(() => receiver.Output.Contains("This is a test trap", StringComparison.Ordinal));
        Wait.Until(() => receiver.Output.Contains("failed: part PSU 2", StringComparison.Ordinal));
        Assert.Equal(0, Agent("doctor").ExitCode);
    }

    [Fact]
    public void A_second_run_changes_nothing_and_an_undo_leaves_each_byte_as_it_was()
    {
        _rig.Serve("--mock", "demo");
        Tool first = Succeed("--manager", Manager);
        Tool second = Succeed("--manager", Manager);
        Assert.StartsWith("snmpd's settings need no change.", second.Output, StringComparison.Ordinal);
        Assert.Equal(Pasted(first), Pasted(second));
        Assert.EndsWith("---", Tool.Run("stat", "--format=%A", Own).Output, StringComparison.Ordinal);

        Succeed("--undo");
        AssertUntouched();
        Wait.Until(() => !Walk(first).Contains("Gauge32", StringComparison.Ordinal));
    }

    [Fact]
    public void Undoing_one_manager_leaves_the_other()
    {
        _rig.Serve("--mock", "demo");
        Tool first = Succeed("--manager", Manager);
        Tool second = Succeed("--manager", $"127.0.0.3:{_trapPort}", "--user", "second");
        Assert.Contains("Gauge32", Walk(first), StringComparison.Ordinal);
        Succeed("--undo", "--manager", "127.0.0.1");
        Wait.Until(() => !Walk(first).Contains("Gauge32", StringComparison.Ordinal));
        Assert.Contains("Gauge32", Walk(second), StringComparison.Ordinal);
    }

    [Fact]
    public void A_dry_run_shows_the_lines_without_secrets_and_writes_nothing()
    {
        _rig.Serve("--mock", "demo");
        Tool setup = Succeed("--manager", Manager, "--user", "ops", "--dry-run");
        Assert.Contains("  + createUser ops SHA-256 SECRET AES SECRET", setup.Output, StringComparison.Ordinal);
        Assert.Contains($"  + includeFile {Own}", setup.Output, StringComparison.Ordinal);
        Assert.DoesNotMatch(@"\b[A-Za-z2-9]{24}\b", setup.Output);
        AssertUntouched();
    }

    [Fact]
    public void Where_snmpd_includes_a_folder_the_operators_file_is_not_written()
    {
        Directory.CreateDirectory(_rig.Folder["more"]);
        File.AppendAllText(Master, $"includeDir {_rig.Folder["more"]}\n");
        byte[] before = File.ReadAllBytes(Master);
        _rig.Serve("--mock", "demo");
        Succeed("--manager", Manager);
        Assert.Equal(before, File.ReadAllBytes(Master));
        Assert.True(File.Exists(_rig.Folder["more/appliance-agent-managers.conf"]));
    }

    [Fact]
    public void No_secret_is_on_a_command_line_that_it_runs()
    {
        _rig.Serve("--mock", "demo");
        foreach (string tool in new[] { "snmpget", "snmpgetnext" })
        {
            Script(tool, $"echo \"$@\" >>{_rig.Folder["arguments"]}\nexec /usr/bin/{tool} \"$@\"");
        }

        Tool setup = Agent(["setup", "--manager", Manager], ("PATH", ScriptsFirst), ("APPLIANCE_SNMP_AUTH_PASSWORD", "my;own$ecret"));
        Assert.Contains("SHA-256, passphrase my;own$ecret", setup.Output, StringComparison.Ordinal);
        Assert.Matches(@"\A(-Onqx -t 2 -r \d udp:[\d.:]+( [\d.]+)+\n)+\z", File.ReadAllText(_rig.Folder["arguments"]));
    }

    [Fact]
    public void A_proof_that_fails_leaves_snmpd_as_it_was()
    {
        _rig.Serve("--mock", "demo");
        Script("snmpget", "echo Timeout >&2; exit 1");
        Tool setup = Agent(["setup", "--manager", Manager], ("PATH", ScriptsFirst));
        Assert.Equal(1, setup.ExitCode);
        Assert.EndsWith("Timeout. snmpd is as it was", setup.Errors, StringComparison.Ordinal);
        AssertUntouched();
        _rig.WaitUntilServed();
    }

    [Fact]
    public void An_undo_that_cannot_reach_snmpd_says_that_the_access_remains()
    {
        _rig.Serve("--mock", "demo");
        Succeed("--manager", Manager);
        File.Delete(_rig.Socket);
        Assert.EndsWith("the access remains.", Succeed("--undo", "--snmpd-conf", Master).Output, StringComparison.Ordinal);
        AssertUntouched();
    }

    [Fact]
    public void A_socket_whose_name_could_add_a_line_is_refused()
    {
        string config = _rig.Folder.Write("bare.conf", "master agentx\n");
        Tool setup = Tool.Run(
            SnmpRig.Binary, "setup", "--manager", Manager, "--dry-run", "--snmpd-conf", config, "--config", "/dev/null", "--socket", $"{_rig.Socket}\nx");
        Assert.Equal((2, ""), (setup.ExitCode, setup.Output));
    }

    [Theory]
    [InlineData("--manager takes", "--manager", "host\nrwcommunity evil")]
    [InlineData("--manager takes", "--manager", "two words")]
    [InlineData("--manager takes", "--manager", "\"quoted\"")]
    [InlineData("--manager takes", "--manager", "host:99999")]
    [InlineData("--manager takes", "--manager", "")]
    [InlineData("would mean 127.0.0.8", "--manager", "127.0.0.010")]
    [InlineData("not the address of one host", "--manager", "0.0.0.0")]
    [InlineData("--user takes", "--manager", "127.0.0.1", "--user", "ops\nrwuser ops")]
    [InlineData("--user takes", "--manager", "127.0.0.1", "--user", "o'ps")]
    [InlineData("has a user tester already", "--manager", "127.0.0.1", "--user", "tester")]
    [InlineData("does not go with --v2c", "--manager", "127.0.0.1", "--user", "ops", "--v2c")]
    [InlineData("has not set up 127.0.0.1", "--manager", "127.0.0.1", "--undo")]
    [InlineData("needs --manager HOST")]
    public void Bad_input_is_refused_before_anything_is_written(string message, params string[] options)
    {
        Tool setup = Agent(["setup", "--snmpd-conf", Master, .. options]);
        Assert.Equal(2, setup.ExitCode);
        Assert.Contains(message, setup.Errors, StringComparison.Ordinal);
        AssertUntouched();
    }

    [Theory]
    [InlineData("long enough")]
    [InlineData("longenough\nrwcommunity")]
    [InlineData("long\"enough")]
    [InlineData("short")]
    public void A_secret_that_could_add_a_word_is_refused_and_not_shown(string secret)
    {
        Tool setup = Agent(["setup", "--snmpd-conf", Master, "--manager", Manager], ("APPLIANCE_SNMP_PRIV_PASSWORD", secret));
        Assert.Equal(2, setup.ExitCode);
        Assert.StartsWith("appliance-agent: APPLIANCE_SNMP_PRIV_PASSWORD takes 8 to 64", setup.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain(secret, setup.Errors + setup.Output, StringComparison.Ordinal);
        AssertUntouched();
    }

    public void Dispose() => _rig.Dispose();

    private string ScriptsFirst => $"{_rig.Folder["bin"]}:{Environment.GetEnvironmentVariable("PATH")}";

    private static List<string> Pasted(Tool setup) =>
        [.. setup.Output.Split('\n').Where(line => line.StartsWith("    ", StringComparison.Ordinal)).Select(line => line.Trim())];

    private string Walk(Tool setup, string? oid = null)
    {
        string command = Pasted(setup).Single(line => line.StartsWith("snmpwalk", StringComparison.Ordinal));
        command = oid is null ? command : $"{command[..command.LastIndexOf(' ')]} {oid}".Replace("snmpwalk", "snmpget", StringComparison.Ordinal);
        using Tool walk = new Tool("sh", ["-c", command], _rig.Environment.AsReadOnly()).Finish();
        return walk.Output + walk.Errors;
    }

    private void Script(string name, string text) =>
        Tool.Run("chmod", "+x", _rig.Folder.Write($"bin/{name}", $"#!/bin/sh\n{text}\n"));

    private void AssertUntouched()
    {
        Assert.Equal(_original, Convert.ToHexString(File.ReadAllBytes(Master)));
        Assert.Empty(Directory.GetFiles(_rig.Folder.Root, "*appliance-agent*"));
    }

    private Tool Succeed(params string[] options)
    {
        Tool setup = Agent(["setup", .. options]);
        Assert.True(setup.ExitCode == 0, setup.Output + setup.Errors);
        return setup;
    }

    private Tool Agent(string command) => Agent([command]);

    private Tool Agent(string[] arguments, params (string Name, string Value)[] variables) => new Tool(
        SnmpRig.Binary,
        [.. arguments, "--config", "/dev/null", "--socket", _rig.Socket],
        variables.ToDictionary()).Finish();
}

using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal;

namespace ApplianceAgent.Agent.Tests;

/// <summary>What a service manager and a package need of the agent.</summary>
public sealed class ServiceTests : IDisposable
{
    private readonly SnmpRig _rig = new();

    [Fact]
    public void A_reload_takes_good_settings_refuses_bad_ones_and_repeats_no_trap()
    {
        string config = _rig.Folder.Write("agent.conf", "");
        Tool agent = _rig.Serve("--mock", _rig.Folder.Write("mock.json", Demo.With("failed-fan")), "--config", config);
        _rig.WaitForTrap("cpqSsEx2FanStatusChange");

        Reload("[mibs]\nscsi = no\ncrossroads = yes\n[board]\nups = /dev/ttyS1\n");
        Wait.Until(() => _rig["fcConfigNodeNumNPorts.0"] == "2" && _rig["scsiInstAlias.1"].Contains("No Such", StringComparison.Ordinal));
        Assert.Contains("UPS output voltage", _rig.Snmp("snmpwalk", "entPhysicalName"), StringComparison.Ordinal);

        Reload("[mibs]\ncrossroads = no\nscsi = perhaps\n");
        Wait.Until(() => agent.Errors.Contains($"refused: {config}:3: bad value 'perhaps'", StringComparison.Ordinal));
        _rig.WaitForTrap("entConfigChange");
        Assert.Equal(("2", 1), (_rig["fcConfigNodeNumNPorts.0"], Regex.Count(_rig.Traps.Output, "cpqSsEx2FanStatusChange")));

        void Reload(string settings)
        {
            _rig.Folder.Write("agent.conf", settings);
            agent.Signal("HUP");
        }
    }

    [Fact]
    public void SIGHUP_reloads_an_agent_that_was_started_under_nohup()
    {
        using Tool agent = new("nohup", [SnmpRig.Binary, "run", "--mock", "demo", "--config", "/dev/null", "--socket", _rig.Socket]);
        Wait.Until(() => agent.Errors.Contains("Found", StringComparison.Ordinal));
        agent.Signal("HUP");
        Wait.Until(() => agent.Errors.Contains("Reloaded the settings", StringComparison.Ordinal));
        Assert.Equal(0, agent.Terminate().ExitCode);
    }

    [Fact]
    public void It_tells_systemd_that_it_is_ready_alive_and_stopping_even_without_snmpd()
    {
        using Socket systemd = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified) { ReceiveTimeout = (int)Wait.Limit.TotalMilliseconds };
        systemd.Bind(new UnixDomainSocketEndPoint(_rig.Folder["notify"]));
        using Tool agent = new(
            SnmpRig.Binary, ["run", "--mock", "demo", "--config", "/dev/null", "--socket", _rig.Socket], new Dictionary<string, string> { ["NOTIFY_SOCKET"] = _rig.Folder["notify"] });
        Assert.Equal(("READY=1", "WATCHDOG=1"), (Next(skip: "WATCHDOG=1"), Next()));
        Assert.Equal((0, "STOPPING=1"), (agent.Terminate().ExitCode, Next(skip: "WATCHDOG=1")));

        string Next(string? skip = null)
        {
            byte[] buffer = new byte[64];
            return Encoding.ASCII.GetString(buffer, 0, systemd.Receive(buffer)) is var news && news == skip ? Next(skip) : news;
        }
    }

    [Fact]
    public void The_packaged_settings_file_shows_every_key_with_its_default()
    {
        string shown = Regex.Replace(File.ReadAllText($"{Repository.Root}/packaging/agent.conf"), @"^#(?=[a-z])", "", RegexOptions.Multiline);
        Assert.Equal(SettingKeys.All.Keys.Order(), IniFile.Parse(shown, "").Select(line => line.Key).Order());
        Settings read = SettingsLoader.Load(_rig.Folder.Write("agent.conf", shown), new Dictionary<string, string>(), []), defaults = new();
        Assert.Equal(Describe(defaults with { StateDirectory = Settings.DefaultStateDirectory }), Describe(read));

        static string Describe(Settings settings)
        {
            IEnumerable<object?> ofKinds = KindList.Settings.Select(setting => setting.ValueIn(settings.PollOptions));
            return $"{settings} {string.Join(' ', ofKinds.Select(value => value is IEnumerable<object> list ? list.Count() : value))}";
        }
    }

    [Fact]
    public void The_man_page_and_the_completion_know_every_command_and_option()
    {
        string manual = File.ReadAllText($"{Repository.Root}/packaging/appliance-agent.8").Replace(@"\-", "-", StringComparison.Ordinal);
        string[] commands = [.. Complete("''").Where(word => word[0] != '-')];
        Assert.Equal(["run", "setup", "status", "fabric", "doctor", "test-trap", "resend-alarms", "walk", "capture"], commands);
        Assert.Contains("--json", Complete("status -"));
        Assert.Equal(Status.StatusFormats.Names, Complete("status --format ''"));
        Assert.All(commands.Concat(commands.SelectMany(command => Complete($"{command} -"))), word => Assert.Matches($@"\n\.B[IR]? {word}\s", manual));

        static string[] Complete(string words) => Tool.Run(
            "bash", "-c",
            $". {Repository.Root}/packaging/completion.bash; COMP_WORDS=(agent {words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _appliance_agent {SnmpRig.Binary}; echo ${{COMPREPLY[*]}}")
            .Output.Split(' ');
    }

    public void Dispose() => _rig.Dispose();
}

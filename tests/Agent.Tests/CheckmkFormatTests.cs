using System.Text.RegularExpressions;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Agent.Status;

namespace ApplianceAgent.Agent.Tests;

/// <summary>status --format checkmk, and the script that Checkmk's agent runs.</summary>
public sealed partial class CheckmkFormatTests : IDisposable
{
    private const string Disk = "Storage disk EXAMPLE HDD-16T-SAS ZA100003";

    private readonly TempFolder _folder = new();

    [Fact]
    public void The_demo_has_a_service_for_the_whole_and_for_each_component_and_switch()
    {
        using InProcessAgent agent = new(Demo.Json, settings: Settings.Demo);
        Dictionary<string, Service> services = ServicesOf(agent.Report);
        Assert.Equal(1 + agent.Report.Components.Count + agent.Report.Fabric!.Switches.Count, services.Count);
        Assert.All(services.Values, service => Assert.Equal(0, service.State));
        Assert.StartsWith("failed=0|degraded=0|", services["Storage"].Metrics, StringComparison.Ordinal);
        Assert.Equal("voltage=12.08", services["Storage shelf JBOD-12 SHF0001 12V rail"].Metrics);
        Assert.Equal(
            "size_bytes=16000000000000|temp=32|powered_on_hours=14203|pending_sectors=0", services[Disk].Metrics);
    }

    [Theory]
    [InlineData("failed-disk", Disk, 2, "failed: the kernel has taken it offline (shelf JBOD-12 SHF0001, bay 3")]
    [InlineData("hot-disk", Disk, 1, "hotter than its limit")]
    [InlineData("failed-supply", "Storage shelf JBOD-12 SHF0001 PSU 2", 2, "its status is critical")]
    [InlineData("vanished-supply", "Storage shelf JBOD-12 SHF0001 PSU 2", 1, "vanished")]
    [InlineData("vanished-disk", "Storage disk EXAMPLE SSD-3840-SAS ZA100006", 2, "vanished")]
    [InlineData("vanished-array", "Storage array md1", 1, "vanished")]
    [InlineData("hot-board", "Storage sensor coretemp Package id 0", 1, "above its limit")]
    [InlineData("no-zone", "Storage FC port 21000024ff4c0a11", 1, "in no active zone")]
    [InlineData("silent-switch", "Storage switch san-b.example.com", 3, "does not answer")]
    public void A_fault_shows_in_a_service_that_was_there_before(string fault, string name, int state, string text)
    {
        using InProcessAgent agent = new(Demo.Json, settings: Settings.Demo);
        Dictionary<string, Service> discovered = ServicesOf(agent.Report);
        agent.Poll(Demo.With(fault), seconds: 600);
        agent.Poll();
        agent.Poll();

        Dictionary<string, Service> services = ServicesOf(agent.Report);
        Assert.Empty(services.Keys.Except(discovered.Keys));
        Assert.Equal((state, state), (services[name].State, services["Storage"].State));
        Assert.Contains(text, services[name].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Text_from_a_device_stays_text()
    {
        const string Awkward = "a\"b' |c\\n\n2 \"x\" - <<<d>>>\u2028e";
        ComponentStatus disk = new("1", "disk", Awkward, Awkward, null, State.Failed, null, [new(Awkward, 1)]);
        Problem problem = new(State.Failed, "disk", Awkward, Awkward, Awkward) { Key = disk.Key };

        Dictionary<string, Service> services = ServicesOf(Report([disk], problem));
        Assert.Equal(["Storage", "Storage disk a_b_ _c_n_2 _x_ - ___d____e"], services.Keys);
        Assert.All(services.Values, service => Assert.DoesNotMatch(@"[|\\\u2028]|<<<", service.Text));
    }

    [Fact]
    public void Devices_of_one_name_keep_their_services_when_another_goes()
    {
        static ComponentStatus InBay(char bay) => new($"{bay}", "disk", "A", $"bay {bay}", null, State.Ok, null, []);
        List<ComponentStatus> disks = [.. "123".Select(InBay)];
        Dictionary<string, Service> before = ServicesOf(Report(disks));
        Dictionary<string, Service> after = ServicesOf(Report([disks[2], disks[1]]));
        Assert.Equal((4, 3), (before.Count, after.Count));
        Assert.All(after, service => Assert.Equal(before[service.Key], service.Value));
    }

    [Theory]
    [InlineData("array", "sda", "sdb")]
    [InlineData("array", "md127", "md126")]
    [InlineData("cache", "bcache0", "bcache1")]
    [InlineData("SAS phy", "phy-0:0:4", "phy-1:0:4")]
    public void A_service_keeps_its_name_when_the_kernel_numbers_anew(string kind, string before, string after)
    {
        ComponentStatus component = new("lasting key", kind, before, "host0", null, State.Ok, null, []);
        Assert.Equal(ServicesOf(Report([component])).Keys, ServicesOf(Report([component with { Name = after }])).Keys);
    }

    [Fact]
    public void A_sensor_without_a_reading_alerts_only_if_its_shelf_is_silent()
    {
        ComponentStatus sensor = new("fan", "part", "Fan", "shelf S", "shelf", State.Unknown, null, []);
        Problem silence = new(State.Unknown, "shelf", "S", "shelf S", "it does not answer") { Key = "shelf" };
        Assert.Equal(0, ServicesOf(Report([sensor]))["Storage shelf S Fan"].State);
        Assert.Equal(3, ServicesOf(Report([sensor], silence))["Storage shelf S Fan"].State);
    }

    [Fact]
    public void The_script_prints_the_running_agents_services_and_then_that_it_has_stopped()
    {
        using SnmpRig rig = new();
        Tool agent = rig.Serve("--mock", _folder.Write("mock.json", Demo.With("failed-disk")));
        string programs = Path.GetDirectoryName(SnmpRig.Binary)!;
        Dictionary<string, Service> running = RunScript(programs, rig.Socket);
        Assert.Equal((2, 2), (running["Storage"].State, running[Disk].State));
        Assert.True(running.Count >= 10);

        agent.Terminate();
        (string name, Service stopped) = Assert.Single(RunScript(programs, rig.Socket));
        Assert.Equal(("Storage", 3), (name, stopped.State));
        Assert.StartsWith("no agent is running", stopped.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void The_script_tells_of_a_program_that_prints_nothing()
    {
        File.CreateSymbolicLink(_folder["appliance-agent"], "/bin/false");
        (string name, Service service) = Assert.Single(RunScript(_folder.Root, _folder["none"]));
        Assert.Equal(("Storage", 3), (name, service.State));
    }

    [Fact]
    public void An_error_of_the_command_is_the_state_of_the_whole()
    {
        Tool status = Tool.Run(SnmpRig.Binary, "status", "--format", "checkmk", "--config", _folder["missing"]);
        Assert.Equal($"3 \"Storage\" - {_folder["missing"]}: no such file", status.Output);
        Assert.Equal(3, status.ExitCode);
    }

    public void Dispose() => _folder.Dispose();

    private static StatusReport Report(List<ComponentStatus> components, params List<Problem> problems) =>
        new("host", Observation.FromAgent, default, problems) { Components = components };

    private static Dictionary<string, Service> ServicesOf(StatusReport report) =>
        Parse(string.Join('\n', new CheckmkLines(report).List()));

    private static Dictionary<string, Service> RunScript(string programs, string socket)
    {
        Dictionary<string, string> environment = new()
        {
            ["PATH"] = programs,
            ["APPLIANCE_AGENT_AGENT_SOCKET"] = socket,
        };
        using Tool script = new($"{Repository.Root}/packaging/monitoring/checkmk/appliance-agent", [], environment);
        Assert.Equal(0, script.Finish().ExitCode);
        return Parse(script.Output);
    }

    /// <summary>It fails on a line that is no service, and on a name that occurs twice.</summary>
    private static Dictionary<string, Service> Parse(string output)
    {
        Dictionary<string, Service> services = [];
        foreach (string line in output.Split('\n'))
        {
            Assert.Matches(LocalCheck(), line);
            GroupCollection fields = LocalCheck().Match(line).Groups;
            Service service = new(line[0] - '0', fields["metrics"].Value, fields["text"].Value);
            services.Add(fields["name"].Value, service);
        }

        return services;
    }

    [GeneratedRegex("""^[0-3] "(?<name>[\w ./:+-]+)" (?<metrics>-|\w+=-?[\d.]+(\|\w+=-?[\d.]+)*) (?<text>\S.*)$""")]
    private static partial Regex LocalCheck();

    private sealed record Service(int State, string Metrics, string Text);
}

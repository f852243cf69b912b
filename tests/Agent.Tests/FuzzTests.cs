using System.Text;
using System.Text.Json;
using AgentX;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Agent.Doctor;
using ApplianceAgent.Agent.Serving;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Fabric;
using ApplianceAgent.Hal.Kinds.Sensors;
using ApplianceAgent.Hal.Kinds.Tape;
using ApplianceAgent.Hal.Settings;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Simulation.Captures;

namespace ApplianceAgent.Agent.Tests;

/// <summary>Damaged input, through every parser and on to the MIBs and the terminal.</summary>
[Trait("Kind", "Fuzz")]
public sealed class FuzzTests : IDisposable
{
    private static readonly Settings Everything = Settings.Demo with
    {
        PollOptions = new PollOptions()
            .With(TapeSettings.ClearingAlerts, new DevicePatterns(["*"]))
            .With(BoardSettings.UpsPort, "/dev/ttyS1")
            .With(BoardSettings.I2c, [new I2cSensor("inlet", I2cChip.Lm75, 0, 0x49)])
            .With(BoardSettings.Gpio, [new GpioInput("door", 0, 2, FaultLevel: true)]),
    };

    private readonly TempFolder _folder = new();

    /// <summary>Each different value that was served, as snmpwalk prints it.</summary>
    private readonly HashSet<string> _served = [];

    [Theory]
    [InlineData("demo", 60)]
    [InlineData("msl3040-lto9", 25, Traits = ["Kind", "Extra"])]
    [InlineData("areca-8028", 25, Traits = ["Kind", "Extra"])]
    [InlineData("sata-disks", 25, Traits = ["Kind", "Extra"])]
    public void Damaged_hardware_breaks_nothing_and_what_is_served_conforms(string machine, int seeds)
    {
        string demo = Demo.With("cache faulty-member rebuild").Edit("\"peripherals\": {", "\"peripherals\": { \"i2c-0-49-00.hex\": \"19 80\", \"gpio-0-2.hex\": \"00\",");
        foreach (int[] run in Mutator.Seeds(seeds).Chunk(5))
        {
            DamagedSource? source = null;
            using InProcessAgent agent = new(
                machine == "demo" ? demo : Repository.Shared($"captures/{machine}"), settings: Everything, tap: sound => (source = new(sound) { Seed = run[0] % 2 * run[0] }).Source);
            foreach (int seed in run)
            {
                source!.Seed = seed;
                agent.Poll(seconds: 600);
                Examine(agent);
            }
        }

        AssertConformance();
    }

    [Fact]
    public void A_damaged_mock_file_is_refused_or_served()
    {
        int served = 0;
        foreach (byte[] mock in Damaged(Demo.With("cache"), 400))
        {
            File.WriteAllBytes(_folder["mock.json"], mock);
            served += Survives(() =>
            {
                using InProcessAgent agent = new(_folder["mock.json"], settings: Everything);
                agent.Poll();
                Examine(agent);
            });
        }

        Assert.InRange(served, 10, Mutator.Seeds(399).Count());
        AssertConformance();
    }

    [Fact]
    public void A_damaged_capture_is_refused_or_served()
    {
        using InProcessAgent live = new("demo");
        Recorder.Capture(live.Source, Everything.PollOptions, Wait.Limit, _folder["capture"]);
        string[] files = [.. Directory.GetFiles(_folder["capture"], "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)];
        int served = Mutator.Seeds(10).Sum(seed =>
        {
            Random random = new(seed);
            var sound = random.GetItems(files, 60).Distinct().ToDictionary(file => file, File.ReadAllBytes);
            sound.ToList().ForEach(file => File.WriteAllBytes(file.Key, Mutator.Mutate(file.Value, random)));
            int outcome = Survives(() =>
            {
                using InProcessAgent agent = new(_folder["capture"], settings: Everything);
                agent.Poll();
                Examine(agent);
            });
            sound.ToList().ForEach(file => File.WriteAllBytes(file.Key, file.Value));
            return outcome;
        });
        Assert.True(served > 0);
    }

    [Fact]
    public void Damaged_settings_are_refused_or_read()
    {
        const string Sound = "[agent]\nsocket = tcp:[::1]:705\n[poll]\ninterval = 1.5m\n[devices]\nexclude = \"a*\", sd? # note\n[board]\ni2c = in: lm75 0 0x49 45\ngpio = d: 0 2 fault-low\n";
        int read = Damaged(Sound, 2000).Sum(text =>
        {
            File.WriteAllBytes(_folder["agent.conf"], text);
            return Survives(() => _ = SettingsLoader.Load(_folder["agent.conf"], new Dictionary<string, string>(), []).PollOptions);
        });
        Assert.InRange(read, 10, Mutator.Seeds(1999).Count());
    }

    [Fact]
    public void A_damaged_snmpd_configuration_gives_only_findings()
    {
        const string Sound = "view v included .1.3\nrouser -s usm u priv -V v\nmaster agentx\nagentXSocket /a,tcp:b\naccess g \"\" any noauth exact v n n\npass .1.3.6 /p\nauthuser read u\n";
        Observation seen = new(new StatusReport("", "", default, []), IsRealHardware: true, IsJoined: false, [new Subtree("1.3.6", "SCSI-MIB")]);
        Assert.All(Damaged(Sound, 1000), text =>
        {
            File.WriteAllBytes(_folder["snmpd.conf"], text);
            Assert.NotEmpty(new SnmpdChecks(MasterAddress.Parse("/a"), new MasterProbe(IsReachable: false), new SnmpdConfig(_folder["snmpd.conf"])).Check(seen).ToList());
        });
    }

    [Fact]
    [Trait("Kind", "Extra")]
    public void A_damaged_walk_of_a_switch_is_read_as_far_as_it_goes()
    {
        string[] walks = [File.ReadAllText(Repository.Shared("captures/switches/brocade-ds-5100b.snmprec")), .. SwitchWalks.All.Select(device => device.Walk)];
        List<DamagedSwitch> sound = [.. walks.Select(walk => new DamagedSwitch(walk))];
        int ports = Mutator.Seeds(600).Sum(seed => SwitchReader.Read("san", sound[seed % sound.Count] with { Random = new Random(seed) }).Ports.Count);
        Assert.InRange(ports, 1000, int.MaxValue);
    }

    [Fact]
    public void Damaged_state_is_set_aside_refused_or_served()
    {
        new InProcessAgent("demo", _folder["sound"], Everything).Dispose();
        string settings = """{ "version": 1, "content": { "fc.event-filter": "6", "fca.poll-frequency": "60 over 30", "entity.alias.1": "rack", "trapsEnabled": "true" } }""";
        int served = Damaged(File.ReadAllText(_folder["sound/indexes.json"]), 40).Zip(Damaged(settings, 40)).Sum(files =>
        {
            using TempFolder state = new();
            File.WriteAllBytes(state["indexes.json"], files.First);
            File.WriteAllBytes(state["settings.json"], files.Second);
            return Survives(() =>
            {
                using InProcessAgent agent = new("demo", state.Root, Everything);
                agent.Poll();
                Examine(agent);
            });
        });
        Assert.True(served > 0);
    }

    public void Dispose() => _folder.Dispose();

    private static IEnumerable<byte[]> Damaged(string sound, int seeds) => Mutator.Seeds(seeds).Select(seed => Mutator.Mutate(Encoding.UTF8.GetBytes(sound), new Random(seed)));

    /// <summary>1 if it was used, and 0 if it was refused in the proper way.</summary>
    private static int Survives(Action use)
    {
        try
        {
            use();
            return 1;
        }
        catch (Exception error) when (error is InputException or StateException)
        {
            return 0;
        }
    }

    private void Examine(InProcessAgent agent)
    {
        agent.TakeTraps();
        foreach (VarBind variable in agent.View.Walk([1]))
        {
            SnmpValue value = variable.Value;
            string text = value.Type switch
            {
                SnmpType.OctetString => value.GetOctets() is [_, ..] octets ? $"Hex-STRING: {Convert.ToHexString(octets)}" : "\"\"",
                SnmpType.Integer32 => $"INTEGER: {value.GetInt32()}",
                SnmpType.ObjectIdentifier => $"OID: .{value.GetOid()}",
                SnmpType.TimeTicks => "Timeticks: 0",
                _ => $"{value.Type}: {(value.Type == SnmpType.Gauge32 ? value.GetUInt64() : 0)}",
            };
            _served.Add($".{variable.Name} = {text}");
        }

        StatusReport report = ReportBuilder.Build(agent.Inventory, Observation.FromScan, default);
        using StringWriter terminal = new();
        new StatusText(new Screen(terminal, hasColour: false, width: 80)).Write(report);
        Assert.DoesNotMatch(@"[\x00-\x09\x0B-\x1F\x7F-\x9F]", terminal.ToString());
        JsonDocument.Parse(JsonSerializer.Serialize(report, StatusJson.Default.StatusReport)).Dispose();
    }

    private void AssertConformance()
    {
        Tool check = Tool.Run("python3", Repository.CheckWalk, _folder.Write("walk", string.Join('\n', _served)));
        Assert.True(check.ExitCode == 0, check.Output + check.Errors);
    }
}

using System.Diagnostics.CodeAnalysis;
using AgentX;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Agent.Daemon;
using ApplianceAgent.Agent.Serving;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Devices;
using ApplianceAgent.Hal;
using ApplianceAgent.Hal.Scanning;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;
using ApplianceAgent.Simulation;
using Microsoft.Extensions.Time.Testing;

namespace ApplianceAgent.Agent.Tests;

/// <summary>Everything from the hardware seams to the view, without AgentX and on a clock that the test turns.</summary>
internal sealed class InProcessAgent : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly HardwareMonitor _monitor;
    private readonly Pipeline _pipeline;
    private readonly HealthLog _healthLog;
    private readonly MibNames _names;

    /// <param name="source">A mock's JSON, demo, large, or a capture's folder.</param>
    /// <param name="tap">Stands between the source and the agent.</param>
    public InProcessAgent(
        string source,
        string? stateFolder = null,
        Settings? settings = null,
        Func<HardwareSource, HardwareSource>? tap = null,
        IEnumerable<KindEntry>? kinds = null)
    {
        settings ??= new Settings();
        WarningLog warnings = new(Log.Add);
        Source = Directory.Exists(source) ? Simulated.Replay(source, warnings) : Simulated.Mock(source.StartsWith('{') ? WriteMock(source) : source, Time, warnings);
        State = StateDirectory.Own(stateFolder ?? _folder["state"], warnings);
        _monitor = new HardwareMonitor(tap?.Invoke(Source) ?? Source, settings.PollOptions, Time, kinds ?? KindList.All);
        long start = Time.GetTimestamp();
        _pipeline = new Pipeline(Source, _monitor, settings, State, Time, at => (uint)(Time.GetElapsedTime(start, at).TotalSeconds * 100));
        _healthLog = new HealthLog(HealthLines);
        _names = new MibNames(_pipeline.Modules.Schemas);
        Scan();
    }

    /// <summary>Every module turned off, for a test to turn its own on.</summary>
    public static Settings NoModules { get; } = new()
    {
        ServeAlarms = false,
        ServeScsi = false,
        ServeSml = false,
        ServeFca = false,
        ServeStorageSystem = false,
        ServeEntity = false,
        ServeEntitySensor = false,
        ServeEntityState = false,
        ServeInterfaces = false,
        ServeFcManagement = false,
        ServeAlliance = false,
    };

    public FakeTimeProvider Time { get; } = new();

    public ListLogger Log { get; } = new();

    public ListLogger HealthLines { get; } = new();

    /// <summary>How long a scan waits for what hangs.</summary>
    public TimeSpan Patience
    {
        get => field == default ? Wait.Limit : field;
        set => field = _monitor.StepPatience = value;
    }

    public bool ExpectsInternalErrors { get; set; }

    public StatusReport Report => ReportBuilder.Build(Inventory, Observation.FromAgent, Time.GetUtcNow());

    public string StatusText
    {
        get
        {
            using StringWriter text = new();
            new StatusText(new Screen(text, hasColour: false, width: 100)).Write(Report);
            return $"{text}";
        }
    }

    public HardwareSource Source { get; }

    public StateDirectory State { get; }

    public Inventory Inventory { get; private set; }

    public List<Claim> Claims => _pipeline.Modules.Claims;

    public MibView View { get; private set; }

    /// <summary>One instance's value, without its type; null if it is absent.</summary>
    public string? this[string name] => Values(name).SingleOrDefault();

    public static Settings WithUps(Settings settings) => Set(settings, "board.ups", "/dev/ttyS1");

    public static Settings Set(Settings settings, string key, string value) => SettingKeys.All[key](settings, value);

    public void Poll(string? newMock = null, double seconds = 30)
    {
        Time.Advance(TimeSpan.FromSeconds(seconds));
        if (newMock is not null)
        {
            WriteMock(newMock);
        }

        Assert.True(_monitor.IsScanDue());
        Scan();
        Assert.All(Log.Lines, line => Assert.False(!ExpectsInternalErrors && line.Contains("internal error", StringComparison.Ordinal), line));
    }

    /// <summary>"NAME.INDEX VALUE" for each variable under a name.</summary>
    public List<string> Walk(string name = "1") => [.. View.Walk(_names.Resolve(name)).Select(Short)];

    public List<string> Values(string name) => [.. Walk(name).Select(line => line.Split(' ', 2)[1])];

    /// <summary>The notifications that are due, as "NAME: OBJECT VALUE, …".</summary>
    public List<string> TakeTraps() =>
    [
        .. _pipeline.Modules.TakeNotifications().Select(trap => Short(new VarBind(trap.Oid, SnmpValue.Text(""))).Trim() + ": "
            + string.Join(", ", trap.Objects.Where(variable => variable.Value.Type != SnmpType.Absent).Select(Short))),
    ];

    /// <summary>ALARM-MIB's traps that are due, as snmpd would have taken them.</summary>
    public List<AlarmTrap> TakeAlarms()
    {
        List<AlarmTrap> traps = [];
        while (_pipeline.Modules.Alarms.TakeNotifications().ToList() is [_, ..] due)
        {
            traps.AddRange(due.Select(AlarmTrap.Of));
            Time.Advance(TimeSpan.FromSeconds(1));
        }

        _pipeline.Modules.Alarms.ConfirmDelivery();
        return traps;
    }

    public void ResendAlarms() => _pipeline.Modules.Alarms.Resend();

    public void Reload(Settings settings) => _pipeline.Configure(settings);

    public void Dispose()
    {
        State.Dispose();
        Source.Dispose();
        _folder.Dispose();
    }

    [MemberNotNull(nameof(Inventory), nameof(View))]
    private void Scan()
    {
        Inventory = _pipeline.Fabric.ReadAndJoin(_monitor.Scan(Patience));
        _healthLog.Observe(Inventory);
        View = _pipeline.Serve(Inventory);
    }

    private string Short(VarBind variable)
    {
        string[] parts = _names.Format(variable).Split(" = ", 2);
        return $"{parts[0].Split("::")[^1]} {parts[1].Split(": ", 2)[1].Trim('"').Split("::")[^1]}";
    }

    private string WriteMock(string json)
    {
        // Two edits within one tick of the file system's clock must still differ.
        string path = _folder.Write("mock.json", json);
        File.SetLastWriteTimeUtc(path, Time.GetUtcNow().UtcDateTime);
        return path;
    }
}

using System.Diagnostics;
using System.Text;
using ApplianceAgent.Devices.Events;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Peripherals;
using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Model;
using ApplianceAgent.Simulation.Captures;

namespace ApplianceAgent.Simulation.Mock;

/// <summary>A made-up machine behind the seams: it answers in SCSI bytes and sysfs text.</summary>
internal sealed class MockMachine : ISystemFiles, IScsiTransport, IPeripherals
{
    private const byte BusyStatus = 0x08;
    private const int DidTimeOut = 0x03;

    [ThreadStatic]
    private static (MockNode Root, string Path, MockEntry? Entry) t_last;

    private readonly string? _file;
    private readonly WarningLog _warnings;
    private readonly MockCounters _counters;
    private volatile Model _model;
    private (DateTime, long)? _fileStamp;

    public MockMachine(string name, TimeProvider time, WarningLog warnings)
    {
        _warnings = warnings;
        _counters = new MockCounters(time);
        _file = name is "demo" or "large" ? null : name;
        if (_file is not null && !Path.Exists(_file))
        {
            throw new InputException($"{name}: no such file; a mock is demo, large, or the path of a JSON file");
        }

        _fileStamp = StampOfFile();
        _model = Build(name switch { "demo" => ReadDemo(), "large" => LargeMock.Build(), _ => ReadFile(name) });
    }

    public bool IsBuiltIn => _file is null;

    public MockSwitch[] Switches => _model.Switches;

    /// <summary>Reads the file again if it has changed. A bad file changes nothing.</summary>
    public void CollectEvents(HardwareEvents events)
    {
        (DateTime, long)? stamp = StampOfFile();
        if (_file is null || stamp == _fileStamp)
        {
            return;
        }

        _fileStamp = stamp;
        try
        {
            Model replaced = _model;
            _model = Build(ReadFile(_file));
            replaced.Replaced.SetResult();
            events.AddChangeOfEverything();
        }
        catch (InputException error)
        {
            _warnings.Report($"{error.Message}; the mock stays as it was");
        }
    }

    public byte[]? Read(string path) =>
        Find(path) is { Node.IsFile: true } file ? file.Node.Read(file.Subject).ToArray() : null;

    public ReadOnlySpan<byte> Peek(string folder, string name) =>
        Find(folder)?.Follow(name) is { } file ? file.Node.Read(file.Subject) : [];

    public IReadOnlyList<string> List(string path) => List(path, "");

    public IReadOnlyList<string> List(string folder, string name) =>
        Find(folder)?.Follow(name) is { } entry ? entry.Node.List(entry.Subject) : [];

    public string? ReadLink(string path) => Find(path) is { } link ? link.Node.ReadLink(link.Subject) : null;

    public ScsiReply Send(ScsiAddress address, ScsiCommand command, TimeSpan timeout)
    {
        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            Model model = _model;
            if (!model.Units.TryGetValue(address, out MockUnit? unit))
            {
                return ScsiReply.Failed(Outcome.Gone, "it has been removed");
            }

            TimeSpan left = timeout - Stopwatch.GetElapsedTime(start);
            if (unit.Path.Fault != MockFault.Hang || left <= TimeSpan.Zero || !model.Replaced.Task.Wait(left))
            {
                return unit.Path.Fault switch
                {
                    MockFault.None => unit.Answer(command),
                    MockFault.Busy => ScsiReply.FromStatus(BusyStatus, 0, 0, [], []),
                    _ => ScsiReply.FromStatus(0, DidTimeOut, 0, [], []),
                };
            }
        }
    }

    public PeripheralReply Ask(PeripheralRequest request)
    {
        Model model = _model;
        byte[]? reply = model.Peripherals?.GetValueOrDefault(request.FileName) is not { } text ? model.Blocks.Answer(request)
            : request.IsText ? Encoding.Latin1.GetBytes(text)
            : HexText.Parse(text);
        return reply is null
            ? PeripheralReply.Failed($"the mock has no {request.FileName}")
            : new PeripheralReply(reply);
    }

    private static MockSpec ReadDemo()
    {
        using StreamReader json = new(typeof(MockMachine).Assembly.GetManifestResourceStream("demo.json")!);
        return MockFile.Parse(json.ReadToEnd(), "demo");
    }

    private static MockSpec ReadFile(string path) => MockFile.Parse(TextFile.Read(path, MockFile.MaxBytes), path);

    /// <summary>Readers take several files from a folder, so each thread keeps the last that it found.</summary>
    private MockEntry? Find(string path)
    {
        MockNode root = _model.Files;
        if (t_last.Root != root || !ReferenceEquals(t_last.Path, path))
        {
            t_last = (root, path, new MockEntry(root).Follow(path));
        }

        return t_last.Entry;
    }

    private (DateTime, long)? StampOfFile()
    {
        FileInfo? file = _file is null ? null : new FileInfo(_file);
        file = file is { Exists: true, LinkTarget: not null }
            ? file.ResolveLinkTarget(returnFinalTarget: true) as FileInfo
            : file;
        return file is { Exists: true } ? (file.LastWriteTimeUtc, file.Length) : null;
    }

    private Model Build(MockSpec spec)
    {
        spec = MockMegaRaidMachine.WithKernelDevices(spec);
        var transports = (spec.Adapters ?? []).ToDictionary(adapter => adapter.Host, adapter => adapter.Transport);
        Dictionary<ScsiAddress, MockUnit> units = [];
        ILookup<string?, MockDevice> bySerial = (spec.Devices ?? []).ToLookup(device => device.Serial);
        foreach (MockDevice device in spec.Devices ?? [])
        {
            MockShelfPages? shelf = device.Shelf is null ? null : new(device, device.Shelf, bySerial);
            foreach (MockPath path in device.Paths)
            {
                ScsiAddress address = ScsiAddress.Parse(path.Address)!.Value;
                units[address] =
                    new MockUnit(device, path, transports.GetValueOrDefault(address.Host), units.Count, shelf);
            }
        }

        MockBlocks blocks = new(spec, units.Values);
        return new Model(
            new MockSysfs(spec, units.Values, blocks, _counters).Build(),
            units,
            blocks,
            spec.Peripherals,
            spec.Switches ?? [],
            new TaskCompletionSource());
    }

    private sealed record Model(
        MockNode Files, Dictionary<ScsiAddress, MockUnit> Units, MockBlocks Blocks, Dictionary<string, string>? Peripherals, MockSwitch[] Switches, TaskCompletionSource Replaced);
}

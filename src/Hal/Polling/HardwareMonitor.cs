using ApplianceAgent.Hal.Files;
using ApplianceAgent.Hal.Model;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Hal.Tape;

namespace ApplianceAgent.Hal.Polling;

/// <summary>Makes inventories of a source. Use it from one thread.</summary>
public sealed class HardwareMonitor
{
    // A shelf that powers up sends hundreds of events; they are taken together.
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(500);

    private readonly HardwareSource _source;
    private readonly PollContext _context;
    private readonly Attributes _root;
    private readonly ProbePool _pool;
    private readonly LioProbe _lio;
    private readonly TapeMonitor _tape;
    private readonly LostPaths _lostPaths;
    private Dictionary<ScsiAddress, PathProbe> _probes = [];
    private long? _scannedAt;

    public HardwareMonitor(HardwareSource source, PollOptions options, TimeProvider time)
    {
        _source = source;

        // Reading a file harms nothing, and an edit to one should show at the next poll.
        options = source.IsRealHardware ? options : options with { IdentityInterval = TimeSpan.Zero };
        _context = new PollContext(new CommandGate(source.Transport, source.Problems), options, time, source.Problems);
        _root = new Attributes(source.Files, source.Problems);
        _pool = new ProbePool(source.Problems);
        _lio = new LioProbe(_context, _root);
        _lostPaths = new LostPaths(time);
        _tape = new TapeMonitor(_context, source.IsRealHardware);
    }

    /// <summary>Whether the interval is over, hardware has come or gone, or a slow device has answered. A yes must be followed by a scan.</summary>
    public bool IsScanDue()
    {
        TimeSpan pause = _scannedAt is { } then ? _context.Time.GetElapsedTime(then) : TimeSpan.MaxValue;
        return pause >= ShortestPause && (_source.TakeChange() | _pool.TakeLateResults() | pause >= _context.Options.Interval);
    }

    /// <param name="patience">How long to wait for devices. One that takes longer keeps its last reading, and its command goes on.</param>
    public Inventory Scan(TimeSpan patience)
    {
        _scannedAt = _context.Now;
        List<SysfsDevice> devices = SysfsDevice.ReadAll(_root);
        SysfsHosts hosts = new(_root, devices.Select(device => device.Address.Host));
        _probes = devices.ToDictionary(
            device => device.Address,
            device => _probes.TryGetValue(device.Address, out PathProbe? probe) && probe.Device.Fingerprint == device.Fingerprint ? probe : new PathProbe(_context, device));

        IEnumerable<Action?> jobs = devices.Select(device => _probes[device.Address].Prepare(device, hosts.All[device.Address.Host])).Prepend(_lio.Prepare());
        _pool.Run([.. jobs.OfType<Action>()], patience);

        List<Adapter> adapters = TopologyBuilder.BuildAdapters(hosts, [.. devices.Select(device => _probes[device.Address].Read()).OfType<PathReading>()]);
        List<LogicalUnit> units = _lostPaths.Recall(TopologyBuilder.BuildUnits(adapters));

        // Only now is it known which paths lead to one drive or changer, which is read over just one of them.
        _pool.Run(_tape.Prepare(units, _probes), patience);
        (List<TapeDrive> drives, List<TapeLibrary> libraries) = _tape.Read(units);
        var judged = drives.Select(drive => drive.Unit).Concat(libraries.Select(library => library.Changer)).ToDictionary(unit => unit.Key);
        return new Inventory(
            _root.Text("proc/sys/kernel/osrelease"),
            _root.Text("sys/module/scsi_mod/parameters/scan") switch { "sync" or "async" => true, "manual" or "none" => false, _ => null },
            adapters,
            [.. units.Select(unit => judged.GetValueOrDefault(unit.Key, unit))],
            _lio.Read(),
            drives,
            libraries);
    }
}

using System.Globalization;
using ApplianceAgent.Devices;
using ApplianceAgent.Devices.Events;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Enclosures;
using ApplianceAgent.Hal.FibreChannel;
using ApplianceAgent.Hal.Raid;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Hal.Sensors;
using ApplianceAgent.Hal.Tape;
using ApplianceAgent.Model;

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
    private readonly RaidMonitor _raid;
    private readonly StorageMonitor _storage;
    private readonly BoardMonitor _board;
    private readonly FcMonitor _fc;
    private readonly LostPaths _lostPaths;
    private readonly LostHardware _lostHardware;
    private Dictionary<ScsiAddress, PathProbe> _probes = [];
    private readonly InitiatorNames _initiators = new();
    private HardwareEvents _events = new();
    private List<UnmatchedPattern> _unmatched = [];
    private long? _scannedAt;
    private long? _namesReadAt;

    public HardwareMonitor(HardwareSource source, PollOptions options, TimeProvider time)
    {
        _source = source;
        _context = new PollContext(source, Adjust(options), time);
        _root = new Attributes(source.Files, source.Warnings);
        _pool = new ProbePool(source.Warnings);
        _lio = new LioProbe(_context, _root);
        _lostPaths = new LostPaths(time);
        _lostHardware = new LostHardware(time);
        _tape = new TapeMonitor(_context);
        Leds = new LocateLeds(time, source.Warnings);
        _raid = new RaidMonitor(_context, _root);
        _storage = new StorageMonitor(_context, _root, _raid, Leds);
        _board = new BoardMonitor(_context, _root);
        _fc = new FcMonitor(_context, _root);
    }

    public LocateLeds Leds { get; }

    /// <summary>The keys of the FC ports that have had a link, and are missed when it is down. Add those of earlier runs before the first scan.</summary>
    public ISet<string> CabledPorts => _fc.Cabled;

    /// <summary>Between scans.</summary>
    public TimeSpan Interval
    {
        get => _context.Options.Interval;
        set => _context.Options = value == Interval ? _context.Options : _context.Options with { Interval = value };
    }

    /// <summary>How many readings of devices have ended, of those started so far. Any thread may ask.</summary>
    public (int Ended, int Started) Progress => _pool.Progress;

    /// <summary>Takes effect with the next scan. What the new options exclude has not vanished, so nothing is missed any more.</summary>
    public void Configure(PollOptions options)
    {
        _context.Options = Adjust(options);
        _lostHardware.Forget();
        _lostPaths.Forget();
        _unmatched = [];
    }

    /// <summary>Whether the interval is over, hardware has come or gone, or a slow device has answered. A yes must be followed by a scan.</summary>
    public bool IsScanDue()
    {
        TimeSpan pause = _scannedAt is { } then ? _context.Time.GetElapsedTime(then) : TimeSpan.MaxValue;
        if (pause < ShortestPause)
        {
            return false;
        }

        _source.CollectEvents(_events);
        return _events.Any | _pool.TakeLateResults() | Leds.TakeChange() | pause >= _context.Options.Interval;
    }

    /// <param name="patience">How long to wait for devices. One that takes longer keeps its last reading, and its command goes on.</param>
    public Inventory Scan(TimeSpan patience)
    {
        _scannedAt = _context.Now;
        _context.Selector.BeginScan();
        if (_context.IsDue(_namesReadAt, _context.Options.IdentityInterval))
        {
            _initiators.Forget();
            _namesReadAt = _context.Now;
        }

        List<SysfsDevice> devices = SysfsDevice.ReadAll(_root);
        SysfsHosts hosts = new(_root, devices, _initiators);
        ObservePaths(devices, hosts);

        IEnumerable<Action?> jobs = _probes.Values.Select(probe => probe.PrepareInquiry());
        _pool.Run([.. new[] { _lio.Prepare(), _raid.Prepare() }.Concat(jobs).OfType<Action>(), .. _fc.Prepare(hosts)], patience);

        List<PathReading> paths = [.. devices.Select(device => _probes[device.Address].Read()).OfType<PathReading>().Select(_raid.Judge)];
        List<Adapter> adapters = TopologyBuilder.BuildAdapters(hosts, paths);
        List<LogicalUnit> units = _lostPaths.Recall(TopologyBuilder.BuildUnits(adapters));

        // Only now is it known which paths lead to one disk, drive or changer, which is read over just one of them.
        _pool.Run([.. _board.Prepare(), .. _tape.Prepare(units, _probes), .. _storage.Prepare(units, _probes)], patience);
        (Storage storage, units) = _storage.Read(units, adapters, _probes);
        (List<TapeDrive> drives, List<TapeLibrary> libraries) = _tape.Read(units);
        var judged = drives.Select(drive => drive.Unit).Concat(libraries.Select(library => library.Changer)).ToDictionary(unit => unit.Key);
        LioTarget? lio = _lio.Read();
        List<FcPort> fcPorts = _fc.Read(lio);
        return new Inventory(
            _root.Text("proc/sys/kernel/osrelease"),
            _root.Text("sys/module/scsi_mod/parameters/scan") switch { "sync" or "async" => true, "manual" or "none" => false, _ => null },
            adapters,
            [.. units.Select(unit => judged.GetValueOrDefault(unit.Key, unit))],
            FcMonitor.Complete(lio, fcPorts),
            drives,
            libraries,
            storage,
            _board.Read(),
            fcPorts,
            ReadUptime(),
            _lostHardware.Recall(storage, fcPorts))
        {
            UnmatchedPatterns = FindUnmatchedPatterns(),
        };
    }

    /// <summary>Reading a file harms nothing, and an edit to one should show at the next poll.</summary>
    private PollOptions Adjust(PollOptions options) =>
        !_source.IsEditable ? options : options with
        {
            IdentityInterval = TimeSpan.Zero,
            LastingInterval = TimeSpan.Zero,
            DiskInterval = TimeSpan.Zero,
            IdleDiskInterval = TimeSpan.Zero,
            FcStatisticsInterval = TimeSpan.Zero,
        };

    private void ObservePaths(List<SysfsDevice> devices, SysfsHosts hosts)
    {
        Dictionary<ScsiAddress, PathProbe> probes = new(devices.Count);
        foreach (SysfsDevice device in devices)
        {
            SysfsHost host = hosts.All[device.Address.Host];
            if (!_probes.TryGetValue(device.Address, out PathProbe? probe) || !device.IsSameDeviceAs(probe.Device))
            {
                probe = new PathProbe(_context, device, host);
            }

            probe.Observe(device, host, _events.HasChanged(device.Address));
            probes[device.Address] = probe;
        }

        _probes = probes;
        _events = new HardwareEvents();

        IEnumerable<PathProbe> drivePaths = probes.Values.Where(probe => probe.Identity.Type == DeviceType.Tape);
        foreach (IGrouping<string, PathProbe> drive in drivePaths.GroupBy(path => path.Identity.Serial ?? path.Device.WorldWideId ?? $"{path.Device.Address}"))
        {
            List<PathProbe> paths = [.. drive];
            paths.ForEach(path => path.DrivePaths = paths);
        }
    }

    private List<UnmatchedPattern> FindUnmatchedPatterns()
    {
        if (_board.IsAwaited)
        {
            return _unmatched;
        }

        List<UnmatchedPattern> unmatched =
        [
            .. _context.Selector.Unmatched(_context.Options.Excluded).Select(pattern => new UnmatchedPattern("devices.exclude", pattern)),
            .. _context.Selector.Unmatched(_context.Options.InquiryOnly).Select(pattern => new UnmatchedPattern("devices.inquiry-only", pattern)),
        ];
        foreach (UnmatchedPattern pattern in unmatched.Except(_unmatched))
        {
            _source.Warnings.ReportAlways($"{pattern}");
        }

        _unmatched = unmatched;
        return unmatched;
    }

    private TimeSpan? ReadUptime() =>
        uint.TryParse(_root.Text("proc/uptime")?.Split('.', ' ')[0], NumberStyles.None, CultureInfo.InvariantCulture, out uint seconds) ? TimeSpan.FromSeconds(seconds) : null;
}

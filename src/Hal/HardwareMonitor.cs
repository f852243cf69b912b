using System.Globalization;
using ApplianceAgent.Devices;
using ApplianceAgent.Devices.Events;
using ApplianceAgent.Hal.Joining;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scanning;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Hal.Settings;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal;

/// <summary>Makes inventories of a source. Use it from one thread.</summary>
public sealed class HardwareMonitor
{
    // A shelf that powers up sends hundreds of events; they are taken together.
    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(500);

    private readonly HardwareSource _source;
    private readonly PollContext _context;
    private readonly ScsiCore _scsi;
    private readonly List<KindRunner> _kinds;
    private readonly Joiner _joiner;
    private readonly ProbePool _readings;
    private readonly ProbePool _steps;
    private HardwareEvents _events = new();
    private List<UnmatchedPattern> _unmatched = [];
    private long? _scannedAt;

    public HardwareMonitor(HardwareSource source, PollOptions options, TimeProvider time)
        : this(source, options, time, KindList.All)
    {
    }

    internal HardwareMonitor(
        HardwareSource source, PollOptions options, TimeProvider time, IEnumerable<KindEntry> kinds)
    {
        _source = source;
        _context = new PollContext(source, options, time);
        _scsi = new ScsiCore(_context);
        _kinds = [.. kinds.Select(kind => new KindRunner(kind, _context))];
        _joiner = new Joiner(time, _context.Notes);
        _readings = new ProbePool(source.Warnings);
        _steps = new ProbePool(source.Warnings, firstThreads: 1);
    }

    public LocateLeds Leds => _context.Leds;

    /// <summary>Between scans.</summary>
    public TimeSpan Interval
    {
        get => _context.Options.Interval;
        set
        {
            if (value != Interval)
            {
                _context.Options = _context.Options with { Interval = value, StaleAfter = _context.Options.StaleAfter };
            }
        }
    }

    /// <summary>How many readings of devices have ended, of those started so far. Any thread may ask.</summary>
    public (int Ended, int Started) Progress => _readings.Progress;

    /// <summary>
    /// How long a scan waits for a kind's own code, which waits for no device, before it takes that for hung.
    /// </summary>
    internal TimeSpan StepPatience { get; set; } = TimeSpan.FromSeconds(5);

    /// <summary>Takes what an earlier run knew. Call it before the first scan.</summary>
    /// <param name="cabledPorts">The keys of the FC ports that have had a link, and are missed when it is down.</param>
    public void Recall(IEnumerable<string> cabledPorts, Recollection earlier)
    {
        _context.CabledPorts = [.. cabledPorts];
        _joiner.StartWith(earlier);
    }

    /// <summary>
    /// Takes effect with the next scan. What the new options exclude has not vanished, so nothing is missed any more.
    /// </summary>
    public void Configure(PollOptions options)
    {
        _context.Options = options;
        _joiner.StartWith(Recollection.None);
        _scsi.ForgetLostPaths();
        _unmatched = [];
    }

    /// <summary>
    /// Whether the interval is over, hardware has come or gone, or a slow device has answered. A yes must be followed
    /// by a scan.
    /// </summary>
    public bool IsScanDue()
    {
        TimeSpan pause = _scannedAt is { } then ? _context.Time.GetElapsedTime(then) : TimeSpan.MaxValue;
        if (pause < ShortestPause)
        {
            return false;
        }

        _source.CollectEvents(_events);
        bool hasLateResults = _readings.TakeLateResults();
        bool hasLedChange = Leds.TakeChange();
        return _events.Any || hasLateResults || hasLedChange || pause >= _context.Options.Interval;
    }

    /// <param name="patience">
    /// How long to wait for devices. One that takes longer keeps its last reading, and its command goes on.
    /// </param>
    public Inventory Scan(TimeSpan patience)
    {
        _scannedAt = _context.Now;
        _context.Selector.BeginScan();
        _kinds.ForEach(kind => kind.BeginScan());
        SysfsHosts hosts = _scsi.Observe(_events);
        _events = new HardwareEvents();

        TakeStep(kind => kind.PrepareReadings(hosts));
        _readings.Run([.. TakeJobs(), .. _scsi.PrepareInquiries()], patience);
        var pathVerdicts = _kinds
            .SelectMany(kind => kind.JudgePaths())
            .DistinctBy(verdict => verdict.Node)
            .ToDictionary();
        ScsiView scsi = _scsi.Read(hosts, pathVerdicts);

        // Only now is it known which paths lead to one disk, drive or changer, which is read over just one of them.
        TakeStep(kind => kind.PrepareVisits(scsi));
        _readings.Run([.. TakeJobs()], patience);

        TakeStep(kind => kind.PrepareReport(scsi));
        List<KindReport> reports = _kinds.ConvertAll(kind => kind.EndScan());
        if (!reports.Exists(report => report.LacksNames))
        {
            FindUnmatchedPatterns();
        }

        return _joiner.Join(scsi, reports) with
        {
            KernelRelease = _context.Root.Text("proc/sys/kernel/osrelease"),
            ScansAutomatically = ReadScansAutomatically(),
            Uptime = ReadUptime(),
            UnmatchedPatterns = _unmatched,
        };
    }

    private void TakeStep(Func<KindRunner, Action?> step) =>
        _steps.Run([.. _kinds.Select(step).OfType<Action>()], StepPatience);

    /// <summary>The kinds with least to do come first, so that a shelf does not wait behind a thousand disks.</summary>
    private IEnumerable<Action> TakeJobs() =>
        _kinds.Select(kind => kind.TakeJobs()).OrderBy(jobs => jobs.Count).SelectMany(jobs => jobs);

    private void FindUnmatchedPatterns()
    {
        List<UnmatchedPattern> unmatched =
        [
            .. Unmatched("devices.exclude", _context.Options.Excluded),
            .. Unmatched("devices.inquiry-only", _context.Options.InquiryOnly),
        ];
        foreach (UnmatchedPattern pattern in unmatched.Except(_unmatched))
        {
            _source.Warnings.ReportAlways($"{pattern}");
        }

        _unmatched = unmatched;

        IEnumerable<UnmatchedPattern> Unmatched(string setting, DevicePatterns patterns) =>
            _context.Selector.Unmatched(patterns).Select(pattern => new UnmatchedPattern(setting, pattern));
    }

    private bool? ReadScansAutomatically() => _context.Root.Text("sys/module/scsi_mod/parameters/scan") switch
    {
        "sync" or "async" => true,
        "manual" or "none" => false,
        _ => null,
    };

    private TimeSpan? ReadUptime()
    {
        string? wholeSeconds = _context.Root.Text("proc/uptime")?.Split('.', ' ')[0];
        return uint.TryParse(wholeSeconds, NumberStyles.None, CultureInfo.InvariantCulture, out uint seconds)
            ? TimeSpan.FromSeconds(seconds)
            : null;
    }
}

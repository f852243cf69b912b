using AgentX;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Agent.Serving;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Hal;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Daemon;

/// <summary>The daemon's own thread: it scans, publishes, sends traps and takes up new settings.</summary>
internal sealed class ScanLoop
{
    // The collector stops the AgentX thread too, and walks every stack: with a thousand hung devices, for seconds in a
    // scan.
    private const int RestPerPause = 4;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(750);

    private readonly Setup _setup;
    private readonly Subagent _subagent;
    private readonly ViewPublisher _publisher;
    private readonly HardwareMonitor _monitor;
    private readonly Pipeline _pipeline;
    private readonly Registrations _registrations;
    private readonly HealthLog _healthLog;
    private readonly TrapSender _traps;
    private Settings _applied;
    private long _restUntil;

    public ScanLoop(Setup setup, StateDirectory state, Subagent subagent, ViewPublisher publisher)
    {
        _setup = setup;
        _applied = setup.Settings;
        _subagent = subagent;
        _publisher = publisher;
        _monitor = new HardwareMonitor(setup.Source, _applied.PollOptions, TimeProvider.System);
        _pipeline = new Pipeline(setup.Source, _monitor, _applied, state, TimeProvider.System, subagent.GetUptimeAt);
        _registrations = new Registrations(subagent);
        _healthLog = new HealthLog(setup.Logger);
        _traps = new TrapSender(subagent, _pipeline.Modules, setup.Warnings);
    }

    public bool HasLitLeds => _monitor.Leds.IsBusy;

    /// <summary>Any thread may ask.</summary>
    public Observation Observe() => new(
        _publisher.Report(), _setup.Source.IsRealHardware, _subagent.IsConnected, _registrations.Subtrees)
    {
        ServesAlarms = _setup.Settings.ServeAlarms,
    };

    /// <summary>Any thread may ask.</summary>
    public void ResendAlarms() => _traps.RequestResend();

    /// <param name="onReady">Called when there is something to serve.</param>
    public void Run(Task stop, Action onReady)
    {
        // Registering before the first scan would tell a manager that the machine has no devices.
        Scan(isFirst: true);
        _subagent.Start();
        onReady();

        // A task's own Wait spins first, which cost more than all else in a tick.
        WaitHandle stopped = ((IAsyncResult)stop).AsyncWaitHandle;
        while (!stopped.WaitOne(Tick))
        {
            _pipeline.FollowInterval();
            if (TakeNewSettings()
                || (Environment.TickCount64 >= _restUntil && (_pipeline.Fabric.Poll() || _monitor.IsScanDue())))
            {
                Scan();
            }

            _traps.Send(_applied);
        }

        // Nobody else would put out the locate LEDs that are still lit.
        _monitor.Leds.PutOutAll();
        while (_monitor.Leds.IsBusy)
        {
            _monitor.Scan(Patience);
            Thread.Sleep(Tick / 4);
        }
    }

    private bool TakeNewSettings()
    {
        Settings settings = _setup.Settings;
        if (ReferenceEquals(settings, _applied))
        {
            return false;
        }

        _applied = settings;
        _pipeline.Configure(settings);
        return true;
    }

    private void Scan(bool isFirst = false)
    {
        _pipeline.FollowInterval();
        TimeSpan paused = GC.GetTotalPauseDuration();
        (int ended, int started) = _monitor.Progress;
        GarbageSchedule.RunScan(() => _publisher.Publish(ScanAndServe), hungReadings: started - ended);
        _registrations.Keep(_pipeline.Modules.Claims);
        _traps.ExpectNews();
        GarbageSchedule.Collect(isFirst);
        _restUntil =
            Environment.TickCount64 + (long)((GC.GetTotalPauseDuration() - paused) * RestPerPause).TotalMilliseconds;
    }

    private (Inventory, MibView) ScanAndServe()
    {
        Inventory inventory = _pipeline.Fabric.Join(_monitor.Scan(Patience));
        _healthLog.Observe(inventory);
        return (inventory, _pipeline.Serve(inventory));
    }
}

using AgentX;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Devices;
using ApplianceAgent.Fabric;
using ApplianceAgent.Hal;
using ApplianceAgent.Mibs;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Serving;

/// <summary>Everything from the hardware's seams to the MIB view, put together. Use it from one thread.</summary>
internal sealed class Pipeline
{
    private readonly ScanInterval _interval;
    private readonly StoredRecollection _recollection;

    /// <param name="monitor">Made with these settings.</param>
    /// <param name="uptimeAt">The master's sysUpTime at a timestamp of <paramref name="time"/>.</param>
    public Pipeline(
        HardwareSource source,
        HardwareMonitor monitor,
        Settings settings,
        StateDirectory state,
        TimeProvider time,
        Func<long, uint> uptimeAt)
    {
        _interval = new ScanInterval(state.Settings);
        _interval.Configure(settings.PollOptions.Interval);
        _recollection = new StoredRecollection(state.Losses);
        Monitor = monitor;
        Monitor.Recall(ServedModules.CabledPorts(state.Indexes), _recollection.Earlier);
        Fabric = new FabricMonitor(new StoredCables(state), source.ReadSimulatedSwitches, time, source.Warnings) { Options = settings.Fabric };
        ModuleContext context = new(state.Indexes, state.Settings, time, uptimeAt, source.Warnings);
        Modules = new ServedModules(settings, context, state.Alarms, monitor.Leds, _interval);
    }

    public HardwareMonitor Monitor { get; }

    public FabricMonitor Fabric { get; }

    public ServedModules Modules { get; }

    /// <summary>The view of an inventory, with all that must outlast a restart already stored.</summary>
    public MibView Serve(Inventory inventory)
    {
        _recollection.Keep(inventory.Recollection);
        return Modules.Update(inventory);
    }

    /// <summary>Takes up the scan interval, which a manager may have set.</summary>
    public void FollowInterval() => Monitor.Interval = _interval.Current;

    /// <summary>The monitor stays, and with it its knowledge of which devices have a command outstanding.</summary>
    public void Configure(Settings settings)
    {
        _interval.Configure(settings.PollOptions.Interval);
        Monitor.Configure(settings.PollOptions);
        Fabric.Options = settings.Fabric;
        Modules.Configure(settings);
    }
}

using System.Diagnostics;
using AgentX;
using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Agent.Serving;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Fabric;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Mibs;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Commands;

/// <summary>A single scan. It reads the running agent's state, and changes nothing.</summary>
internal sealed class OneScan : IDisposable
{
    private const string EraseLine = "\r\e[K";
    private static readonly TimeSpan Slow = TimeSpan.FromMilliseconds(500), Tick = TimeSpan.FromMilliseconds(200), Stuck = TimeSpan.FromSeconds(50);
    private static readonly TimeSpan BetweenReadings = TimeSpan.FromSeconds(2);

    private readonly StateDirectory _state;
    private readonly HardwareMonitor _monitor;
    private readonly FabricMonitor _fabric;

    public OneScan(Setup setup)
        : this(setup, StateDirectory.Borrow(setup.StateDirectory, setup.Warnings), setup.OneScanOptions)
    {
    }

    private OneScan(Setup setup, StateDirectory state, PollOptions options)
    {
        _state = state;
        _monitor = new HardwareMonitor(setup.Source, options, TimeProvider.System);
        _fabric = new FabricMonitor(new StoredCables(state), setup.Source.ReadSimulatedSwitches, TimeProvider.System, setup.Source.Warnings) { Options = setup.Settings.Fabric };
        Modules = new ServedModules(setup.Settings, new ModuleContext(_state.Indexes, _state.Settings, TimeProvider.System, UptimeAt: _ => 0, setup.Warnings), _monitor);
    }

    public ServedModules Modules { get; }

    public static Observation Observe(Setup setup)
    {
        using OneScan scan = new(setup, StateIfReadable(setup), setup.OneScanOptions);
        (Inventory inventory, _) = scan.Run();
        return new Observation(
            ReportBuilder.Build(inventory, Observation.FromScan, DateTimeOffset.Now), setup.Source.IsRealHardware, IsJoined: null, Claim.Subtrees(scan.Modules.Claims, _ => false));
    }

    /// <summary>Only the FC ports are read on this machine, so no device gets a command. Null if there is no switch to read.</summary>
    public static SanView? ReadFabric(Setup setup)
    {
        PollOptions portsOnly = setup.OneScanOptions with
        {
            Interval = BetweenReadings,
            FcStatisticsInterval = BetweenReadings,
            Excluded = new DevicePatterns(["*"]),
            Board = new() { ReadHwmon = false },
        };
        using OneScan scan = new(setup, StateIfReadable(setup), portsOnly);
        SanView? first = scan._fabric.ReadAndJoin(scan.Scan()).San;
        if (setup.Settings.Fabric.Hosts.Count == 0 || first?.Attachments.Any(attachment => attachment.Login is not null) != true)
        {
            return first;
        }

        // Only a second reading shows whether errors are rising.
        Thread.Sleep(BetweenReadings);
        return scan._fabric.ReadAndJoin(scan.Scan()).San;
    }

    public (Inventory Inventory, MibView View) Run()
    {
        Inventory inventory = _fabric.ReadAndJoin(Scan());
        return (inventory, Modules.Update(inventory));
    }

    public void Dispose() => _state.Dispose();

    /// <summary>These commands show no index, and are run by users who may not read the service's files.</summary>
    private static StateDirectory StateIfReadable(Setup setup)
    {
        try
        {
            return StateDirectory.Borrow(setup.StateDirectory, setup.Warnings);
        }
        catch (StateException error)
        {
            setup.Warnings.Report(error.Message);
            return StateDirectory.Borrow(null, setup.Warnings);
        }
    }

    /// <summary>On a terminal, a slow scan shows its progress.</summary>
    private Inventory Scan()
    {
        Task<Inventory> scan = Task.Run(() => _monitor.Scan(Setup.OneScanPatience));
        long start = Stopwatch.GetTimestamp();
        bool showsProgress = false;
        while (Task.WaitAny([scan], Tick) < 0 && Stopwatch.GetElapsedTime(start) < Stuck)
        {
            if (showsProgress = !Console.IsErrorRedirected && Stopwatch.GetElapsedTime(start) > Slow)
            {
                (int ended, int started) = _monitor.Progress;
                Console.Error.Write($"{EraseLine}Reading the hardware: {ended} of {started} readings are in");
            }
        }

        Console.Error.Write(showsProgress ? EraseLine : "");
        return scan.IsCompleted
            ? scan.GetAwaiter().GetResult()
            : throw new IOException($"the scan has been stuck for {Stuck.TotalSeconds} s. Look for a hung driver in the kernel's log");
    }
}

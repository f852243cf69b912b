using System.Diagnostics;
using AgentX;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Hal.Model;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Mibs;
using ApplianceAgent.Mibs.State;

namespace ApplianceAgent.Agent.Commands;

/// <summary>A single scan. It reads the running agent's state, and changes nothing.</summary>
internal sealed class OneScan : IDisposable
{
    private const string EraseLine = "\r\e[K";
    private static readonly TimeSpan Slow = TimeSpan.FromMilliseconds(500), Tick = TimeSpan.FromMilliseconds(200), Stuck = TimeSpan.FromSeconds(50);

    private readonly StateDirectory _state;
    private readonly HardwareMonitor _monitor;

    public OneScan(Setup setup)
        : this(setup, StateDirectory.Borrow(setup.StateDirectory, setup.Problems))
    {
    }

    private OneScan(Setup setup, StateDirectory state)
    {
        _state = state;
        _monitor = new HardwareMonitor(setup.Source, setup.OneScanOptions, TimeProvider.System);
        Modules = new ServedModules(setup.Settings, new ModuleContext(_state.Indexes, _state.Settings, TimeProvider.System, UptimeAt: _ => 0, setup.Problems), _monitor);
    }

    public ServedModules Modules { get; }

    public static Observation Observe(Setup setup)
    {
        using OneScan scan = new(setup, StateIfReadable(setup));
        (Inventory inventory, _) = scan.Run();
        return new Observation(ReportBuilder.Build(inventory, Observation.FromScan, DateTimeOffset.Now), setup.Source.IsRealHardware, IsJoined: null, Claim.Subtrees(scan.Modules.Claims, _ => false));
    }

    /// <summary>On a terminal, a slow scan shows its progress.</summary>
    public (Inventory Inventory, MibView View) Run()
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
        Inventory inventory = scan.IsCompleted
            ? scan.GetAwaiter().GetResult()
            : throw new IOException($"the scan has been stuck for {Stuck.TotalSeconds} s. Look for a hung driver in the kernel's log");
        return (inventory, Modules.Update(inventory));
    }

    public void Dispose() => _state.Dispose();

    /// <summary>status and doctor show no index, and are run by users who may not read the service's files.</summary>
    private static StateDirectory StateIfReadable(Setup setup)
    {
        try
        {
            return StateDirectory.Borrow(setup.StateDirectory, setup.Problems);
        }
        catch (StateException error)
        {
            setup.Problems.Report(error.Message);
            return StateDirectory.Borrow(null, setup.Problems);
        }
    }
}

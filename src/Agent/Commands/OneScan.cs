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
    private static readonly TimeSpan Slow = TimeSpan.FromMilliseconds(500), Tick = TimeSpan.FromMilliseconds(200);

    private readonly StateDirectory _state;
    private readonly HardwareMonitor _monitor;

    public OneScan(Setup setup)
    {
        _state = StateDirectory.Borrow(setup.StateDirectory, setup.Problems);
        _monitor = new HardwareMonitor(setup.Source, setup.OneScanOptions, TimeProvider.System);
        Modules = new ServedModules(setup.Settings, new ModuleContext(_state.Indexes, _state.Settings, TimeProvider.System, UptimeAt: _ => 0, setup.Problems), _monitor);
    }

    public ServedModules Modules { get; }

    public static Observation Observe(Setup setup)
    {
        using OneScan scan = new(setup);
        (Inventory inventory, _) = scan.Run();
        return new Observation(ReportBuilder.Build(inventory, Observation.FromScan, DateTimeOffset.Now), setup.Source.IsRealHardware, IsJoined: null, Claim.Subtrees(scan.Modules.Claims, _ => false));
    }

    /// <summary>On a terminal, a slow scan shows its progress.</summary>
    public (Inventory Inventory, MibView View) Run()
    {
        Task<Inventory> scan = Task.Run(() => _monitor.Scan(Setup.OneScanPatience));
        if (!Console.IsErrorRedirected && Task.WaitAny([scan], Slow) < 0)
        {
            do
            {
                (int ended, int started) = _monitor.Progress;
                Console.Error.Write($"{EraseLine}Reading the hardware: {ended} of {started} readings are in");
            }
            while (Task.WaitAny([scan], Tick) < 0);
            Console.Error.Write(EraseLine);
        }

        Inventory inventory = scan.GetAwaiter().GetResult();
        return (inventory, Modules.Update(inventory));
    }

    public void Dispose() => _state.Dispose();
}

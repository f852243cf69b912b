using System.Diagnostics;
using AgentX;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Agent.Serving;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Hal;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Commands;

/// <summary>A single scan. It reads the running agent's state, and changes nothing.</summary>
internal sealed class OneScan : IDisposable
{
    private const string EraseLine = "\r\e[K";
    private static readonly TimeSpan Slow =
        TimeSpan.FromMilliseconds(500), Tick = TimeSpan.FromMilliseconds(200), Stuck = TimeSpan.FromSeconds(50);
    private static readonly TimeSpan BetweenReadings = TimeSpan.FromSeconds(2);

    private readonly StateDirectory _state;
    private readonly Pipeline _pipeline;

    public OneScan(Setup setup)
        : this(setup, StateDirectory.Borrow(setup.StateDirectory, setup.Warnings), setup.OneScanSettings)
    {
    }

    private OneScan(Setup setup, StateDirectory state, Settings settings)
    {
        _state = state;
        HardwareMonitor monitor = new(setup.Source, settings.PollOptions, TimeProvider.System);
        _pipeline = new Pipeline(setup.Source, monitor, settings, state, TimeProvider.System, uptimeAt: _ => 0);
    }

    public ServedModules Modules => _pipeline.Modules;

    public static Observation Observe(Setup setup)
    {
        using OneScan scan = new(setup, StateIfReadable(setup), setup.OneScanSettings);
        (Inventory inventory, _) = scan.Run();
        return new Observation(
            ReportBuilder.Build(inventory, Observation.FromScan, DateTimeOffset.Now), setup.Source.IsRealHardware, IsJoined: null, Claim.Subtrees(scan.Modules.Claims, _ => false));
    }

    /// <inheritdoc cref="ServedModules.AllSubtrees"/>
    public static List<Oid> ListAllSubtrees(Setup setup)
    {
        using OneScan scan = new(setup, StateDirectory.Borrow(null, setup.Warnings), setup.OneScanSettings);
        return scan.Modules.AllSubtrees;
    }

    /// <summary>
    /// Only the FC ports are read on this machine, so no device gets a command. Null if there is no switch to read.
    /// </summary>
    public static SanView? ReadFabric(Setup setup)
    {
        Settings portsOnly =
            setup.Settings with { PollOptions = KindList.PortsOnly(setup.Settings.PollOptions, BetweenReadings) };
        using OneScan scan = new(setup, StateIfReadable(setup), portsOnly);
        SanView? first = scan._pipeline.Fabric.ReadAndJoin(scan.Scan()).San;
        if (setup.Settings.Fabric.Hosts.Count == 0
            || first?.Attachments.Any(attachment => attachment.Login is not null) != true)
        {
            return first;
        }

        // Only a second reading shows whether errors are rising.
        Thread.Sleep(BetweenReadings);
        return scan._pipeline.Fabric.ReadAndJoin(scan.Scan()).San;
    }

    public (Inventory Inventory, MibView View) Run()
    {
        Inventory inventory = _pipeline.Fabric.ReadAndJoin(Scan());
        return (inventory, _pipeline.Serve(inventory));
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
        Task<Inventory> scan = Task.Run(() => _pipeline.Monitor.Scan(Setup.OneScanPatience));
        long start = Stopwatch.GetTimestamp();
        bool showsProgress = false;
        while (Task.WaitAny([scan], Tick) < 0 && Stopwatch.GetElapsedTime(start) < Stuck)
        {
            if (showsProgress = !Console.IsErrorRedirected && Stopwatch.GetElapsedTime(start) > Slow)
            {
                (int ended, int started) = _pipeline.Monitor.Progress;
                Console.Error.Write($"{EraseLine}Reading the hardware: {ended} of {started} readings are in");
            }
        }

        Console.Error.Write(showsProgress ? EraseLine : "");
        return scan.IsCompleted
            ? scan.GetAwaiter().GetResult()
            : throw new IOException($"the scan has been stuck for {Stuck.TotalSeconds} s. Look for a hung driver in the kernel's log");
    }
}

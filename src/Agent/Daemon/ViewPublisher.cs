using System.Diagnostics;
using AgentX;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Daemon;

/// <summary>
/// Publishes each scan, and withdraws it if the next scan never ends. Commands cannot hold up a scan, but a
/// driver can block a read of sysfs, and the last view would then go on looking healthy.
/// </summary>
internal sealed class ViewPublisher(Subagent subagent, WarningLog warnings)
{
    // Well above what a sound scan takes, with its waits for devices and for the state disk.
    private static readonly TimeSpan LongestScan = TimeSpan.FromSeconds(10);

    private readonly Lock _gate = new();
    private long? _scanningSince;
    private (Inventory? Inventory, DateTimeOffset At) _published = (null, DateTimeOffset.Now);

    public void Publish(Func<(Inventory, MibView)> scan)
    {
        lock (_gate)
        {
            _scanningSince = Stopwatch.GetTimestamp();
        }

        (Inventory inventory, MibView view) = scan();
        lock (_gate)
        {
            _scanningSince = null;
            _published = (inventory, DateTimeOffset.Now);
            subagent.Publish(view);
        }
    }

    /// <summary>Call it now and then, from another thread.</summary>
    public void WithdrawIfStuck(TimeSpan staleAfter)
    {
        lock (_gate)
        {
            if (_scanningSince is { } since && Stopwatch.GetElapsedTime(since) > LongestScan + staleAfter)
            {
                _scanningSince = null;
                _published.Inventory = null;
                subagent.Publish(new MibView([]));
                warnings.ReportAlways($"a scan has been stuck for {Stopwatch.GetElapsedTime(since).TotalSeconds:F0} s; nothing is served until it ends");
            }
        }
    }

    /// <summary>What is published, for status.</summary>
    public StatusReport Report()
    {
        (Inventory? Inventory, DateTimeOffset At) last;
        lock (_gate)
        {
            last = _published;
        }

        return last.Inventory is not null
            ? ReportBuilder.Build(last.Inventory, Observation.FromAgent, last.At)
            : new StatusReport(
                Environment.MachineName, Observation.FromAgent, last.At, [new Problem(State.Unknown, Problem.AgentKind, "appliance-agent", "this machine", "its scan has not ended")]);
    }
}

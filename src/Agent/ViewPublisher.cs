using System.Diagnostics;
using AgentX;
using ApplianceAgent.Hal;

namespace ApplianceAgent.Agent;

/// <summary>
/// Publishes each scan's view, and withdraws it if the next scan never ends. Commands cannot hold up a scan, but a
/// driver can block a read of sysfs, and the last view would then go on looking healthy.
/// </summary>
internal sealed class ViewPublisher(Subagent subagent, TimeSpan staleAfter, ProblemLog problems)
{
    // Well above what a sound scan takes, with its waits for devices and for the state disk.
    private static readonly TimeSpan LongestScan = TimeSpan.FromSeconds(10);

    private readonly Lock _gate = new();
    private long? _scanningSince;

    public void Publish(Func<MibView> scan)
    {
        lock (_gate)
        {
            _scanningSince = Stopwatch.GetTimestamp();
        }

        MibView view = scan();
        lock (_gate)
        {
            _scanningSince = null;
            subagent.Publish(view);
        }
    }

    /// <summary>Call it now and then, from another thread.</summary>
    public void WithdrawIfStuck()
    {
        lock (_gate)
        {
            if (_scanningSince is { } since && Stopwatch.GetElapsedTime(since) > LongestScan + staleAfter)
            {
                _scanningSince = null;
                subagent.Publish(new MibView([]));
                problems.ReportAlways($"a scan has been stuck for {Stopwatch.GetElapsedTime(since).TotalSeconds:F0} s; nothing is served until it ends");
            }
        }
    }
}

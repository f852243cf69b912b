using System.Collections.Concurrent;
using ApplianceAgent.Devices.Events;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scanning;

/// <summary>
/// Takes one kind through each scan. If it throws or hangs, its own components turn unknown, and nothing else changes.
/// </summary>
internal sealed class KindRunner(KindEntry entry, PollContext context)
{
    private readonly Kind _kind = entry.Create(context);

    // A step that ends late has still reserved its devices, so its work waits here for the next scan.
    private readonly ConcurrentQueue<Action> _jobs = new();
    private volatile KindReport _last = new([]);
    private volatile Exception? _error;
    private volatile bool _isInStep;
    private bool _isLeftOut;

    public bool IsConcernedBy(HardwareEvents events) => _kind.Driver is { } driver && events.HasNewsOf(driver);

    public void BeginScan(HardwareEvents events)
    {
        if (IsConcernedBy(events))
        {
            _kind.TakeNews();
        }

        _isLeftOut = _isInStep;
        _error = null;
    }

    public Action? PrepareReadings(SysfsHosts hosts) => Step(() => Queue(_kind.PrepareReadings(hosts)));

    public Action? PrepareVisits(ScsiView scsi) => Step(() => Queue(_kind.PrepareVisits(scsi)));

    public Action? PrepareReport(ScsiView scsi) => Step(() => _last = WithUnchanged(_kind.Report(scsi)));

    public List<(string Node, Health Verdict)> JudgePaths()
    {
        List<(string, Health)> verdicts = [];
        Step(() => verdicts.AddRange(_kind.JudgePaths()))?.Invoke();
        return verdicts;
    }

    public List<Action> TakeJobs()
    {
        List<Action> jobs = [];
        while (_jobs.TryDequeue(out Action? job))
        {
            jobs.Add(job);
        }

        return jobs;
    }

    public KindReport EndScan()
    {
        KindReport report = _last;
        Health? trouble = _error is { } error ? Troubles.Of(error) : _isLeftOut || _isInStep ? Troubles.Silence : report.Trouble;
        if (trouble is not { } why)
        {
            return report;
        }

        IReadOnlyList<Component> unread = report.Components is []
            ? [new FailingReader(entry.Name, why)]
            : [.. report.Components.Select(component => component.Unread(why))];
        bool isFirstReading = why.State == HealthState.Pending;
        return new KindReport(unread)
        {
            UnitVerdicts = [.. report.UnitVerdicts.Select(verdict => (verdict.UnitKey, why))],
            IsUnsettled = isFirstReading && report.IsUnsettled,
            LacksNames = true,
        };
    }

    /// <summary>What says the same as at the last scan stays the same object.</summary>
    private KindReport WithUnchanged(KindReport report)
    {
        IReadOnlyList<Component> earlier = _last.Components;
        if (ReferenceEquals(earlier, report.Components) || earlier.Count != report.Components.Count)
        {
            return report;
        }

        Component[] components = [.. report.Components];
        for (int i = 0; i < components.Length; i++)
        {
            components[i] = Likeness.AreAlike(earlier[i], components[i]) ? earlier[i] : components[i];
        }

        return report with { Components = components };
    }

    private void Queue(IEnumerable<Action?> jobs)
    {
        foreach (Action job in jobs.OfType<Action>())
        {
            _jobs.Enqueue(job);
        }
    }

    /// <summary>Null once a step of this scan has failed, or while one is stuck.</summary>
    private Action? Step(Action step)
    {
        _isLeftOut |= _isInStep;
        if (_isLeftOut || _error is not null)
        {
            return null;
        }

        _isInStep = true;
        return () =>
        {
            try
            {
                step();
            }
            catch (Exception error)
            {
                _error = error;
                context.Warnings.Report($"internal error in the {entry.Name} reader: {error}");
            }
            finally
            {
                _isInStep = false;
            }
        };
    }
}

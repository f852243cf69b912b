using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.Alarm;

/// <summary>The inventory's problems as alarms, from scan to scan and across restarts.</summary>
internal sealed class AlarmList
{
    public const int MaxRows = 1000;
    private const string NoResource = "0.0";

    private readonly ModuleContext _context;
    private readonly AlarmStore _store;
    private readonly Func<string, Oid?> _findRow;
    private readonly AlarmOutbox _outbox;
    private readonly StormGuard _storms;
    private Dictionary<string, ActiveAlarm> _active;
    private HashSet<uint> _unlisted = [];
    private AlarmStatistics _statistics = new();
    private uint _lastNumber;
    private bool _isStarting = true;
    private bool _isUnsaved;

    /// <param name="findRow">A component's row in another MIB, by its key.</param>
    public AlarmList(ModuleContext context, AlarmStore store, Func<string, Oid?> findRow)
    {
        _context = context;
        _store = store;
        _findRow = findRow;
        _outbox = new AlarmOutbox(context);
        _storms = new StormGuard(context.Time);

        StoredAlarms stored = store.Load();
        _active = stored.Active.ToDictionary(alarm => alarm.Key);
        _lastNumber = stored.Active.Select(alarm => alarm.Number).Append(stored.LastNumber).Max();
        stored.Ended.ForEach(_outbox.Clear);
    }

    public AlarmRows Update(Inventory inventory)
    {
        Dictionary<string, ActiveAlarm> before = _active;
        _active = FindAlarms(inventory);
        foreach (ActiveAlarm ended in before.Values.Where(alarm => !_active.ContainsKey(alarm.Key)))
        {
            End(ended);
        }

        List<ActiveAlarm> raised =
            [.. _active.Values.Where(alarm => IsRaised(alarm, before.GetValueOrDefault(alarm.Key)))];
        raised.ForEach(Raise);
        Announce([.. raised.Select(alarm => alarm.Key)]);
        Save();
        return ListRows();
    }

    public void Resend() => _outbox.RaiseAgain(StormGuard.Order([.. _active.Values.Where(alarm => alarm.IsAnnounced)]));

    public List<Notification> TakeNotifications() => _outbox.Take();

    public void ConfirmDelivery()
    {
        _isUnsaved |= _outbox.ConfirmDelivery();
        Save();
    }

    private static bool IsRaised(ActiveAlarm alarm, ActiveAlarm? before) =>
        before is null || before.Severity != alarm.Severity || (before.IsAwaited && !alarm.IsAwaited);

    private Dictionary<string, ActiveAlarm> FindAlarms(Inventory inventory)
    {
        Dictionary<string, ActiveAlarm> alarms = [];
        foreach (Component problem in inventory.Problems.DistinctBy(problem => problem.Key))
        {
            alarms[problem.Key] = AlarmOf(problem, _active.GetValueOrDefault(problem.Key));
        }

        // Until all has been read once, what the last run knew has not been seen to end or ease.
        _isStarting = _isStarting
            && (!inventory.Storage.IsSettled || inventory.Components.Any(component => component.Health.IsAwaited));
        foreach (ActiveAlarm earlier in _active.Values.Where(alarm => _isStarting && !alarm.IsAwaited))
        {
            if (!alarms.TryGetValue(earlier.Key, out ActiveAlarm? now) || now.Severity < earlier.Severity)
            {
                alarms[earlier.Key] = earlier;
            }
        }

        return alarms;
    }

    private ActiveAlarm AlarmOf(Component problem, ActiveAlarm? before)
    {
        Severity severity = ActiveAlarm.SeverityOf(problem.Health);
        DateTimeOffset since = before?.Severity == severity ? before.Since : _context.Time.GetUtcNow();
        Oid? row = _findRow(problem.Key) ?? (problem.Parent is { } parent ? _findRow(parent) : null);
        string subject = $"{problem.Kind.Noun} {problem.Name}";
        return new ActiveAlarm(
            problem.Key,
            before?.Number ?? NextNumber(),
            since,
            problem.Kind.Number,
            severity,
            subject,
            problem.Place,
            problem.Health.Reason ?? "")
        {
            IsAnnounced = before?.IsAnnounced == true,
            IsAwaited = problem.Health.IsAwaited && before?.IsAwaited != false,
            Resource = row?.ToString() ?? NoResource,
            Parent = problem.Parent,
        };
    }

    private uint NextNumber() => _lastNumber = _lastNumber == uint.MaxValue ? 1 : _lastNumber + 1;

    private void Raise(ActiveAlarm alarm)
    {
        _statistics = _statistics.WithRaise(alarm, _context.Time.GetTimestamp());
        _isUnsaved |= !alarm.IsAwaited;

        // A manager who has heard of a problem hears of each change of its severity.
        if (alarm.IsAnnounced)
        {
            _outbox.Raise(alarm);
        }
    }

    private void End(ActiveAlarm alarm)
    {
        _statistics = _statistics with { ClearedAt = _context.Time.GetTimestamp() };
        _isUnsaved |= !alarm.IsAwaited;
        if (alarm.IsAnnounced)
        {
            _outbox.Clear(alarm);
        }
    }

    private void Announce(HashSet<string> fresh)
    {
        foreach (ActiveAlarm alarm in _storms.Choose(_active.Values, fresh))
        {
            _active[alarm.Key] = alarm with { IsAnnounced = true };
            _outbox.Raise(alarm);
            _isUnsaved = true;
        }

        int untold = fresh.Count(key => _active[key] is { IsAnnounced: false, IsAwaited: false });
        if (untold > 0)
        {
            _context.Warnings.ReportAlways(
                $"a storm of problems: {untold} more get no trap for now; alarmActiveTable and status list them");
        }
    }

    /// <summary>Before any trap leaves, so that no restart forgets a clear that is owed.</summary>
    private void Save()
    {
        if (_isUnsaved)
        {
            _isUnsaved = false;
            _store.Save(new StoredAlarms(_lastNumber, [.. _active.Values.Where(alarm => !alarm.IsAwaited)], _outbox.OwedClears));
        }
    }

    /// <summary>Whatever has had a trap has a row, and then the gravest.</summary>
    private AlarmRows ListRows()
    {
        List<ActiveAlarm> ordered =
        [
            .. from alarm in _active.Values
               orderby alarm.IsAnnounced descending, alarm.Severity descending, alarm.Number
               select alarm,
        ];
        HashSet<uint> unlisted = [.. ordered.Skip(MaxRows).Select(alarm => alarm.Number)];
        _statistics = _statistics with { Overflows = _statistics.Overflows + (uint)unlisted.Except(_unlisted).Count() };
        _unlisted = unlisted;
        return new AlarmRows(
            [.. ordered.Take(MaxRows)], ordered.CountBy(alarm => alarm.Severity).ToDictionary(), _statistics);
    }
}

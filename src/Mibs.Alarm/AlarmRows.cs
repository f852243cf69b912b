namespace ApplianceAgent.Mibs.Alarm;

/// <summary>What both modules serve for one inventory.</summary>
/// <param name="Current">How many alarms are active, listed or not.</param>
internal sealed record AlarmRows(
    List<ActiveAlarm> Listed, Dictionary<Severity, int> Current, AlarmStatistics Statistics)
{
    public int CurrentTotal { get; } = Current.Values.Sum();

    public long RaisedTotal { get; } = Statistics.Raised.Values.Sum(count => count);
}

/// <summary>Since the agent started. The times are timestamps of its clock.</summary>
internal sealed record AlarmStatistics
{
    public Dictionary<Severity, uint> Raised { get; private init; } = [];

    public long? RaisedAt { get; private init; }

    public long? ClearedAt { get; init; }

    public uint Overflows { get; init; }

    public long? ChangedAt => RaisedAt is null || ClearedAt > RaisedAt ? ClearedAt : RaisedAt;

    /// <summary>A row that only waits for a first reading has raised no alarm.</summary>
    public AlarmStatistics WithRaise(ActiveAlarm alarm, long now) => this with
    {
        Raised = alarm.IsAwaited
            ? Raised
            : new(Raised) { [alarm.Severity] = Raised.GetValueOrDefault(alarm.Severity) + 1 },
        RaisedAt = now,
    };
}

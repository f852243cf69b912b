using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Alarm.AlarmMib;

namespace ApplianceAgent.Mibs.Alarm;

internal sealed record ModelRow(ComponentKind Kind, Severity State)
{
    public string Description { get; } =
        $"{Kind.Noun}: {(State == Severity.Major ? "predicts its failure" : AlarmText.WordOf(State))}";
}

internal sealed record ActiveRow(ActiveAlarm Alarm)
{
    public string Description { get; } = AlarmText.OfActive(Alarm);

    public Oid Resource { get; } = Oid.Parse(Alarm.Resource);

    public Oid Model { get; } = AlarmTables.ModelOf(Alarm.Kind, Alarm.Severity);
}

/// <summary>ALARM-MIB's tables and traps. There is one list of alarms, and its name is empty.</summary>
internal static class AlarmTables
{
    public static readonly byte[] ListName = [];

    private static readonly Oid ActiveNotification = AlarmActiveState(default, null, null).Oid;
    private static readonly Oid ClearNotification = AlarmClearState(default, null, null).Oid;

    public static Table<AlarmModelEntry, ModelRow> Models { get; } = new(IndexOf)
    {
        { AlarmModelNotificationId, row => row.State == Severity.Cleared ? ClearNotification : ActiveNotification },
        { AlarmModelDescription, row => row.Description },
        { AlarmModelRowStatus, _ => RowStatus.Active },
    };

    public static Table<AlarmActiveEntry, ActiveRow> Active { get; } = new(row => IndexOf(row.Alarm))
    {
        { AlarmActiveNotificationID, _ => ActiveNotification },
        { AlarmActiveResourceId, row => row.Resource },
        { AlarmActiveDescription, row => row.Description },
        { AlarmActiveModelPointer, row => row.Model },
    };

    /// <param name="uptimeAt">The master's sysUpTime at a timestamp, or 0 for none.</param>
    public static Table<AlarmActiveStatsEntry, AlarmRows> DefineStatistics(Func<long?, uint> uptimeAt) => new(_ => AlarmActiveStatsEntry.Index(ListName))
    {
        { AlarmActiveStatsActiveCurrent, rows => rows.CurrentTotal },
        { AlarmActiveStatsActives, rows => rows.RaisedTotal },
        { AlarmActiveStatsLastRaise, rows => uptimeAt(rows.Statistics.RaisedAt) },
        { AlarmActiveStatsLastClear, rows => uptimeAt(rows.Statistics.ClearedAt) },
    };

    public static Oid ModelOf(uint kind, Severity state) =>
        AlarmModelNotificationId.At(AlarmModelEntry.Index(ListName, kind, (uint)state));

    public static Notification ActiveTrap(ActiveAlarm alarm) =>
        WithWords(
            AlarmActiveState(IndexOf(alarm), ModelOf(alarm.Kind, alarm.Severity), Oid.Parse(alarm.Resource)),
            alarm,
            AlarmText.OfActive(alarm));

    public static Notification ClearTrap(ActiveAlarm alarm) =>
        WithWords(
            AlarmClearState(IndexOf(alarm), ModelOf(alarm.Kind, Severity.Cleared), Oid.Parse(alarm.Resource)),
            alarm,
            AlarmText.OfCleared(alarm));

    private static RowIndex<AlarmModelEntry> IndexOf(ModelRow row) =>
        AlarmModelEntry.Index(ListName, row.Kind.Number, (uint)row.State);

    private static RowIndex<AlarmActiveEntry> IndexOf(ActiveAlarm alarm) =>
        AlarmActiveEntry.Index(ListName, DateAndTime.Of(alarm.Since), alarm.Number);

    /// <summary>RFC 3877's traps carry only pointers.</summary>
    private static Notification WithWords(Notification trap, ActiveAlarm alarm, string description) =>
        trap with { Objects = [.. trap.Objects, AlarmActiveDescription.With(IndexOf(alarm), description)] };
}

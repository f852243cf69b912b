namespace ApplianceAgent.Mibs.Alarm;

/// <summary>
/// Chooses the alarms that get a trap. When a shelf of a hundred disks goes, that is its cause and a few of them.
/// </summary>
internal sealed class StormGuard(TimeProvider time)
{
    public const int MostInAWindow = 20;

    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly Queue<long> _announcedAt = new();

    private enum Rank
    {
        HoldsOthers,
        Fault,
        Unknown,
    }

    /// <summary>
    /// Causes first. What holds other things with problems is a cause, and else a kind with few problems is likelier to
    /// be one than a kind with many.
    /// </summary>
    public static List<ActiveAlarm> Order(IReadOnlyCollection<ActiveAlarm> alarms)
    {
        HashSet<string?> parents = [.. alarms.Select(alarm => alarm.Parent)];
        var countByKind = alarms.CountBy(alarm => alarm.Kind).ToDictionary();
        return
        [
            .. from alarm in alarms
               let rank = parents.Contains(alarm.Key) ? Rank.HoldsOthers
                   : alarm.Severity == Severity.Indeterminate ? Rank.Unknown
                   : Rank.Fault
               orderby rank, countByKind[alarm.Kind], alarm.Severity descending
               select alarm,
        ];
    }

    /// <summary>
    /// In a storm only fresh alarms get a trap, and past the limit only the first of a kind. The others wait until so
    /// few are left that they all fit.
    /// </summary>
    /// <param name="fresh">The keys of those that this scan has raised.</param>
    public List<ActiveAlarm> Choose(IReadOnlyCollection<ActiveAlarm> active, HashSet<string> fresh)
    {
        while (_announcedAt.TryPeek(out long oldest) && time.GetElapsedTime(oldest) >= Window)
        {
            _announcedAt.Dequeue();
        }

        List<ActiveAlarm> waiting =
            Order([.. active.Where(alarm => alarm is { IsAnnounced: false, IsAwaited: false })]);
        bool isStorm = waiting.Count > MostInAWindow - _announcedAt.Count;
        HashSet<uint> toldKinds = [.. active.Where(alarm => alarm.IsAnnounced).Select(alarm => alarm.Kind)];
        List<ActiveAlarm> chosen = [];
        foreach (ActiveAlarm alarm in waiting.Where(alarm => !isStorm || fresh.Contains(alarm.Key)))
        {
            bool isFirstOfKind = toldKinds.Add(alarm.Kind);
            if (isFirstOfKind || _announcedAt.Count < MostInAWindow)
            {
                _announcedAt.Enqueue(time.GetTimestamp());
                chosen.Add(alarm);
            }
        }

        return chosen;
    }
}

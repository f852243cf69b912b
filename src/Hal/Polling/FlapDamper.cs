using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Polling;

/// <summary>
/// A sensor at its limit can change at every poll, and each change is a trap. One that does is held at its worst until
/// it has been steady for a while. A fault is never delayed, and its reading is always the latest.
/// </summary>
internal sealed class FlapDamper(PollContext context)
{
    /// <summary>Its third fault in a row. Two can be somebody trying a part.</summary>
    private const int FlappingChanges = 5;
    private const int SteadyIntervals = 10;

    private Dictionary<(string Owner, string Part), History> _before = [], _now = [];

    /// <summary>Call it once for each scan. Parts that the last one did not have are forgotten.</summary>
    public void BeginRound()
    {
        _before.Clear();
        (_before, _now) = (_now, _before);
    }

    public List<Part> Damp(string owner, IEnumerable<Part> parts) =>
        [.. parts.Select(part => Damp((owner, part.Key), part))];

    private Part Damp((string, string) key, Part part)
    {
        History? history = _before.GetValueOrDefault(key);
        if (history is not null
            && context.Time.GetElapsedTime(history.ChangedAt) >= context.Options.Interval * SteadyIntervals)
        {
            history = history.State == HealthState.Ok
                ? null
                : history with { Changes = 1, Worst = part.Health.IsFault ? part : history.Worst };
        }

        bool isJudged = part.Health.IsFault || part.Health.State == HealthState.Ok;
        if (isJudged && part.Health.State != (history?.State ?? HealthState.Ok))
        {
            bool isWorse = history is null || part.Health.State == HealthState.Failed;
            history = new History(
                part.Health.State, context.Now, (history?.Changes ?? 0) + 1, isWorse ? part : history!.Worst);
        }

        if (history is null)
        {
            return part;
        }

        _now[key] = history;
        return !isJudged || history.Changes < FlappingChanges ? part : part with
        {
            Health = history.Worst.Health with { Reason = $"it comes and goes: {history.Worst.Health.Reason}" },
            Reading = part.Reading is null
                ? null
                : part.Reading with { IsBroken = history.Worst.Reading?.IsBroken == true },
        };
    }

    /// <param name="Changes">Since it was last steady.</param>
    private sealed record History(HealthState State, long ChangedAt, int Changes, Part Worst);
}

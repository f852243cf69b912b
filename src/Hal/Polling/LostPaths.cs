using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Polling;

/// <summary>
/// The kernel removes a path whose link is down, on SAS within seconds, which would make its unit look whole again.
/// This keeps the unit degraded until it has as many paths as before, or long enough for the change to be meant.
/// </summary>
internal sealed class LostPaths(TimeProvider time)
{
    private static readonly TimeSpan Memory = TimeSpan.FromDays(1);

    private Dictionary<string, (int Paths, long Since)> _known = [];

    public void Forget() => _known = [];

    public List<LogicalUnit> Recall(List<LogicalUnit> units)
    {
        Dictionary<string, (int, long)> known = [];
        List<LogicalUnit> judged = units.ConvertAll(unit =>
        {
            if (_known.TryGetValue(unit.Key, out (int Paths, long Since) before) && unit.Paths.Count < before.Paths && time.GetElapsedTime(before.Since) < Memory)
            {
                known[unit.Key] = before;
                Health lost = new(HealthState.Degraded, $"{before.Paths - unit.Paths.Count} of {before.Paths} paths lost and removed");
                return unit.Health.State == HealthState.Ok ? unit with { Health = lost } : unit;
            }

            known[unit.Key] = (unit.Paths.Count, time.GetTimestamp());
            return unit;
        });
        _known = known;
        return judged;
    }
}

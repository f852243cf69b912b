namespace ApplianceAgent.Hal.Polling;

internal static class Vanishing
{
    /// <summary>What has been gone for this long was meant to go.</summary>
    public static readonly TimeSpan IsMeantAfter = TimeSpan.FromDays(1);
}

/// <summary>
/// The kernel removes what has died, and what is left looks whole. This remembers each thing that has gone until it is
/// back or replaced, or for long enough that its going was meant.
/// </summary>
/// <param name="seriesOf">A new thing replaces a vanished one of its series.</param>
internal sealed class VanishedMemory<TKey, TThing>(
    TimeProvider time, Func<TThing, TKey> keyOf, Func<TThing, string> seriesOf)
    where TKey : notnull
    where TThing : class
{
    private Dictionary<TKey, Entry> _known = [];

    public TimeSpan Lifetime { get; init; } = Vanishing.IsMeantAfter;

    /// <summary>As it was when it was last there.</summary>
    public TThing? Find(TKey key) => _known.GetValueOrDefault(key).Thing;

    /// <summary>Takes one that an earlier run had seen.</summary>
    public void Add(TThing thing) => _known.TryAdd(keyOf(thing), new Entry(thing, LostAt: null));

    public void Forget(TKey key) => _known.Remove(key);

    public void ForgetAll() => _known = [];

    /// <summary>Takes this scan's things, and returns the vanished ones as they last were.</summary>
    /// <param name="isMissed">Asked of each vanished thing at each scan. One that is not missed is forgotten.</param>
    public List<TThing> Update(IEnumerable<TThing> present, Func<TThing, bool> isMissed)
    {
        Dictionary<TKey, Entry> known = new(_known.Count);
        List<string> newcomers = [];
        foreach (TThing thing in present)
        {
            TKey key = keyOf(thing);
            known[key] = new Entry(thing, LostAt: null);
            if (!_known.ContainsKey(key))
            {
                newcomers.Add(seriesOf(thing));
            }
        }

        List<TThing> vanished = [];
        foreach ((TKey key, Entry entry) in _known)
        {
            if (known.ContainsKey(key) || !isMissed(entry.Thing))
            {
                continue;
            }

            long lostAt = entry.LostAt ?? time.GetTimestamp();
            if (time.GetElapsedTime(lostAt) < Lifetime && !newcomers.Remove(seriesOf(entry.Thing)))
            {
                known[key] = entry with { LostAt = lostAt };
                vanished.Add(entry.Thing);
            }
        }

        _known = known;
        return vanished;
    }

    private readonly record struct Entry(TThing Thing, long? LostAt);
}

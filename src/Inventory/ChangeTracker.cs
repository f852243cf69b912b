namespace ApplianceAgent.Model;

/// <summary>
/// What was last known of each thing, so that an output can tell what has changed or gone. Use it from one thread.
/// </summary>
public sealed class ChangeTracker<TKey, TValue>
    where TKey : notnull
{
    private readonly Dictionary<TKey, (TValue Value, long Round)> _known = [];
    private long _round;

    /// <summary>Whether no round has ended yet. What is there at the start has not arrived.</summary>
    public bool IsFirstRound => _round == 0;

    public IEnumerable<TValue> Values => _known.Values.Select(entry => entry.Value);

    public TValue? Last(TKey key) => _known.GetValueOrDefault(key).Value;

    /// <summary>Notes the value, and returns the one before.</summary>
    /// <param name="atFirst">
    /// What a new thing is taken to have been: its value when well, so that a fault is reported once.
    /// </param>
    public TValue Note(TKey key, TValue value, TValue atFirst)
    {
        TValue before = _known.TryGetValue(key, out (TValue Value, long Round) entry) ? entry.Value : atFirst;
        Note(key, value);
        return before;
    }

    public void Note(TKey key, TValue value) => _known[key] = (value, _round);

    /// <summary>Notes the value, and returns whether it differs from the one before.</summary>
    public bool HasChanged(TKey key, TValue value, TValue atFirst) =>
        !EqualityComparer<TValue>.Default.Equals(Note(key, value, atFirst), value);

    /// <summary>
    /// Forgets and returns what has not been noted since the last call. An output that never calls it remembers what is
    /// gone, so that its return is a change.
    /// </summary>
    public List<(TKey Key, TValue Last)> EndRound()
    {
        List<(TKey, TValue)> gone = [];
        foreach ((TKey key, (TValue value, long round)) in _known)
        {
            if (round != _round)
            {
                gone.Add((key, value));
                _known.Remove(key);
            }
        }

        _round++;
        return gone;
    }
}

using System.Diagnostics;
using AgentX.Wire;

namespace AgentX.Session;

/// <summary>A region or capability that the master should hold for us, with the PDUs that add and remove it.</summary>
internal sealed record Claim(object Key, Oid Oid, AdminPdu Add, AdminPdu Remove);

/// <summary>
/// What we want the master to hold, what it does hold, and the next step from one to the other. Thread-safe.
/// </summary>
internal sealed class Claims(TimeSpan retryInterval)
{
    private readonly Lock _gate = new();
    private readonly OrderedDictionary<object, Claim> _wanted = [];
    private readonly Dictionary<object, Claim> _held = [];
    private readonly Dictionary<object, long> _refusedAt = [];

    public bool AnyRefused
    {
        get
        {
            lock (_gate)
            {
                return _refusedAt.Count > 0;
            }
        }
    }

    public void Want(Claim claim)
    {
        lock (_gate)
        {
            _wanted.TryAdd(claim.Key, claim);
        }
    }

    public void Release(object key)
    {
        lock (_gate)
        {
            _wanted.Remove(key);
            _refusedAt.Remove(key);
        }
    }

    public bool IsHeld(object key)
    {
        lock (_gate)
        {
            return _held.ContainsKey(key);
        }
    }

    /// <summary>The master forgets everything with the session.</summary>
    public void SessionEnded()
    {
        lock (_gate)
        {
            _held.Clear();
            _refusedAt.Clear();
        }
    }

    /// <summary>Takes a claim that the master holds and we no longer want.</summary>
    public Claim? TakeUnwanted()
    {
        lock (_gate)
        {
            Claim? unwanted = _held.Values.FirstOrDefault(claim => !_wanted.ContainsKey(claim.Key));
            return unwanted is not null && _held.Remove(unwanted.Key) ? unwanted : null;
        }
    }

    public Claim? NextToAdd()
    {
        lock (_gate)
        {
            return _wanted.Values.FirstOrDefault(claim => !_held.ContainsKey(claim.Key)
                && !(_refusedAt.TryGetValue(claim.Key, out long refusedAt) && Stopwatch.GetElapsedTime(refusedAt) < retryInterval));
        }
    }

    /// <summary>Notes the master's verdict, and returns whether it had refused this claim before.</summary>
    public bool Record(Claim claim, bool granted)
    {
        lock (_gate)
        {
            bool refusedBefore = _refusedAt.Remove(claim.Key);
            if (granted)
            {
                _held[claim.Key] = claim;
            }
            else if (_wanted.ContainsKey(claim.Key))
            {
                _refusedAt[claim.Key] = Stopwatch.GetTimestamp();
            }

            return refusedBefore;
        }
    }
}

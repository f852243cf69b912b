using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Polling;

/// <summary>LEDs of one shelf to turn on or off, by their bays' keys.</summary>
/// <param name="Report">Takes why it could not be done, or null.</param>
internal sealed record LocateOrder(Dictionary<string, bool> Leds, Action<string?> Report);

/// <summary>
/// Which bays' locate LEDs are wanted on, and until when. Any thread may ask; the scans carry it out.
/// </summary>
public sealed class LocateLeds(TimeProvider time, WarningLog warnings) : ILocateLeds
{
    // An LED that would not go out is tried again, but not for ever.
    private const int MaxFailures = 5;

    private readonly Lock _gate = new();
    private readonly Dictionary<(string Shelf, string Bay), Wish> _wishes = [];
    private bool _isNew;

    /// <summary>Whether any LED is lit for the agent, or still to be changed.</summary>
    public bool IsBusy
    {
        get
        {
            lock (_gate)
            {
                return _wishes.Count > 0;
            }
        }
    }

    public void Light(DiskBay bay, TimeSpan duration)
    {
        lock (_gate)
        {
            _wishes[bay.Id] = new Wish(time.GetTimestamp(), duration);
            _isNew = true;
        }
    }

    public TimeSpan? Remaining(DiskBay bay)
    {
        lock (_gate)
        {
            return _wishes.TryGetValue(bay.Id, out Wish? wish) ? RemainingOf(wish) : null;
        }
    }

    public void PutOutAll()
    {
        lock (_gate)
        {
            foreach (Wish wish in _wishes.Values)
            {
                wish.Duration = TimeSpan.Zero;
            }
        }
    }

    /// <summary>Whether a wish has come or run out since the last call.</summary>
    internal bool TakeChange()
    {
        lock (_gate)
        {
            List<Wish> ended = [.. _wishes.Values.Where(wish => !wish.HasEnded && RemainingOf(wish) == TimeSpan.Zero)];
            ended.ForEach(wish => wish.HasEnded = true);
            bool changed = _isNew || ended.Count > 0;
            _isNew = false;
            return changed;
        }
    }

    /// <summary>What is to be sent to a shelf now, if anything.</summary>
    internal LocateOrder? OrderFor(Shelf shelf)
    {
        lock (_gate)
        {
            var due = _wishes.Where(entry => entry.Key.Shelf == shelf.Key && (!entry.Value.IsLit || RemainingOf(entry.Value) == TimeSpan.Zero))
                .Select(entry => new Change(entry.Key.Bay, entry.Value, Light: RemainingOf(entry.Value) > TimeSpan.Zero)).ToList();
            return due.Count == 0
                ? null
                : new LocateOrder(
                    due.ToDictionary(change => change.Bay, change => change.Light),
                    refusal => Settle(shelf, due, refusal));
        }
    }

    private TimeSpan RemainingOf(Wish wish) =>
        TimeSpan.FromTicks(Math.Max(0, (wish.Duration - time.GetElapsedTime(wish.Since)).Ticks));

    private void Settle(Shelf shelf, List<Change> changes, string? refusal)
    {
        if (refusal is not null)
        {
            warnings.ReportAlways($"cannot change a locate LED of shelf {shelf.Name}: {refusal}");
        }

        lock (_gate)
        {
            foreach ((string bay, Wish wish, bool light) in changes.Where(change => _wishes.GetValueOrDefault((shelf.Key, change.Bay)) == change.Wish))
            {
                wish.IsLit |= light && refusal is null;
                if (refusal is null ? !light : !wish.IsLit || ++wish.Failures == MaxFailures)
                {
                    _wishes.Remove((shelf.Key, bay));
                }
            }
        }
    }

    private sealed record Change(string Bay, Wish Wish, bool Light);

    private sealed class Wish(long since, TimeSpan duration)
    {
        public long Since => since;

        public TimeSpan Duration { get; set; } = duration;

        public bool IsLit { get; set; }

        public bool HasEnded { get; set; }

        public int Failures { get; set; }
    }
}

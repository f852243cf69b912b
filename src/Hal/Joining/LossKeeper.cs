using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Joining;

/// <summary>Lists the losses, and carries on those of an earlier run.</summary>
internal sealed class LossKeeper(TimeProvider time, MissingDisks missingDisks)
{
    private const string PathsOf = "paths of ";

    private List<Loss> _carried = [];
    private Dictionary<string, DateTimeOffset> _since = [];

    public void Carry(IEnumerable<Loss> earlier)
    {
        _carried = [.. earlier.DistinctBy(loss => loss.Thing.Key)];
        _since = _carried.ToDictionary(loss => loss.Thing.Key, loss => loss.Since);
    }

    /// <summary>Once the shelves and pools are read, they decide whether a disk is still missed.</summary>
    public List<Loss> HandOverDisks()
    {
        List<Loss> disks = _carried.FindAll(loss => loss.Disk is not null);
        _carried.RemoveAll(disks.Contains);
        return disks;
    }

    /// <summary>The components, with the earlier losses that have not been made good.</summary>
    public List<Component> Apply(List<Component> wholes, IReadOnlyList<LogicalUnit> units)
    {
        if (_carried.Count == 0)
        {
            return wholes;
        }

        List<Component> all = [.. Inventory.WithParts(wholes)];
        _carried.RemoveAll(loss => IsBack(loss, all) || IsMeant(loss));
        _carried = [.. _carried.GroupBy(loss => loss.Series).SelectMany(NotReplaced)];

        List<MissingThing> lost = _carried.ConvertAll(loss => loss.Thing);
        var lostPaths = lost.Where(IsAboutPath).ToDictionary(thing => thing.Key, thing => thing.Health);
        return [.. wholes.Select(WithLostPath), .. lost.Where(thing => !IsAboutPath(thing))];

        IEnumerable<Loss> NotReplaced(IGrouping<string, Loss> series) =>
            IsAboutPath(series.First().Thing)
                ? series.Where(loss => CountPresent(series.Key, all, units) < loss.Whole)
                : series.Take(series.Max(loss => loss.Whole) - CountPresent(series.Key, all, units));

        Component WithLostPath(Component whole) =>
            whole.Health.State == HealthState.Ok && lostPaths.TryGetValue(whole.Key, out Health health)
                ? whole with { Health = health }
                : whole;
    }

    /// <summary>What the next run must be told.</summary>
    /// <param name="vanished">What this run has seen go, as it last was.</param>
    public List<Loss> Update(Inventory inventory, List<Component> vanished)
    {
        List<Loss> losses = [.. _carried];
        foreach (Component thing in inventory.Components.Where(IsLoss).ExceptBy(KeysOf(_carried), thing => thing.Key))
        {
            string series = vanished.Find(last => last.Key == thing.Key)?.Series ?? SeriesOfOwn(thing);
            int lost = Math.Max(1, vanished.Count(last => last.Series == series));
            int whole = CountPresent(series, inventory.Components, inventory.Units) + lost;
            DateTimeOffset since = _since.GetValueOrDefault(thing.Key, time.GetUtcNow());
            losses.Add(new Loss(MissingThing.Of(thing, thing.Health), series, whole, since)
            {
                Disk = thing is Disk { IsGone: true } disk ? missingDisks.Describe(disk) : null,
            });
        }

        _since = losses.ToDictionary(loss => loss.Thing.Key, loss => loss.Since);
        return losses;
    }

    private static IEnumerable<string> KeysOf(List<Loss> losses) => losses.Select(loss => loss.Thing.Key);

    private static bool IsLoss(Component thing) => thing is MissingThing or Disk { IsGone: true } || IsAboutPath(thing);

    private static bool IsAboutPath(Component thing) => thing.Health.Cause == HealthCause.PathRemoved;

    private static bool IsBack(Loss loss, List<Component> all) =>
        !IsAboutPath(loss.Thing) && all.Exists(component => component.Key == loss.Thing.Key);

    /// <summary>A shelf's modules may be units of their own, so the paths to all enclosures count for it.</summary>
    private static string SeriesOfOwn(Component thing) =>
        !IsAboutPath(thing) ? thing.Key : PathsOf + (thing is Shelf ? $"{DeviceType.Enclosure}" : thing.Key);

    private static int CountPresent(string series, IEnumerable<Component> all, IReadOnlyList<LogicalUnit> units)
    {
        if (!series.StartsWith(PathsOf, StringComparison.Ordinal))
        {
            return all.Count(each => each.Series == series && each is not Disk { IsGone: true });
        }

        string owner = series[PathsOf.Length..];
        return units.Where(unit => unit.Key == owner || $"{unit.Identity.Type}" == owner).Sum(unit => unit.Paths.Count);
    }

    private bool IsMeant(Loss loss) => loss.Disk is null && time.GetUtcNow() - loss.Since >= Vanishing.IsMeantAfter;
}

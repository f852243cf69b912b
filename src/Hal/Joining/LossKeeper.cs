using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Joining;

/// <summary>Lists the losses, and carries on those of an earlier run: a restart repairs nothing.</summary>
internal sealed class LossKeeper(TimeProvider time)
{
    private List<Loss> _carried = [];
    private Dictionary<string, DateTimeOffset> _since = [];

    public void Carry(IEnumerable<Loss> earlier)
    {
        _carried = [.. earlier.DistinctBy(loss => loss.Thing.Key)];
        _since = _carried.ToDictionary(loss => loss.Thing.Key, loss => loss.Since);
    }

    /// <summary>The components, with the earlier losses that have not been made good.</summary>
    public List<Component> Apply(List<Component> wholes, IReadOnlyList<LogicalUnit> units)
    {
        if (_carried.Count == 0)
        {
            return wholes;
        }

        List<Component> all = [.. Inventory.WithParts(wholes)];
        _carried.RemoveAll(loss => IsOver(loss, all, units));
        var lostPaths = _carried.Select(loss => loss.Thing).Where(IsAboutPath).ToDictionary(thing => thing.Key, thing => thing.Health);
        return
        [
            .. wholes.Select(whole => whole.Health.State == HealthState.Ok && lostPaths.TryGetValue(whole.Key, out Health lost) ? whole with { Health = lost } : whole),
            .. _carried.Select(loss => loss.Thing).Where(thing => !IsAboutPath(thing)),
        ];
    }

    /// <summary>What the next run must be told.</summary>
    public List<Loss> List(Inventory inventory)
    {
        IEnumerable<Loss> fresh =
            from thing in inventory.Components
            where thing is MissingThing or Disk { IsGone: true } || IsAboutPath(thing)
            let since = _since.GetValueOrDefault(thing.Key, time.GetUtcNow())
            select new Loss(MissingThing.Of(thing, thing.Health), CountSurvivors(thing, inventory.Components, inventory.Units), since);
        List<Loss> losses = [.. _carried.Concat(fresh).DistinctBy(loss => loss.Thing.Key)];
        _since = losses.ToDictionary(loss => loss.Thing.Key, loss => loss.Since);
        return losses;
    }

    private static bool IsAboutPath(Component thing) => thing.Health.Cause == HealthCause.PathRemoved;

    private static int CountSurvivors(Component lost, IEnumerable<Component> all, IReadOnlyList<LogicalUnit> units)
    {
        if (!IsAboutPath(lost))
        {
            return all.Count(each => each.Kind == lost.Kind && each.Parent == lost.Parent && each is not (MissingThing or Disk { IsGone: true }));
        }

        // A shelf's modules may be units of their own.
        bool isShelf = lost.Kind == ComponentKind.Shelf;
        return units.Where(unit => isShelf ? unit.Identity.Type == DeviceType.Enclosure : unit.Key == lost.Key).Sum(unit => unit.Paths.Count);
    }

    private bool IsOver(Loss loss, List<Component> all, IReadOnlyList<LogicalUnit> units)
    {
        bool isBack = !IsAboutPath(loss.Thing) && all.Exists(component => component.Key == loss.Thing.Key);
        bool isReplaced = CountSurvivors(loss.Thing, all, units) > loss.Survivors;
        return isBack || isReplaced || time.GetUtcNow() - loss.Since >= Vanishing.IsMeantAfter;
    }
}

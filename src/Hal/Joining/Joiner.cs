using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scanning;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Joining;

/// <summary>Makes one inventory of the kinds' reports.</summary>
internal sealed class Joiner(TimeProvider time)
{
    private static readonly Health Vanished = new(HealthState.Degraded, "it has vanished", HealthCause.NoContact);

    private readonly StorageJoiner _storage = new(time);
    private readonly LossKeeper _losses = new(time);
    private readonly VanishedMemory<string, Component> _vanished = new(time, thing => thing.Key, thing => thing.Series!);

    public void CarryLosses(IEnumerable<Loss> earlier) => _losses.Carry(earlier);

    public void ForgetVanished()
    {
        _vanished.ForgetAll();
        _losses.Carry([]);
    }

    public Inventory Join(ScsiView scsi, List<KindReport> reports)
    {
        List<Component> found = [.. reports.SelectMany(report => report.Components)];
        List<Component> joined = _losses.Apply(TargetJoiner.Join(_storage.Join(found, scsi.Units)), scsi.Units);

        Dictionary<string, Health> verdicts = UnitVerdicts(scsi, reports, joined);
        List<LogicalUnit> units = [.. scsi.Units.Select(unit => verdicts.TryGetValue(unit.Key, out Health verdict) ? unit with { Health = verdict } : unit)];

        // A unit that a kind has read and found working, such as a shelf's module, is told of by that kind's components.
        HashSet<string> keys = [.. joined.Select(component => component.Key)];
        IEnumerable<LogicalUnit> untold = units.Where(unit => !keys.Contains(unit.Key) && !(verdicts.ContainsKey(unit.Key) && unit.Health.IsWorking));

        List<Component> wholes = [.. joined, .. untold.Select(unit => new OtherDevice(unit)), .. RecallVanished(joined, keys)];
        bool isSettled = !reports.Exists(report => report.IsUnsettled);
        Inventory inventory = new(wholes, isSettled) { Adapters = scsi.Adapters, Units = units };
        return inventory with { Losses = _losses.List(inventory) };
    }

    private static Dictionary<string, Health> UnitVerdicts(ScsiView scsi, List<KindReport> reports, List<Component> joined)
    {
        Dictionary<string, Health> verdicts = [];
        foreach ((string unitKey, Health health) in reports.SelectMany(report => report.UnitVerdicts))
        {
            verdicts[unitKey] = health;
        }

        // What the paths say against a unit is newer than anything that was read over them.
        foreach (LogicalUnit unit in scsi.Units.Where(unit => !unit.Health.IsWorking))
        {
            verdicts.Remove(unit.Key);
        }

        // A disk that cannot tell its health still answers as a unit.
        foreach (Disk disk in joined.OfType<Disk>().Where(disk => disk.Health.IsFault))
        {
            verdicts[disk.Key] = disk.Health;
        }

        return verdicts;
    }

    /// <summary>A part is missed only while its whole is there.</summary>
    private IEnumerable<MissingThing> RecallVanished(List<Component> wholes, HashSet<string> keys)
    {
        IEnumerable<Component> missable = Inventory.WithParts(wholes).Where(component => component.Series is not null);
        List<Component> vanished = _vanished.Recall(missable, thing => thing.IsNeeded && (thing.Parent is null || keys.Contains(thing.Parent)));
        return vanished.Select(thing => MissingThing.Of(thing, Vanished));
    }
}

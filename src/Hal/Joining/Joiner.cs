using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scanning;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Joining;

/// <summary>Makes one inventory of the kinds' reports.</summary>
internal sealed class Joiner
{
    private static readonly Health Vanished = new(HealthState.Degraded, "it has vanished", HealthCause.NoContact);

    private readonly Notebook _notes;
    private readonly MissingDisks _missingDisks;
    private readonly StorageJoiner _storage;
    private readonly LossKeeper _losses;
    private readonly VanishedMemory<string, Component> _vanished;

    public Joiner(TimeProvider time, Notebook notes)
    {
        _notes = notes;
        _missingDisks = new MissingDisks(time);
        _storage = new StorageJoiner(_missingDisks, notes);
        _losses = new LossKeeper(time, _missingDisks);
        _vanished = new(time, thing => thing.Key, thing => thing.Series!);
    }

    /// <summary>Forgets all that has vanished, and knows only this of the past.</summary>
    public void StartWith(Recollection earlier)
    {
        _vanished.ForgetAll();
        _missingDisks.ForgetAll();
        _storage.JoinAnew();
        _losses.Carry(earlier.Losses);
        _notes.StartWith(earlier.Notes);
    }

    public Inventory Join(ScsiView scsi, List<KindReport> reports)
    {
        bool isSettled = !reports.Exists(report => report.IsUnsettled);
        ILookup<string, DiskRemark> remarks = reports.SelectMany(each => each.Remarks).ToLookup(each => each.DiskKey);
        List<Component> found = [.. reports.SelectMany(report => report.Components).Select(WithRemarks)];
        List<Component> joined = _storage.Join(found, scsi.Units, isSettled ? _losses.HandOverDisks() : [], isSettled);
        joined = _losses.Apply(TargetJoiner.Join(joined), scsi.Units);

        Dictionary<string, Health> verdicts = UnitVerdicts(scsi, reports, joined);
        List<LogicalUnit> units = [.. scsi.Units.Select(WithVerdict)];
        HashSet<string> keys = new(joined.Count);
        joined.ForEach(component => keys.Add(component.Key));
        IEnumerable<OtherDevice> others = units.Where(unit => !IsToldOf(unit)).Select(unit => new OtherDevice(unit));

        List<Component> vanished = UpdateVanished(joined, keys);
        List<Component> wholes = [.. joined, .. others, .. vanished.Select(last => MissingThing.Of(last, Vanished))];
        Inventory inventory = new(wholes, isSettled) { Adapters = scsi.Adapters, Units = units };
        return inventory with { Recollection = new Recollection(_losses.Update(inventory, vanished), _notes.All) };

        Component WithRemarks(Component component) => component is Disk disk && remarks.Contains(disk.Key)
            ? ControllerJoiner.WithRemarks(disk, remarks[disk.Key])
            : component;

        LogicalUnit WithVerdict(LogicalUnit unit) =>
            verdicts.TryGetValue(unit.Key, out Health verdict) ? unit with { Health = verdict } : unit;

        // A shelf speaks for its modules, as long as they work.
        bool IsToldOf(LogicalUnit unit) =>
            keys.Contains(unit.Key) || (verdicts.ContainsKey(unit.Key) && unit.Health.IsWorking);
    }

    private static Dictionary<string, Health> UnitVerdicts(
        ScsiView scsi, List<KindReport> reports, List<Component> joined)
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
    private List<Component> UpdateVanished(List<Component> wholes, HashSet<string> keys)
    {
        IEnumerable<Component> missable = Inventory.WithParts(wholes).Where(component => component.Series is not null);
        return _vanished.Update(
            missable, thing => thing.IsNeeded && (thing.Parent is null || keys.Contains(thing.Parent)));
    }
}

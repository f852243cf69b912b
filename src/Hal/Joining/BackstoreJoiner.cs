using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Joining;

/// <summary>Judges LIO's backstores by what they export. LIO itself keeps no state of that.</summary>
internal static class BackstoreJoiner
{
    public static LioTarget Join(LioTarget target, StackJudge devices, IReadOnlyList<LogicalUnit> units)
    {
        Dictionary<ScsiAddress, Health>? paths = null;
        List<Backstore> judged = [.. target.Backstores.Select(Judge)];
        return Likeness.HaveSameItems(target.Backstores, judged) ? target : target with { Backstores = judged };

        Backstore Judge(Backstore store) => store switch
        {
            { Health.State: not HealthState.Ok } => store,
            { Backing: { } device } => WithHealth(store, devices.Judge(device)),
            { PassesTo: { } address } => WithHealth(store, OfPath(address)),
            _ => store,
        };

        // pscsi uses just this path, whatever others its unit has.
        Health OfPath(ScsiAddress address)
        {
            paths ??= units.SelectMany(unit => unit.Paths).ToDictionary(path => path.Address, path => path.Health);
            Health path = paths.GetValueOrDefault(address, Health.Ok);
            bool isLost = path.State == HealthState.Failed || StackJudge.IsInDoubt(path);
            return isLost ? path with { Reason = $"at SCSI {address}, {path.Reason}" } : Health.Ok;
        }
    }

    private static Backstore WithHealth(Backstore store, Health health) =>
        health == store.Health ? store : store with { Health = health };
}

using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Enclosures;

/// <summary>
/// Tells whether two modules show different bays, by one view of the disks. In doubt they show the same.
/// </summary>
internal sealed class BayComparer(ScsiView scsi)
{
    private Dictionary<(uint Host, ScsiName Address), string>? _serials;

    public ScsiView Scsi => scsi;

    public bool Differ(ShelfModule one, ShelfModule other) =>
        HaveOtherNumbers(one, other) || HoldOtherDisks(one, other);

    /// <summary>Without page 0Ah a module's bays are only counted, and its numbers say nothing.</summary>
    private static bool HaveOtherNumbers(ShelfModule one, ShelfModule other)
    {
        return HasDetail(one) && HasDetail(other) && !NumbersOf(one).Intersect(NumbersOf(other)).Any();

        static bool HasDetail(ShelfModule module) => module.Bays.Any(bay => bay.Addresses is not null);

        static IEnumerable<int> NumbersOf(ShelfModule module) => module.Bays.Select(bay => bay.Number);
    }

    /// <summary>
    /// A disk has another address on each side, so the disks are compared. One bay that agrees settles it, as the two
    /// readings may lie before and after a swap.
    /// </summary>
    private bool HoldOtherDisks(ShelfModule one, ShelfModule other)
    {
        var others = other.Bays.ToDictionary(bay => bay.Key);
        bool hasConflict = false;
        foreach (Part bay in one.Bays)
        {
            string? first = SerialIn(one, bay);
            string? second = SerialIn(other, others.GetValueOrDefault(bay.Key));
            if (first is not null && first == second)
            {
                return false;
            }

            hasConflict |= first is not null && second is not null;
        }

        return hasConflict;
    }

    private string? SerialIn(ShelfModule module, Part? bay)
    {
        _serials ??= ListSerials();
        return bay?.Addresses?
            .Select(address => _serials.GetValueOrDefault((module.Host, address)))
            .FirstOrDefault(serial => serial is not null);
    }

    private Dictionary<(uint Host, ScsiName Address), string> ListSerials()
    {
        Dictionary<(uint Host, ScsiName Address), string> serials = [];
        foreach (RemoteTarget target in scsi.Adapters.SelectMany(adapter => adapter.Targets))
        {
            // A disk with two actuators has two LUNs, and the first speaks for it.
            if (target.Paths is not [{ Identity: { IsDisk: true, Serial: { } serial } } path, ..])
            {
                continue;
            }

            ScsiName? ownPort = path.Identity.Best(Association.TargetPort)?.AsName();
            foreach (ScsiName name in new[] { target.Port.Name, ownPort, path.Identity.Name }.OfType<ScsiName>())
            {
                serials[(path.Address.Host, name)] = serial;
            }
        }

        return serials;
    }
}

using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Enclosures;

/// <summary>One path to an enclosure, and what it last showed.</summary>
internal sealed record ShelfModule(ShelfProbe Probe, ShelfView View, string UnitKey, uint Host)
{
    public IEnumerable<Part> Bays => View.Parts.Where(part => part.Kind == PartKind.Bay);
}

/// <summary>
/// Says which modules are one shelf: those that give one logical identifier, unless they serve different bays, as do
/// the halves of a split backplane, and enclosures whose maker gave them all the same.
/// </summary>
internal sealed class ShelfKeys
{
    // What told two halves apart may go, as when their disks are pulled.
    private Dictionary<ShelfProbe, string> _halves = [];
    private BayComparer? _comparer;

    public Dictionary<ShelfProbe, string> Assign(List<ShelfModule> modules, ScsiView scsi)
    {
        BayComparer comparer = _comparer = _comparer?.Scsi == scsi ? _comparer : new BayComparer(scsi);
        Dictionary<ShelfProbe, string> keys = [];
        Dictionary<ShelfProbe, string> halves = [];
        foreach (IGrouping<string, ShelfModule> namesakes in modules.GroupBy(SharedKeyOf))
        {
            List<Side> sides = Split(namesakes, comparer);
            UniqueKeys taken = new();
            foreach (Side side in sides)
            {
                bool isHalf = sides.Count > 1 || side.Key is not null;
                string key = isHalf ? taken.Take(side.Key ?? HalfKeyOf(namesakes.Key, side.Modules)) : namesakes.Key;
                foreach (ShelfModule module in side.Modules)
                {
                    keys[module.Probe] = key;
                    if (isHalf)
                    {
                        halves[module.Probe] = key;
                    }
                }
            }
        }

        _halves = halves;
        return keys;
    }

    /// <summary>A locally assigned identifier need not be unique: every AHCI controller's has the same.</summary>
    private static string SharedKeyOf(ShelfModule module) =>
        module.View.Configuration.LogicalId is { Octets.Span: not [>= 0x30 and <= 0x3F, ..] } id
            ? $"shelf {id}"
            : $"shelf of {module.UnitKey}";

    private static string HalfKeyOf(string sharedKey, List<ShelfModule> modules)
    {
        string unitKey = modules.Select(module => module.UnitKey).Order(StringComparer.Ordinal).First();
        int firstBay = modules[0].Bays.Select(bay => bay.Number).DefaultIfEmpty().Min();
        return $"{sharedKey} of {unitKey} from bay {firstBay}";
    }

    private List<Side> Split(IEnumerable<ShelfModule> namesakes, BayComparer comparer)
    {
        List<Side> sides =
        [
            .. from module in namesakes
               where _halves.ContainsKey(module.Probe)
               group module by _halves[module.Probe] into half
               select new Side(half.Key, [.. half]),
        ];
        foreach (ShelfModule module in namesakes.Where(module => !_halves.ContainsKey(module.Probe)))
        {
            if (sides.Find(side => !side.Modules.Exists(other => comparer.Differ(module, other))) is { } same)
            {
                same.Modules.Add(module);
            }
            else
            {
                sides.Add(new Side(Key: null, [module]));
            }
        }

        return sides;
    }

    /// <param name="Key">Null unless it was a half before.</param>
    private sealed record Side(string? Key, List<ShelfModule> Modules);
}

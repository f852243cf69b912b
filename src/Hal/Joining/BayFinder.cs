using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Joining;

/// <summary>Ties disks to bays by their ports' addresses, for one scan.</summary>
internal sealed class BayFinder
{
    private static readonly Health Gone =
        new(HealthState.Unknown, "its enclosure services are gone", HealthCause.NoContact);

    private readonly Dictionary<(string Shelf, string Bay), DiskBay> _byKey;
    private readonly ILookup<ScsiName, DiskBay> _byAddress;
    private readonly Dictionary<string, Shelf> _shelves;
    private readonly List<Shelf> _earlier;

    /// <param name="earlier">The shelves of the last inventory.</param>
    public BayFinder(List<Shelf> shelves, List<Shelf> earlier)
    {
        _earlier = earlier;
        _shelves = shelves.ToDictionary(shelf => shelf.Key);
        _byKey = shelves.SelectMany(BaysOf).ToDictionary(bay => bay.Id);
        _byAddress = _byKey.Values
            .SelectMany(bay => (bay.Bay.Addresses ?? []).Distinct(), (bay, address) => (bay, address))
            .ToLookup(tie => tie.address, tie => tie.bay);
    }

    /// <summary>The shelves that are gone but still hold a disk.</summary>
    public List<Shelf> GoneShelves { get; } = [];

    /// <summary>Whether a disk would find the same bay in both, whatever their sensors read.</summary>
    public static bool HaveSameBays(Shelf earlier, Shelf now) =>
        ShelfFacts.Of(earlier) == ShelfFacts.Of(now)
        && Likeness.HaveEqualItems(earlier.Hosts, now.Hosts)
        && earlier.Parts.Where(IsBay).SequenceEqual(now.Parts.Where(IsBay));

    public IReadOnlyList<uint> HostsOf(DiskBay bay) => _shelves[bay.Shelf.Key].Hosts;

    /// <summary>
    /// A disk that dies takes its address off the shelf's page, so it keeps its last bay until another disk shows
    /// there.
    /// </summary>
    /// <param name="claimed">The bays that show one of its addresses.</param>
    public DiskBay? Find(IEnumerable<DiskBay> claimed, DiskBay? last)
    {
        DiskBay? named = null;
        bool isAmbiguous = false;
        foreach (DiskBay bay in claimed)
        {
            isAmbiguous |= named is not null && named.Id != bay.Id;
            named = bay;
        }

        if (named is not null && !isAmbiguous)
        {
            return named;
        }

        return last is not null && Renew(last) is { Bay.Addresses: null or [] } vacant ? vacant : null;
    }

    public IEnumerable<DiskBay> Showing(ScsiName address) => _byAddress[address];

    /// <summary>The same bay in this scan's shelves; null if its shelf is gone or has it no more.</summary>
    public DiskBay? Current(DiskBay bay) => _byKey.GetValueOrDefault(bay.Id);

    public DiskBay? WithId((string Shelf, string Bay) id) => _byKey.GetValueOrDefault(id);

    private static bool IsBay(Part part) => part.Kind == PartKind.Bay;

    private static IEnumerable<DiskBay> BaysOf(Shelf shelf)
    {
        var facts = ShelfFacts.Of(shelf);
        return shelf.Parts.Where(IsBay).Select((bay, position) => new DiskBay(facts, bay, position));
    }

    /// <summary>
    /// Disks go on working when their shelf's enclosure services are gone. Then the shelf stays, with nothing known of
    /// it.
    /// </summary>
    private DiskBay? Renew(DiskBay bay)
    {
        string key = bay.Shelf.Key;
        if (!_shelves.ContainsKey(key) && _earlier.Find(shelf => shelf.Key == key) is { } last)
        {
            Shelf shelf = _shelves[key] = last.Health == Gone ? last : last with
            {
                Health = Gone,
                Parts = [.. last.Parts.Select(part => part.Forget(Gone.Reason) with { Addresses = null })],
                MayLocate = false,
            };
            GoneShelves.Add(shelf);
            foreach (DiskBay remembered in BaysOf(shelf))
            {
                _byKey[(shelf.Key, remembered.Bay.Key)] = remembered;
            }
        }

        return Current(bay);
    }
}

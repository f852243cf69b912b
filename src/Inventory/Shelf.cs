namespace ApplianceAgent.Model;

/// <summary>An SES enclosure, however many I/O modules and paths lead to it.</summary>
/// <param name="Key">From its logical identifier, which all of its modules share, and more if others do too.</param>
/// <param name="Health">Whether it can be read: degraded if only over some of its paths.</param>
public sealed record Shelf(
    string Key, DeviceIdentity Identity, ScsiName? LogicalId, Transport Transport, Health Health, IReadOnlyList<Part> Parts, Sampling Sampling)
    : Component(ComponentKind.Shelf, Key, Health)
{
    /// <summary>The most that a trap has room for.</summary>
    private const int NameLength = 32;

    /// <summary>Its product, and as much as tells it from its like.</summary>
    public override string Name { get; } = NameOf(Identity.Product, Identity.Serial ?? LogicalId?.ToString());

    /// <summary>Whether the settings let its locate LEDs be lit.</summary>
    public bool MayLocate { get; init; }

    /// <summary>The SCSI hosts over which it is reached.</summary>
    public IReadOnlyList<uint> Hosts { get; init; } = [];

    /// <summary>The keys of the bays that hold a known disk, whose health has its bay's in it.</summary>
    public IReadOnlyCollection<string> OccupiedBays { get; init; } = [];

    public override string Place => $"shelf {Name}";

    public override string Series => "shelves";

    public override IEnumerable<Component> ListParts() =>
        from part in Parts
        where part.IsInstalled && !OccupiedBays.Contains(part.Key)
        select new InstalledPart(this, part);

    public override Component Unread(Health why) =>
        this with { Health = why, Parts = [.. Parts.Select(part => part.Forget(why.Reason))], MayLocate = false };

    private static string NameOf(string? product, string? number)
    {
        number = number?[Math.Max(0, number.Length - NameLength)..];
        int room = Math.Max(0, NameLength - (number?.Length + 1 ?? 0));
        product ??= "shelf";
        return $"{product[..Math.Min(product.Length, room)].TrimEnd()} {number}".Trim();
    }
}

/// <summary>
/// What a disk needs to know of its shelf. It holds no reading, so it stays the same from scan to scan.
/// </summary>
public sealed record ShelfFacts(string Key, string Place, int BayCount, bool MayLocate)
{
    public static ShelfFacts Of(Shelf shelf) =>
        new(shelf.Key, shelf.Place, shelf.Parts.Count(part => part.Kind == PartKind.Bay), shelf.MayLocate);
}

/// <summary>A secondary subenclosure: a drawer, or a module with elements of its own.</summary>
public sealed record SubEnclosure(int Number, string? Vendor, string? Product, string? Revision)
{
    public string Name => $"sub-enclosure {Number}";
}

/// <param name="Position">
/// Among all of the shelf's bays, from 0. The bay's own number may start at 1, or again in each drawer.
/// </param>
public sealed record DiskBay(ShelfFacts Shelf, Part Bay, int Position)
{
    /// <summary>The same from scan to scan.</summary>
    public (string Shelf, string Bay) Id => (Shelf.Key, Bay.Key);

    public override string ToString()
    {
        string drawer = Bay.Within is { } within ? $"{within.Name}, " : "";
        string number = $"bay {Bay.Number}";
        string label = Bay.Name == number ? "" : $" ({Bay.Name})";
        return $"{Shelf.Place}, {drawer}{number}{label}";
    }
}

namespace ApplianceAgent.Model;

/// <summary>An SES enclosure, however many I/O modules and paths lead to it.</summary>
/// <param name="Key">From its logical identifier, which all of its modules share.</param>
/// <param name="Contact">Whether it can be read: degraded if only over some of its paths.</param>
public sealed record Shelf(string Key, DeviceIdentity Identity, ScsiName? LogicalId, Transport Transport, Health Contact, IReadOnlyList<Part> Parts, Sampling Sampling)
{
    /// <summary>The most that a trap has room for.</summary>
    private const int NameLength = 32;

    /// <summary>Its product, and as much as tells it from its like.</summary>
    public string Name { get; } = NameOf(Identity.Product, Identity.Serial ?? LogicalId?.ToString());

    /// <summary>Whether the settings let its locate LEDs be lit.</summary>
    public bool MayLocate { get; init; }

    /// <summary>A shelf goes on serving with a failed part, so that degrades it.</summary>
    public Health Health => Health.Worst(Parts.Select(part => part.Fault.AtMostDegraded).Prepend(Contact));

    private static string NameOf(string? product, string? number)
    {
        number = number?[Math.Max(0, number.Length - NameLength)..];
        int room = Math.Max(0, NameLength - (number?.Length + 1 ?? 0));
        product ??= "shelf";
        return $"{product[..Math.Min(product.Length, room)].TrimEnd()} {number}".Trim();
    }
}

/// <summary>A secondary subenclosure: a drawer, or a module with elements of its own.</summary>
public sealed record SubEnclosure(int Number, string? Vendor, string? Product, string? Revision)
{
    public string Name => $"sub-enclosure {Number}";
}

/// <param name="Position">Among all of the shelf's bays, from 0. The bay's own number may start at 1, or again in each drawer.</param>
public sealed record DiskBay(Shelf Shelf, Part Bay, int Position)
{
    public override string ToString() =>
        $"shelf {Shelf.Name}, {(Bay.Within is { } drawer ? $"{drawer.Name}, " : "")}bay {Bay.Number}{(Bay.Name == $"bay {Bay.Number}" ? "" : $" ({Bay.Name})")}";
}

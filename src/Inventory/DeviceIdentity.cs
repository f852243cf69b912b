namespace ApplianceAgent.Model;

/// <summary>INQUIRY's peripheral device type. Other values occur.</summary>
public enum DeviceType : byte
{
    Disk = 0x00,
    Tape = 0x01,
    Changer = 0x08,
    Controller = 0x0C,
    Enclosure = 0x0D,
    ZonedDisk = 0x14,
}

/// <summary>What INQUIRY and its VPD pages say that a unit is.</summary>
public sealed record DeviceIdentity(
    DeviceType? Type,
    string? Vendor,
    string? Product,
    string? Revision,
    string? Serial,
    IReadOnlyList<Designator> Designators)
{
    /// <summary>What every SCSI-to-ATA translator gives as the vendor (SAT, 8.1.2).</summary>
    private const string AtaVendor = "ATA";

    /// <summary>
    /// The first eight bytes of its INQUIRY data, with its version and capabilities, the first the most significant.
    /// </summary>
    public ulong? InquiryHeader { get; init; }

    public bool IsDisk => Type is DeviceType.Disk or DeviceType.ZonedDisk;

    /// <summary>The vendor and product, as on a label.</summary>
    public string Model => $"{(IsAta ? "" : Vendor)} {Product}".Trim();

    /// <summary>The best of the unit's own names.</summary>
    public ScsiName? Name => Best(Association.LogicalUnit)?.AsName();

    /// <summary>Every name that the unit gives for the target device that it is in.</summary>
    public IEnumerable<ScsiName> TargetDeviceNames =>
        Designators
            .Where(designator => designator.Association == Association.TargetDevice)
            .Select(designator => designator.AsName())
            .OfType<ScsiName>();

    public bool IsAta => Vendor == AtaVendor;

    public bool Equals(DeviceIdentity? other) =>
        ReferenceEquals(this, other)
        || (other is not null
            && (Type, Vendor, Product, Revision) == (other.Type, other.Vendor, other.Product, other.Revision)
            && (Serial, InquiryHeader) == (other.Serial, other.InquiryHeader)
            && HasDesignatorsOf(other));

    public override int GetHashCode() => HashCode.Combine(Product, Serial);

    public override string ToString() => $"{Model} {Serial}".Trim();

    public Designator? Best(Association association)
    {
        // Each scan asks this several times of each path, so it is a plain loop.
        Designator? best = null;
        for (int i = 0; i < Designators.Count; i++)
        {
            Designator next = Designators[i];
            best = next.Association == association && next.Rank > (best?.Rank ?? 0) && next.AsName() is not null
                ? next
                : best;
        }

        return best;
    }

    /// <summary>A designator's own equality leaves out its protocol.</summary>
    private bool HasDesignatorsOf(DeviceIdentity other)
    {
        bool hasAll = Designators.Count == other.Designators.Count;
        for (int i = 0; hasAll && i < Designators.Count; i++)
        {
            hasAll = Designators[i] == other.Designators[i] && Designators[i].Protocol == other.Designators[i].Protocol;
        }

        return hasAll;
    }
}

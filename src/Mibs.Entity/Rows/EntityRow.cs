using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Entity.EntityMib;

namespace ApplianceAgent.Mibs.Entity;

/// <summary>One physical thing.</summary>
/// <param name="Position">Among its like within its parent; -1 if it has no such place.</param>
/// <param name="Health">Its own, without that of what it contains.</param>
internal sealed record EntityRow(
    uint Index, EntityRow? Parent, EntPhysicalClassValue Class, int Position, string Name, Health Health)
{
    /// <summary>Its component's key, if it stands for one.</summary>
    public string? Key { get; init; }

    /// <summary>Null where the name says it all.</summary>
    public string? Description { get; init; }

    public DeviceIdentity? Identity { get; init; }

    public MachineDetails? Machine { get; init; }

    public Reading? Reading { get; init; }

    public Sampling Sampling { get; init; }

    public bool IsEmptyBay { get; init; }

    public bool IsSpare { get; init; }

    public bool IsReplaceable => Class is EntPhysicalClassValue.Chassis or EntPhysicalClassValue.StorageDrive or EntPhysicalClassValue.Fan
        or EntPhysicalClassValue.PowerSupply or EntPhysicalClassValue.Module;
}

/// <summary>What only the machine itself has.</summary>
internal sealed record MachineDetails(string? HardwareRevision, string? Kernel, Guid? Uuid)
{
    public byte[] UuidOctets { get; } = Uuid?.ToByteArray(bigEndian: true) ?? [];

    public bool Equals(MachineDetails? other) =>
        other is not null && (HardwareRevision, Kernel, Uuid) == (other.HardwareRevision, other.Kernel, other.Uuid);

    public override int GetHashCode() => HashCode.Combine(HardwareRevision, Kernel, Uuid);
}

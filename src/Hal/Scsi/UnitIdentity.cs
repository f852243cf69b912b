using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>
/// What makes two paths one unit, and a unit the same after a reboot: its name and serial number together. A serial
/// number alone would fuse the halves of a dual-actuator disk, and some targets give many units one name.
/// </summary>
internal readonly record struct UnitIdentity(string? Name, string? Serial, string? Model)
{
    public bool IsComplete => Name is not null && Serial is not null;

    /// <summary>
    /// Stored with every index, so its form must never change. Null if only the path can tell the unit.
    /// </summary>
    public string? Key { get; } = (Name, Serial) switch
    {
        (null, null) => null,
        (null, _) => $"model {Model} serial {Serial}",
        (_, null) => $"name {Name}",
        _ => $"name {Name} serial {Serial}",
    };

    /// <summary>The identity after a new reading. One that says less, but nothing different, changes nothing.</summary>
    public UnitIdentity After(IdentityReading reading)
    {
        DeviceIdentity device = reading.Identity;

        // Bridges without a serial number give zeros.
        string? name = device.Name?.ToString();
        string? serial = device.Serial?.Trim('0').Length > 0 ? device.Serial : null;
        string? model = device.Product is null ? null : device.Model;
        return Key is not null && Covers(reading.NamesDamaged ? null : name, serial, model)
            ? this
            : new(name, serial, model);
    }

    /// <summary>Whether all that the other says is true of this.</summary>
    public bool Covers(UnitIdentity other) => Covers(other.Name, other.Serial, other.Model);

    private bool Covers(string? name, string? serial, string? model) =>
        (name ?? Name) == Name && (serial ?? Serial) == Serial && (model ?? Model) == Model;
}

using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>A drive or a changer.</summary>
/// <param name="Index">Among its own kind.</param>
/// <param name="SharedIndex">Among both kinds, for the tables that hold both.</param>
internal abstract record DeviceRow(uint Index, uint SharedIndex, LogicalUnit Unit)
{
    public DeviceIdentity Identity => Unit.Identity;

    public string Id { get; } = IdOf(Unit);

    public string Model { get; } = Unit.Identity.Model;

    /// <summary>Monitoring systems name their services by it, and merge those with equal names.</summary>
    public string Name { get; } = NameOf(Unit);

    public string Description { get; } = Describe(Unit, Unit.Health);

    public abstract IReadOnlyList<TapeAlert>? Alerts { get; }

    protected static string Describe(LogicalUnit unit, Health health) =>
        health.Reason is null ? NameOf(unit) : $"{NameOf(unit)}: {health.Reason}";

    private static string NameOf(LogicalUnit unit) => $"{unit.Identity.Model} {IdOf(unit)}".Trim();

    private static string IdOf(LogicalUnit unit) => unit.Identity.Serial ?? unit.Identity.Name?.ToString() ?? unit.Key;
}

/// <param name="Location">Its row among the locations, or 0.</param>
internal sealed record DriveRow(uint Index, uint SharedIndex, TapeDrive Drive, uint Location, string LibraryName) : DeviceRow(Index, SharedIndex, Drive.Unit)
{
    public Count Loads { get; } = new(Drive.Readings.Loads);

    public Count PowerOnHours { get; } = new(Drive.Readings.PowerOnHours);

    public override IReadOnlyList<TapeAlert>? Alerts => Drive.Readings.Alerts;
}

/// <param name="Locations">Row indexes by element address.</param>
internal sealed record ChangerRow(uint Index, uint SharedIndex, TapeLibrary Library, Dictionary<ushort, uint> Locations) : DeviceRow(Index, SharedIndex, Library.Changer)
{
    private const int SecurityFlag = 19;

    public uint RobotLocation { get; } = Library.Contents?.Elements.FirstOrDefault(element => element.Type == ElementType.Robot) is { } robot
        ? Locations[robot.Address]
        : 0;

    public string LibraryDescription { get; } = Describe(Library.Changer, Library.Overall);

    public CimSecurityBreach SecurityBreach { get; } =
        Library.Readings.Alerts?.Any(alert => alert.Flag == SecurityFlag) == true
            ? CimSecurityBreach.BreachSuccessful
            : CimSecurityBreach.Unknown;

    public override IReadOnlyList<TapeAlert>? Alerts => Library.Readings.Alerts;
}

/// <param name="Changer">Its changer's index; 0 for a stand-alone drive.</param>
internal sealed record LocationRow(
    uint Index, uint Changer, string Tag, string Coordinates, Element Element, bool TakesLto, MediumFacts? Medium);

/// <summary>What is served of a kind of cartridge. Thousands of rows share a few of these.</summary>
internal sealed class MediumFacts(Cartridge kind)
{
    public Count Capacity { get; } = new(kind.CapacityBytes);

    public string Description { get; } = kind.IsCleaning == true
        ? "cleaning tape"
        : $"{kind.Generation}{(kind.IsWorm == true ? " WORM" : "")}".Trim();
}

internal sealed record PortRow(uint Index, LocationRow Location, string Caption, string Name);

using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>One scan's SCSI devices, once it is known which paths lead to one unit.</summary>
internal sealed class ScsiView(
    List<Adapter> adapters, List<LogicalUnit> units, Dictionary<ScsiAddress, PathProbe> probes)
{
    public IReadOnlyList<Adapter> Adapters => adapters;

    /// <summary>With the health of their paths alone.</summary>
    public IReadOnlyList<LogicalUnit> Units => units;

    public PathProbe ProbeOf(UnitPath path) => probes[path.Address];

    public List<PathProbe> ProbesOf(LogicalUnit unit) => [.. unit.Paths.Select(ProbeOf)];

    /// <summary>
    /// A probe for each unit of a type, kept from the last scan where there was one. A unit whose INQUIRY data has
    /// turned to nonsense is still the device that it was.
    /// </summary>
    public Dictionary<string, TProbe> Renew<TProbe>(
        Dictionary<string, TProbe> before, Func<DeviceIdentity, bool> isOfType, Func<TProbe> create) =>
        units.Where(unit => isOfType(unit.Identity) || (unit.Identity.Type is null && before.ContainsKey(unit.Key)))
            .ToDictionary(unit => unit.Key, unit => before.GetValueOrDefault(unit.Key) ?? create());
}

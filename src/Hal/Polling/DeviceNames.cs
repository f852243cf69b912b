using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Polling;

/// <summary>All the names by which a setting can mean one device.</summary>
/// <param name="Labels">Its address, product and the like.</param>
internal sealed record DeviceNames(params IReadOnlyList<string?> Labels)
{
    public string? Serial { get; init; }

    /// <summary>Its names under /dev.</summary>
    public IReadOnlyList<string> Nodes { get; init; } = [];

    /// <summary>In lower-case hex digits.</summary>
    public IReadOnlyList<string> WorldWideNames { get; init; } = [];

    /// <summary>The kernel's "wwid", which all paths to one unit share.</summary>
    public string? WorldWideId { get; init; }

    public static DeviceNames Of(SysfsDevice device, DeviceIdentity identity)
    {
        string? name = identity.Name?.ToString();
        IEnumerable<Designator> worldWide = identity.Designators.Where(each => each is { Association: Association.LogicalUnit, IsWorldWideName: true });
        string[] spellings = name is null ? [] : [name, $"0x{name}", $"naa.{name}"];
        return new DeviceNames([$"{device.Address}", identity.Product, identity.Model, .. spellings])
        {
            Serial = identity.Serial,
            Nodes = device.Nodes,
            WorldWideNames = [.. worldWide.Select(designator => Convert.ToHexStringLower(designator.Value.Span))],
            WorldWideId = device.WorldWideId,
        };
    }
}

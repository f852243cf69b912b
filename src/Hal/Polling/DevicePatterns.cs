using System.IO.Enumeration;
using ApplianceAgent.Hal.Model;
using ApplianceAgent.Hal.Scsi;

namespace ApplianceAgent.Hal.Polling;

/// <summary>Devices that a setting names, with * and ? as wildcards, in any letter case.</summary>
public sealed class DevicePatterns(IReadOnlyList<string> patterns)
{
    public static DevicePatterns None { get; } = new([]);

    internal bool Match(SysfsDevice device, DeviceIdentity identity) => patterns.Count > 0 && Match(NamesOf(device, identity));

    internal bool Match(params IEnumerable<string?> names) =>
        names.Any(name => name is not null && patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, name)));

    private static IEnumerable<string?> NamesOf(SysfsDevice device, DeviceIdentity identity) =>
    [
        $"{device.Address}", identity.Serial, identity.Product, identity.Model,
        .. identity.Name is { } name ? [$"{name}", $"0x{name}", $"naa.{name}"] : Array.Empty<string>(),
        .. device.Nodes, .. device.Nodes.Select(node => $"/dev/{node}"),
    ];
}

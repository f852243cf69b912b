using System.IO.Enumeration;
using System.Text.RegularExpressions;

namespace ApplianceAgent.Hal.Settings;

/// <summary>The devices that a setting names.</summary>
public sealed class DevicePatterns(IReadOnlyList<string> patterns)
{
    public static DevicePatterns None { get; } = new([]);

    internal IReadOnlyList<DevicePattern> Items { get; } = [.. patterns.Select(pattern => new DevicePattern(pattern))];

    internal bool IsEmpty => Items.Count == 0;
}

/// <summary>One name as people paste it, in any letter case, with * and ? as wildcards.</summary>
internal sealed partial class DevicePattern
{
    // Fewer could be part of a SCSI address.
    private const int FewestHexDigits = 8;

    private readonly string? _hexDigits;

    public DevicePattern(string written)
    {
        Written = written;
        Match link = LinkPath().Match(written);
        LinkName = link.Success ? link.Groups["name"].Value : null;

        Match name = WorldWideName().Match(LinkName ?? written);
        string digits = name.Groups["digits"].Value.Replace(":", "", StringComparison.Ordinal)
            .Replace("-", "", StringComparison.Ordinal);
        _hexDigits = digits.Count(char.IsAsciiHexDigit) >= FewestHexDigits
            ? digits.Replace(" ", "", StringComparison.Ordinal)
            : null;
    }

    public string Written { get; }

    /// <summary>
    /// Its name in /dev/disk/by-id or a like folder, without a partition's suffix. Null if it is no such name.
    /// </summary>
    public string? LinkName { get; }

    public bool MatchesEverything => Written == "*";

    /// <summary>It needs no link in /dev, which udev makes only some time after a device has come.</summary>
    public bool Matches(DeviceNames device) =>
        device.Labels.Append(device.Serial).Any(label => Fits(Written, label))
        || device.Nodes.Any(node => Fits(Written, node) || Fits(Written, $"/dev/{node}"))
        || device.WorldWideNames.Any(MatchesWorldWideName)
        || EndsWithSerial(device.Serial);

    public bool MatchesLink(string name) => Fits(LinkName, name);

    private static bool Fits(string? pattern, string? name) =>
        pattern is not null && name is not null && FileSystemName.MatchesSimpleExpression(pattern, name);

    [GeneratedRegex(
        @"^(?:/dev/(?:(?:disk|tape)/by-[a-z]+|mapper)/|(?=(?:wwn|scsi|ata|nvme|usb|dm-uuid|dm-name|pci)-))(?<name>.+?)(?:-part\d+|-nst)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex LinkPath();

    [GeneratedRegex(@"^(?:wwn-|scsi-|nvme-|dm-name-|dm-uuid-mpath-)?(?:0x|naa\.|eui\.)?(?<digits>[0-9a-f*?]{2,}(?:[-: ][0-9a-f*?]+)*)$", RegexOptions.IgnoreCase)]
    private static partial Regex WorldWideName();

    /// <summary>What follows the serial number in udev's names: a USB device's LUN, or an NVMe namespace.</summary>
    [GeneratedRegex(@"(?:-\d+:\d+|_\d{1,3})$")]
    private static partial Regex UnitSuffix();

    /// <summary>udev and multipath put the designator's type first: 3 for NAA, and 2 for EUI-64.</summary>
    private bool MatchesWorldWideName(string name) =>
        Fits(_hexDigits, name) || Fits(_hexDigits, $"3{name}") || Fits(_hexDigits, $"2{name}");

    /// <summary>
    /// udev's other names are the bus, the model and the serial number, joined by dashes and underscores.
    /// </summary>
    private bool EndsWithSerial(string? serial)
    {
        if (LinkName is null || serial is null)
        {
            return false;
        }

        string spelled = serial.Replace(' ', '_');
        return Array.Exists([LinkName, UnitSuffix().Replace(LinkName, "")], name =>
            name.EndsWith($"_{spelled}", StringComparison.OrdinalIgnoreCase) || name.Equals($"scsi-{spelled}", StringComparison.OrdinalIgnoreCase));
    }
}

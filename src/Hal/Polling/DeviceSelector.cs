using System.Collections.Concurrent;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Settings;

namespace ApplianceAgent.Hal.Polling;

/// <summary>
/// Tells whether a setting names a device, and notes which patterns have named one in this scan. Thread-safe.
/// </summary>
internal sealed class DeviceSelector(Attributes root)
{
    private static readonly string[] LinkFolders =
        ["dev/disk/by-id", "dev/disk/by-path", "dev/tape/by-id", "dev/tape/by-path", "dev/mapper"];

    private readonly ConcurrentDictionary<DevicePattern, bool> _matched = new();
    private readonly ConcurrentDictionary<DevicePattern, HashSet<string>> _linked = new();

    public void BeginScan()
    {
        _matched.Clear();
        _linked.Clear();
    }

    public bool Matches(DevicePatterns patterns, DeviceNames device)
    {
        bool isNamed = false;
        foreach (DevicePattern pattern in patterns.Items)
        {
            if (pattern.Matches(device) || IsLinkedTo(pattern, device))
            {
                _matched[pattern] = true;
                isNamed = true;
            }
        }

        return isNamed;
    }

    /// <summary>The patterns, as they were written, that have named no device in this scan.</summary>
    public IEnumerable<string> Unmatched(DevicePatterns patterns) =>
        patterns.Items
            .Where(pattern => !pattern.MatchesEverything && !_matched.ContainsKey(pattern))
            .Select(pattern => pattern.Written);

    private bool IsLinkedTo(DevicePattern pattern, DeviceNames device)
    {
        if (pattern.LinkName is null)
        {
            return false;
        }

        HashSet<string> linked = _linked.GetOrAdd(pattern, FollowLinks);
        return device.Nodes.Any(linked.Contains) || (device.WorldWideId is { } id && linked.Contains(id));
    }

    /// <summary>
    /// The nodes that the pattern's links lead to. A link leads to one path, so their units' "wwid" is among them too.
    /// </summary>
    private HashSet<string> FollowLinks(DevicePattern pattern)
    {
        HashSet<string> linked = [];
        foreach (Attributes link in LinkFolders.SelectMany(folder => root[folder].Children).Where(link => pattern.MatchesLink(link.Name)))
        {
            foreach (string node in link.LinkTarget is [.., string target] ? BlockStack.LeavesOf(root["sys/block"], target) : [])
            {
                linked.Add(node);
                if ((root.Text($"sys/block/{node}/device/wwid") ?? root.Text($"sys/class/scsi_tape/{node}/device/wwid")) is { } id)
                {
                    linked.Add(id);
                }
            }
        }

        return linked;
    }
}

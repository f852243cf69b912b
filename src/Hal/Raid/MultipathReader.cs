using System.Text;
using System.Text.RegularExpressions;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Peripherals;

namespace ApplianceAgent.Hal.Raid;

/// <summary>A path that dm-multipath has failed can still be "running" in sysfs, so device-mapper is asked.</summary>
internal static partial class MultipathReader
{
    /// <summary>The block devices under a map that it has failed. None if it is not a multipath map.</summary>
    public static List<string> FailedPaths(Attributes map, Attributes block, IPeripherals peripherals)
    {
        if (map.Text("dm/uuid")?.StartsWith("mpath-", StringComparison.Ordinal) != true || map.Text("dm/name") is not { } name)
        {
            return [];
        }

        PeripheralReply reply = peripherals.Ask(new MapStatusRequest(map.Name, name));
        if (reply.Trouble is { } trouble)
        {
            map.Warnings.Report($"cannot ask device-mapper which paths have failed: {trouble}", kind: "device-mapper");
        }

        HashSet<string> failed = [.. FailedPath().Matches(Encoding.Latin1.GetString(reply.Data ?? [])).Select(match => match.Groups[1].Value)];
        return failed.Count == 0 ? [] : [.. map["slaves"].Names.Where(slave => failed.Contains(block.Text($"{slave}/dev") ?? ""))];
    }

    /// <summary>Each path is "MAJOR:MINOR", then A for active or F for failed, then how often it has failed.</summary>
    [GeneratedRegex(@"\b(\d+:\d+) F \d")]
    private static partial Regex FailedPath();
}

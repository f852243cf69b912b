using System.Text;
using System.Text.RegularExpressions;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Peripherals;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scanning;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Multipath;

/// <summary>
/// dm-multipath. A path that it has failed can still be "running" in sysfs, so device-mapper is asked.
/// </summary>
internal sealed partial class MultipathKind(PollContext context) : PoolKind(context)
{
    private static readonly Health GivenUp =
        new(HealthState.Failed, "dm-multipath has failed this path", HealthCause.NoContact);

    private readonly IPeripherals _peripherals = context.Peripherals;

    public override IEnumerable<(string Node, Health Verdict)> JudgePaths() =>
        from map in Pools
        from path in map.Members
        where path.Role == MemberRole.Faulty
        select (path.Node, GivenUp);

    protected override IEnumerable<Pool> Read() => BlockStack.Named(Block, "dm-").Select(ReadMap).OfType<Pool>();

    /// <summary>Each path is "MAJOR:MINOR", then A for active or F for failed, then how often it has failed.</summary>
    [GeneratedRegex(@"\b(\d+:\d+) F \d")]
    private static partial Regex FailedPath();

    [GeneratedRegex(@"\d:\d+ A \d")]
    private static partial Regex ActivePath();

    /// <summary>Null for another sort of map, and for one that has just been removed.</summary>
    private PathGroup? ReadMap(Attributes map)
    {
        string? uuid = map.Text("dm/uuid");
        if (uuid?.StartsWith("mpath-", StringComparison.Ordinal) != true || map.Text("dm/name") is not { } name)
        {
            return null;
        }

        PeripheralReply reply = _peripherals.Ask(new MapStatusRequest(map.Name, name));
        if (reply.Trouble is { } trouble)
        {
            // The paths that it had failed have not been seen to work again.
            map.Warnings.Report($"cannot ask device-mapper which paths have failed: {trouble}", kind: "device-mapper");
            IReadOnlyList<PoolMember> lastKnown = Pools.FirstOrDefault(pool => pool.Key == uuid)?.Members ?? [];
            return new PathGroup(uuid, $"mapper/{name}", Health.Unknown(trouble, reply.Cause), lastKnown);
        }

        if (reply.Data is null or [])
        {
            return null;
        }

        string status = Encoding.Latin1.GetString(reply.Data);
        if (ActivePath().IsMatch(status) && !FailedPath().IsMatch(status))
        {
            // There may be a thousand maps, and nothing asks for the paths of a sound one.
            return new PathGroup(uuid, $"mapper/{name}", Health.Ok, Members: []);
        }

        HashSet<string> failed = [.. FailedPath().Matches(status).Select(match => match.Groups[1].Value)];
        List<PoolMember> paths = [.. map["slaves"].Names.Select(PathOf)];
        return new PathGroup(uuid, $"mapper/{name}", Health.FailedIf(paths.Count == 0, "it has no path left"), paths)
        {
            Redundancy = new Redundancy(paths.Count, Tolerated: paths.Count - 1),
        };

        PoolMember PathOf(string node, int slot)
        {
            bool hasFailed = failed.Count > 0 && failed.Contains(Block.Text($"{node}/dev") ?? "");
            return new PoolMember(DeviceText.Printable(node), hasFailed ? MemberRole.Faulty : MemberRole.Active) { Slot = slot };
        }
    }
}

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
        new(HealthState.Failed, "dm-multipath marked this path as failed", HealthCause.NoContact);

    private readonly IPeripherals _peripherals = context.Peripherals;
    private readonly KeptReading<List<Map>> _maps = new();

    public override string Driver => "dm";

    public override IEnumerable<(string Node, Health Verdict)> JudgePaths() =>
        from map in Pools
        where map.Members.Any(path => path.Role == MemberRole.Faulty)
        from path in map.Members
        where path.Role == MemberRole.Faulty
        select (path.Node, GivenUp);

    protected override IEnumerable<Pool> Read()
    {
        Dictionary<string, PathGroup> earlier = new(Pools.Count);
        foreach (PathGroup map in Pools.Cast<PathGroup>())
        {
            earlier[map.Key] = map;
        }

        return _maps.Read(Block, ListMaps).Select(map => ReadMap(map, earlier)).OfType<Pool>();
    }

    /// <summary>Without maps of other sorts, and those that have just been removed.</summary>
    private static List<Map> ListMaps(Attributes block) =>
    [
        .. from map in BlockStack.Named(block, "dm-")
           let uuid = map.Text("dm/uuid")
           where uuid?.StartsWith("mpath-", StringComparison.Ordinal) == true
           let name = map.Text("dm/name")
           where name is not null
           select new Map(uuid, $"mapper/{name}", new MapStatusRequest(map.Name, name)),
    ];

    /// <summary>Each path is "MAJOR:MINOR", then A for active or F for failed, then how often it has failed.</summary>
    [GeneratedRegex(@"\b(\d+:\d+) F \d")]
    private static partial Regex FailedPath();

    [GeneratedRegex(@"\d:\d+ A \d")]
    private static partial Regex ActivePath();

    /// <summary>The features, no handler's arguments, and then a count of 0 priority groups.</summary>
    [GeneratedRegex(@"^2 \d+ \d+ 0 0 0\s*$")]
    private static partial Regex NoPaths();

    /// <summary>What the status says by itself, for when no failed path can be named.</summary>
    private static Health JudgeStatus(string status)
    {
        bool hasFailedPath = FailedPath().IsMatch(status);
        if (ActivePath().IsMatch(status))
        {
            return Health.DegradedIf(hasFailedPath, "it has a failed path");
        }

        return hasFailedPath || NoPaths().IsMatch(status)
            ? new Health(HealthState.Failed, "it has no path left")
            : Health.Unknown("its status cannot be read");
    }

    /// <summary>Null for a map that has just been removed.</summary>
    private PathGroup? ReadMap(Map map, Dictionary<string, PathGroup> earlier)
    {
        PathGroup? last = earlier.GetValueOrDefault(map.Uuid);
        PeripheralReply reply = _peripherals.Ask(map.Request);
        if (reply.Trouble is { } trouble)
        {
            // The paths that it had failed have not been seen to work again.
            Block.Warnings.Report(
                $"cannot ask device-mapper which paths have failed: {trouble}", kind: "device-mapper");
            return map.Empty with { Health = Health.Unknown(trouble, reply.Cause), Members = last?.Members ?? [] };
        }

        if (reply.Data is null or [])
        {
            return null;
        }

        // The status names every path, so the same status means the same map.
        bool isUnchanged = last is { Status: { } status }
            && Ascii.Equals(reply.Data, status)
            && (last.Node, last.BlockName) == (map.Node, map.Request.Node);
        return isUnchanged ? last : WithPaths(map.Empty, Encoding.Latin1.GetString(reply.Data));
    }

    private PathGroup WithPaths(PathGroup group, string status)
    {
        HashSet<string> failed = [.. FailedPath().Matches(status).Select(match => match.Groups[1].Value)];
        bool namesPaths = failed.Count > 0 || ActivePath().IsMatch(status);
        IReadOnlyList<string> nodes = namesPaths ? Block.NamesIn($"{group.BlockName}/slaves") : [];
        List<PoolMember> paths = [.. nodes.Select(PathOf)];
        return group with
        {
            Health = paths.Exists(path => path.Role == MemberRole.Faulty) ? Health.Ok : JudgeStatus(status),
            Members = paths,
            Status = paths.Count == 0 ? null : status,
            Redundancy = paths.Count == 0 ? null : new Redundancy(paths.Count, Tolerated: paths.Count - 1),
        };

        PoolMember PathOf(string node, int slot)
        {
            bool hasFailed = failed.Count > 0 && failed.Contains(Block.Text($"{node}/dev") ?? "");
            MemberRole role = hasFailed ? MemberRole.Faulty : MemberRole.Active;
            return new PoolMember(DeviceText.Printable(node), role) { Slot = slot };
        }
    }

    private sealed record Map(string Uuid, string Node, MapStatusRequest Request)
    {
        public PathGroup Empty => new(Uuid, Node, Health.Ok, Members: []) { BlockName = Request.Node };
    }
}

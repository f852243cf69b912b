using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Lvm;

/// <summary>Makes a pool of each volume. A hidden layer that has a state of its own is a group within it.</summary>
internal sealed class VolumeBuilder(VolumeList list, FillingRule judgeFilling)
{
    private readonly Dictionary<string, List<PoolMember>> _membersByLayer = [];

    public List<Pool> Build()
    {
        ILookup<string?, Map> byThinPool = list.Volumes.ToLookup(map => map.ThinPool);
        return [.. byThinPool[null].Select(map => Listed(map, byThinPool[map.Node]))];
    }

    /// <summary>
    /// Whether the pools above it learn more from its verdict than from the devices under it. Those tell of a disk
    /// that does not answer, too.
    /// </summary>
    private static bool SpeaksForItsDevice(Map map, Pool pool)
    {
        bool isPartOfOneDevice = map.IsPlain && pool.Members is [{ Role: MemberRole.Active, Group: null }];
        bool isNotWatched = pool.Health is { State: HealthState.Unknown, Cause: HealthCause.Excused };
        return !isPartOfOneDevice && map.Trouble is null && !isNotWatched;
    }

    /// <summary>Nobody can mend that, so it is no problem.</summary>
    private static Health NotWatched(Map map)
    {
        IEnumerable<string> targets = map.Segments.Select(segment => segment.Target).Distinct();
        return Health.Unknown($"the agent cannot assess a map of {string.Join(" and ", targets)}", HealthCause.Excused);
    }

    private Pool Listed(Map map, IEnumerable<Map> thinVolumes)
    {
        Pool pool = Describe(map);
        if (map.IsThinPool)
        {
            pool = new ThinPool(pool, [.. thinVolumes]) { Location = $"/dev/mapper/{map.Name}" };
        }

        Health ofMerge = list.MergeInto(map) is { } merge ? SnapshotTarget.JudgeMerge(merge.Status) : Health.Ok;
        return pool with
        {
            Health = Health.Worst(pool.Health, ofMerge),
            Bytes = pool is Accelerator ? pool.Bytes : map.Bytes,
            BlockName = SpeaksForItsDevice(map, pool) ? map.Node : null,
            MayBePutAway = true,
        };
    }

    private Pool Describe(Map map)
    {
        Volume volume = new(map, MembersAt);
        if (map.Trouble is { } trouble)
        {
            return new Pool(LvmKind.Volumes, map.Key, map.Title, trouble, volume.ListMembers());
        }

        return map.Target switch
        {
            "thin-pool" => ThinPoolTarget.Describe(volume, judgeFilling),
            "vdo" => VdoTarget.Describe(volume, judgeFilling),
            "raid" => RaidTarget.Describe(volume),
            "mirror" => MirrorTarget.Describe(volume),
            "cache" => CacheTargets.DescribeCache(volume, CacheIdOf(map)),
            "writecache" => CacheTargets.DescribeWriteCache(volume, CacheIdOf(map)),
            "snapshot" => SnapshotTarget.Describe(volume, judgeFilling),
            "snapshot-merge" => volume.AsLogicalVolume(SnapshotTarget.JudgeMerge(map.Status)),
            _ when map.IsPlain => volume.AsLogicalVolume(StripedTarget.Judge(map)),

            // It may be able to do without some of its devices.
            _ => new Pool(LvmKind.Volumes, map.Key, map.Title, NotWatched(map), volume.ListMembers()),
        };
    }

    private string CacheIdOf(Map map)
    {
        string? node = map.SlavesByNumber?.GetValueOrDefault(CacheTargets.CacheDeviceOf(map) ?? "");
        return list.MapAt(node ?? "")?.VolumeId ?? node ?? "";
    }

    private List<PoolMember> MembersAt(string node)
    {
        if (_membersByLayer.TryGetValue(node, out List<PoolMember>? known))
        {
            return known;
        }

        List<PoolMember> itself = [new PoolMember(node, MemberRole.Active)];
        if (list.LayerAt(node) is not { ThinPool: null } layer)
        {
            return itself;
        }

        // The first entry ends a circle of layers.
        _membersByLayer[node] = itself;
        List<PoolMember> members = layer.IsPlain || layer.Trouble is not null
            ? new Volume(layer, MembersAt).ListMembers()
            : [new PoolMember(layer.Title, MemberRole.Active) { Group = Describe(layer) }];
        _membersByLayer[node] = members;
        return members;
    }
}

using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Polling;

/// <summary>Turns one scan's paths into adapters, targets and logical units.</summary>
internal static class TopologyBuilder
{
    public static List<Adapter> BuildAdapters(SysfsHosts hosts, List<PathReading> paths)
    {
        foreach (PathReading path in paths)
        {
            path.Probe.Unit = path.Probe.Unit.After(path.Reading);
        }

        CompleteFromOtherPaths([.. paths.Select(path => path.Probe)]);
        ILookup<uint, PathReading> byHost = paths.ToLookup(path => path.Device.Address.Host);
        UniqueKeys adapterKeys = new();
        return [.. hosts.All.Values.Select(host => BuildAdapter(adapterKeys.Take(host.Key), host, hosts, byHost[host.Number]))];
    }

    public static List<LogicalUnit> BuildUnits(List<Adapter> adapters) =>
    [
        .. from adapter in adapters
           from target in adapter.Targets
           from path in target.Paths
           group path by path.UnitKey into unit
           select new LogicalUnit(unit.Key, BestIdentity(unit), Judge([.. unit]), [.. unit]),
    ];

    private static Adapter BuildAdapter(string key, SysfsHost host, SysfsHosts hosts, IEnumerable<PathReading> paths)
    {
        UniqueKeys targetKeys = new();
        List<RemoteTarget> targets = [];
        foreach (IGrouping<string, PathReading> target in paths.GroupBy(path => $"{path.Device.Address.Channel}:{path.Device.Address.Target}"))
        {
            ScsiPort port = hosts.ReadTargetPort(target.First().Device, target.First().Identity);
            string targetKey = targetKeys.Take(port.Name?.ToString() ?? target.Key);
            string portKey = port.Name is null ? $"{key} {targetKey}" : targetKey;
            HashSet<UnitIdentity> seen = [];
            targets.Add(new RemoteTarget(targetKey, portKey, port, [.. target.Select(path => BuildPath(path, portKey, seen))]));
        }

        return new Adapter(key, host.Port, targets);
    }

    /// <param name="seen">The nameless units so far on this target.</param>
    private static UnitPath BuildPath(PathReading path, string portKey, HashSet<UnitIdentity> seen)
    {
        (UnitIdentity unit, ScsiAddress address) = (path.Probe.Unit, path.Device.Address);

        // Two LUNs of one target that share a serial number and have no name are two units, as in a card reader.
        string key = unit.Key is null ? $"path {portKey} lun {address.Lun}"
            : unit.Name is null && !seen.Add(unit) ? $"{unit.Key} lun {address.Lun}"
            : unit.Key;
        string? formerKey = path.Probe.LastKey is var (lastKey, last) && last.Key != unit.Key && unit.Covers(last) ? lastKey : null;
        path.Probe.LastKey = (key, unit);
        return new UnitPath(address, key, path.Identity, path.Health, path.Device.IsLinkUp, path.Io) { FormerUnitKey = formerKey };
    }

    /// <summary>A path that lost one page is still a path to its unit, if just one unit fits the rest.</summary>
    private static void CompleteFromOtherPaths(List<PathProbe> probes)
    {
        List<PathProbe> partial = [.. probes.Where(probe => probe.Unit is { IsComplete: false, Key: not null })];
        if (partial.Count == 0)
        {
            return;
        }

        List<UnitIdentity> complete = [.. probes.Select(probe => probe.Unit).Where(unit => unit.IsComplete).Distinct()];
        ILookup<string?, UnitIdentity> byName = complete.ToLookup(unit => unit.Name), bySerial = complete.ToLookup(unit => unit.Serial);
        foreach (PathProbe probe in partial)
        {
            if (byName[probe.Unit.Name].Concat(bySerial[probe.Unit.Serial]).Where(unit => unit.Covers(probe.Unit)).ToList() is [UnitIdentity only])
            {
                probe.Unit = only;
            }
        }
    }

    private static DeviceIdentity BestIdentity(IEnumerable<UnitPath> paths) => paths
        .OrderByDescending(path => (path.Identity.Product is not null, path.Identity.Serial is not null, path.Health.State == HealthState.Ok))
        .First().Identity;

    private static Health Judge(List<UnitPath> paths)
    {
        List<UnitPath> lost = [.. paths.Where(path => path.Health.State is HealthState.Failed or HealthState.Unknown)];
        if (paths.Any(path => path.Health.State == HealthState.Ok))
        {
            return lost is [UnitPath first, ..]
                ? new Health(HealthState.Degraded, $"{lost.Count} of {paths.Count} paths lost; at {first.Address}, {first.Health.Reason}")
                : Health.Ok;
        }

        // The unit has failed only if no path leaves room for doubt.
        return (paths.Find(path => path.Health.State is HealthState.Unknown or HealthState.Pending) ?? lost.FirstOrDefault() ?? paths[0]).Health;
    }
}

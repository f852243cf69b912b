using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>
/// Turns each scan's paths into adapters, targets and logical units, and remembers which unit each path led to.
/// </summary>
internal sealed class TopologyBuilder
{
    private Dictionary<PathProbe, Naming> _namings = [];

    public static List<LogicalUnit> BuildUnits(List<Adapter> adapters) =>
    [
        .. from adapter in adapters
           from target in adapter.Targets
           from path in target.Paths
           group path by path.UnitKey into unit
           select new LogicalUnit(unit.Key, BestIdentity(unit), Judge([.. unit]), [.. unit]),
    ];

    public List<Adapter> BuildAdapters(SysfsHosts hosts, List<PathReading> paths)
    {
        _namings =
            paths.ToDictionary(path => path.Probe, path => _namings.GetValueOrDefault(path.Probe) ?? new Naming());
        foreach (PathReading path in paths)
        {
            Naming naming = _namings[path.Probe];
            naming.Unit = naming.Unit.After(path.Reading);
        }

        CompleteFromOtherPaths(_namings.Values);

        // A path that is about to name its unit would get a key now, and another in a moment.
        ILookup<uint, PathReading> byHost = paths
            .Where(path => !path.IsBeingAsked || _namings[path.Probe].Unit.Key is not null)
            .ToLookup(path => path.Device.Address.Host);
        UniqueKeys adapterKeys = new();
        return [.. hosts.All.Values.Select(host => BuildAdapter(adapterKeys.Take(host.Key), host, hosts, byHost[host.Number]))];
    }

    private Adapter BuildAdapter(string key, SysfsHost host, SysfsHosts hosts, IEnumerable<PathReading> paths)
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
    private UnitPath BuildPath(PathReading path, string portKey, HashSet<UnitIdentity> seen)
    {
        Naming naming = _namings[path.Probe];
        UnitIdentity unit = naming.Unit;
        ScsiAddress address = path.Device.Address;

        // Two LUNs of one target that share a serial number and have no name are two units, as in a card reader.
        string key = unit.Key is null ? $"path {portKey} lun {address.Lun}"
            : unit.Name is null && !seen.Add(unit) ? $"{unit.Key} lun {address.Lun}"
            : unit.Key;
        string? formerKey = naming.LastKey is var (lastKey, last) && last.Key != unit.Key && unit.Covers(last)
            ? lastKey
            : null;
        naming.LastKey = (key, unit);
        return new UnitPath(address, key, path.Identity, path.Health, path.Device.IsLinkUp, path.Io) { FormerUnitKey = formerKey };
    }

    /// <summary>A path that lost one page is still a path to its unit, if just one unit fits the rest.</summary>
    private static void CompleteFromOtherPaths(IReadOnlyCollection<Naming> namings)
    {
        List<Naming> partial = [.. namings.Where(naming => naming.Unit is { IsComplete: false, Key: not null })];
        if (partial.Count == 0)
        {
            return;
        }

        List<UnitIdentity> complete =
            [.. namings.Select(naming => naming.Unit).Where(unit => unit.IsComplete).Distinct()];
        ILookup<string?, UnitIdentity> byName = complete.ToLookup(unit => unit.Name);
        ILookup<string?, UnitIdentity> bySerial = complete.ToLookup(unit => unit.Serial);
        foreach (Naming naming in partial)
        {
            IEnumerable<UnitIdentity> candidates = byName[naming.Unit.Name].Concat(bySerial[naming.Unit.Serial]);
            if (candidates.Where(unit => unit.Covers(naming.Unit)).ToList() is [UnitIdentity only])
            {
                naming.Unit = only;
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
                ? new Health(
                    HealthState.Degraded,
                    $"{lost.Count} of {paths.Count} paths lost; at {first.Address}, {first.Health.Reason}",
                    HealthCause.PathLost)
                : Health.Ok;
        }

        // The unit has failed only if no path leaves room for doubt.
        return (paths.Find(path => path.Health.State is HealthState.Unknown or HealthState.Pending) ?? lost.FirstOrDefault() ?? paths[0]).Health;
    }

    private sealed class Naming
    {
        public UnitIdentity Unit { get; set; }

        /// <summary>The key that the last inventory gave its unit, and the identity behind that key.</summary>
        public (string Key, UnitIdentity Identity)? LastKey { get; set; }
    }
}

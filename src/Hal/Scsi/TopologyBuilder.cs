using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>
/// Turns each scan's paths into adapters, targets and logical units, and remembers which unit each path led to.
/// </summary>
internal sealed class TopologyBuilder(Attributes classes)
{
    private readonly KeptReading<Topology> _kept = new();
    private Dictionary<PathProbe, Naming> _namings = [];
    private List<PathReading> _paths = [];
    private List<SysfsHost> _hosts = [];
    private bool _hasRenamed;

    /// <summary>The same object as the last time, if nothing has changed.</summary>
    public Topology Build(SysfsHosts hosts, List<PathReading> paths)
    {
        // A unit's former key is told only once.
        if (_hasRenamed || !Likeness.HaveEqualItems(_paths, paths) || !_hosts.SequenceEqual(hosts.All.Values))
        {
            _kept.Forget();
            _paths = paths;
            _hosts = [.. hosts.All.Values];
            _hasRenamed = false;
        }

        return _kept.Read(classes, files =>
        {
            List<Adapter> adapters = BuildAdapters(files, hosts, paths);
            return new Topology(adapters, BuildUnits(adapters));
        });
    }

    private static List<LogicalUnit> BuildUnits(List<Adapter> adapters)
    {
        OrderedDictionary<string, UnitPath[]> pathsByUnit = [];
        foreach (UnitPath path in adapters.SelectMany(adapter => adapter.Targets).SelectMany(target => target.Paths))
        {
            pathsByUnit[path.UnitKey] = [.. pathsByUnit.GetValueOrDefault(path.UnitKey, []), path];
        }

        return [.. pathsByUnit.Select(unit => UnitOf(unit.Key, unit.Value))];

        static LogicalUnit UnitOf(string key, UnitPath[] paths) => new(key, BestIdentity(paths), Judge(paths), paths);
    }

    private List<Adapter> BuildAdapters(Attributes files, SysfsHosts hosts, List<PathReading> paths)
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
        return [.. hosts.All.Values.Select(AdapterOf)];

        Adapter AdapterOf(SysfsHost host) =>
            BuildAdapter(adapterKeys.Take(host.Key), host, byHost[host.Number], ReadTargetPort);

        ScsiPort ReadTargetPort(PathReading path) => hosts.ReadTargetPort(files, path, _namings[path.Probe].Port);
    }

    private Adapter BuildAdapter(
        string key, SysfsHost host, IEnumerable<PathReading> paths, Func<PathReading, ScsiPort> readTargetPort)
    {
        UniqueKeys targetKeys = new();
        List<RemoteTarget> targets = [];
        HashSet<UnitIdentity> seen = [];
        foreach (IGrouping<(uint, uint), PathReading> target in paths.GroupBy(TargetOf))
        {
            PathReading first = target.First();
            Naming naming = _namings[first.Probe];
            naming.Port = readTargetPort(first);
            ScsiAddress address = first.Device.Address;
            string targetKey = targetKeys.Take(naming.Port.Name?.ToString() ?? $"{address.Channel}:{address.Target}");
            string portKey = naming.Port.Name is null ? $"{key} {targetKey}" : targetKey;

            seen.Clear();
            List<UnitPath> unitPaths = new(target.Count());
            foreach (PathReading path in target)
            {
                unitPaths.Add(BuildPath(path, portKey, seen));
            }

            targets.Add(new RemoteTarget(targetKey, portKey, naming.Port, unitPaths));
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
        _hasRenamed |= formerKey is not null;
        return new UnitPath(address, key, path.Identity, path.Health, path.Device.IsLinkUp, path.Probe.Counters)
        {
            FormerUnitKey = formerKey,
        };
    }

    private static (uint, uint) TargetOf(PathReading path) => (path.Device.Address.Channel, path.Device.Address.Target);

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

    private static DeviceIdentity BestIdentity(UnitPath[] paths) => paths.MaxBy(HowMuchItTells)!.Identity;

    private static int HowMuchItTells(UnitPath path) =>
        (path.Identity.Product is null ? 0 : 4)
        + (path.Identity.Serial is null ? 0 : 2)
        + (path.Health.State == HealthState.Ok ? 1 : 0);

    private static Health Judge(UnitPath[] paths)
    {
        if (Array.TrueForAll(paths, path => path.Health.State == HealthState.Ok))
        {
            return Health.Ok;
        }

        List<UnitPath> lost = [.. paths.Where(path => path.Health.State is HealthState.Failed or HealthState.Unknown)];
        if (paths.Any(path => path.Health.State == HealthState.Ok))
        {
            return lost is [UnitPath first, ..]
                ? new Health(
                    HealthState.Degraded,
                    $"{lost.Count} of {paths.Length} paths lost; at {first.Address}, {first.Health.Reason}",
                    HealthCause.PathLost)
                : Health.Ok;
        }

        // The unit has failed only if no path leaves room for doubt.
        UnitPath? inDoubt = Array.Find(paths, path => path.Health.State is HealthState.Unknown or HealthState.Pending);
        return (inDoubt ?? lost.FirstOrDefault() ?? paths[0]).Health;
    }

    private sealed class Naming
    {
        public UnitIdentity Unit { get; set; }

        /// <summary>Its target port in the last scan.</summary>
        public ScsiPort? Port { get; set; }

        /// <summary>The key that the last inventory gave its unit, and the identity behind that key.</summary>
        public (string Key, UnitIdentity Identity)? LastKey { get; set; }
    }
}

internal sealed record Topology(List<Adapter> Adapters, List<LogicalUnit> Units);

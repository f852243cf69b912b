using ApplianceAgent.Devices.Events;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>The machine's SCSI paths from scan to scan: what each is, and which of them lead to one unit.</summary>
internal sealed class ScsiCore(PollContext context)
{
    private readonly InitiatorNames _initiators = new();
    private readonly TopologyBuilder _topology = new(context.Root["sys/class"]);
    private readonly VanishedMemory<(string, ScsiAddress), UnitPath> _lostPaths =
        new(context.Time, path => (path.UnitKey, path.Address), path => path.UnitKey);

    private Dictionary<ScsiAddress, PathProbe> _probes = [];
    private List<SysfsDevice> _devices = [];
    private ScsiView? _view;
    private bool _hasLostPaths;
    private long? _namesReadAt;

    public void ForgetLostPaths()
    {
        _lostPaths.ForgetAll();
        _view = null;
    }

    /// <summary>Lists the devices in sysfs. It sends no command.</summary>
    public SysfsHosts Observe(HardwareEvents events)
    {
        if (context.IsDue(_namesReadAt, context.Sparing(context.Options.IdentityInterval)))
        {
            _initiators.Forget();
            _namesReadAt = context.Now;
        }

        List<SysfsDevice> devices =
            SysfsDevice.ReadAll(context.Root, address => _probes.GetValueOrDefault(address)?.Device);
        SysfsHosts hosts = new(context.Root, devices, _initiators);
        if (!Likeness.HaveSameItems(_devices, devices))
        {
            _devices = devices;
            _probes = devices.ToDictionary(device => device.Address, device => ProbeOf(device, hosts));
            _view = null;
        }

        foreach (SysfsDevice device in devices)
        {
            _probes[device.Address].Observe(device, hosts.All[device.Address.Host], events.HasChanged(device.Address));
        }

        GroupDrivePaths();
        return hosts;
    }

    public List<Action> PrepareInquiries() =>
        [.. _probes.Values.Select(probe => probe.PrepareInquiry()).OfType<Action>()];

    /// <summary>The same object as at the last scan, if nothing has changed.</summary>
    /// <param name="verdicts">What the layers above hold against a path, by its block device.</param>
    public ScsiView Read(SysfsHosts hosts, Dictionary<string, Health> verdicts)
    {
        List<PathReading> paths = new(_probes.Count);
        foreach (PathProbe probe in _probes.Values)
        {
            if (probe.Read() is { } path)
            {
                paths.Add(WithVerdict(path, verdicts));
            }
        }

        // A lost path is forgotten after a while, so time alone can change the view.
        Topology topology = _topology.Build(hosts, paths);
        if (_view?.Adapters != topology.Adapters || _hasLostPaths)
        {
            _view = new ScsiView(topology.Adapters, WithLostPaths(topology.Units), _probes);
        }

        return _view;
    }

    private static PathReading WithVerdict(PathReading path, Dictionary<string, Health> verdicts)
    {
        bool looksSound = path.Health.State is HealthState.Ok or HealthState.Pending;
        return looksSound && path.Device.Block is { } node && verdicts.TryGetValue(node, out Health verdict)
            ? path with { Health = verdict }
            : path;
    }

    private static string DriveOf(PathProbe path) =>
        path.Identity.Serial ?? path.Device.WorldWideId ?? $"{path.Device.Address}";

    private PathProbe ProbeOf(SysfsDevice device, SysfsHosts hosts) =>
        _probes.TryGetValue(device.Address, out PathProbe? probe) && device.IsSameDeviceAs(probe.Device)
            ? probe
            : new PathProbe(context, device, hosts.All[device.Address.Host]);

    private void GroupDrivePaths()
    {
        foreach (IGrouping<string, PathProbe> drive in _probes.Values.Where(probe => probe.Identity.Type == DeviceType.Tape).GroupBy(DriveOf))
        {
            List<PathProbe> paths = [.. drive];
            paths.ForEach(path => path.DrivePaths = paths);
        }
    }

    /// <summary>
    /// The kernel removes a path whose link is down, on SAS within seconds, which would make its unit look whole again.
    /// </summary>
    private List<LogicalUnit> WithLostPaths(List<LogicalUnit> units)
    {
        HashSet<string> present = [.. units.Select(unit => unit.Key)];
        List<UnitPath> lost =
            _lostPaths.Update(units.SelectMany(unit => unit.Paths), path => present.Contains(path.UnitKey));
        _hasLostPaths = lost.Count > 0;
        var lostByUnit = lost.CountBy(path => path.UnitKey).ToDictionary();
        return units.ConvertAll(unit =>
        {
            if (unit.Health.State != HealthState.Ok || !lostByUnit.TryGetValue(unit.Key, out int count))
            {
                return unit;
            }

            string reason = $"{count} of {unit.Paths.Count + count} paths lost and removed";
            return unit with { Health = new Health(HealthState.Degraded, reason, HealthCause.PathRemoved) };
        });
    }
}

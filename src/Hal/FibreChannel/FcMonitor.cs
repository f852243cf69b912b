using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.FibreChannel;

/// <summary>The machine's FC ports from scan to scan, and the verdict on each.</summary>
internal sealed class FcMonitor(PollContext context, Attributes root)
{
    private readonly Dictionary<string, CounterLedger> _ledgers = [];
    private Dictionary<uint, FcPortProbe> _probes = [];

    /// <summary>The keys of the ports that have had a link.</summary>
    public HashSet<string> Cabled { get; } = [];

    public List<Action> Prepare(SysfsHosts hosts)
    {
        _probes = hosts.All.Values.Where(host => host.Port.Transport == Transport.FibreChannel).ToDictionary(host => host.Number, ProbeOf);
        return [.. _probes.Values.SelectMany(probe => probe.Prepare())];
    }

    public List<FcPort> Read(LioTarget? lio)
    {
        UniqueKeys keys = new();
        ILookup<ScsiName?, PortalGroup> groups = (lio?.PortalGroups ?? []).Where(group => group.IsEnabled && group.Port is { Transport: Transport.FibreChannel, Name: not null })
            .ToLookup(group => group.Port.Name);
        return [.. _probes.Values.Select(probe => Describe(keys.Take(probe.Host.Key), probe, groups[probe.Host.Port.Name]))];
    }

    /// <summary>LIO knows only port names. This adds the addresses and node names that the ports know.</summary>
    public static LioTarget? Complete(LioTarget? lio, List<FcPort> ports) => lio is null ? null : lio with
    {
        PortalGroups =
        [
            .. lio.PortalGroups.Select(group => ports.Find(port => port.IsTarget && port.Names.Name!.Equals(group.Port.Name)) is not { } port ? group : group with
            {
                Port = port.Names,
                Sessions =
                [
                    .. group.Sessions.Select(session =>
                        session with { Identifier = port.Status.Logins.FirstOrDefault(login => session.Name.Equals(login.Names.Name))?.Names.Identifier }),
                ],
            }),
        ],
    };

    /// <summary>A port in target mode need not list its initiators as remote ports.</summary>
    private static FcStatus WithSessions(FcStatus status, IEnumerable<PortalGroup> groups) => status.Link != FcLink.Up ? status : status with
    {
        Logins =
        [
            .. status.Logins.Concat(groups.SelectMany(group => group.Sessions).Where(session => session.Name.Octets.Length == 8)
                .Select(session => new FcLogin(new ScsiPort(Transport.FibreChannel, session.Name), IsTarget: false, IsInitiator: true))).DistinctBy(login => login.Names.Name),
        ],
    };

    /// <summary>A port that is going away loses its name first, and is still the port that it was.</summary>
    private FcPortProbe ProbeOf(SysfsHost host)
    {
        if (!_probes.TryGetValue(host.Number, out FcPortProbe? probe) || (host.Port.Name is not null && host.Key != probe.Host.Key))
        {
            return new FcPortProbe(context, root, host);
        }

        probe.Host = host.Port.Name is null && probe.Host.Port.Name is not null ? probe.Host : host;
        return probe;
    }

    private FcPort Describe(string key, FcPortProbe probe, IEnumerable<PortalGroup> groups)
    {
        (FcStatus status, ScsiPort names) = (WithSessions(probe.Status, groups), probe.Host.Port);
        CounterLedger ledger = _ledgers.GetValueOrDefault(key) ?? (_ledgers[key] = new CounterLedger(context.Now));
        if (status.Link == FcLink.Up || status.HasHadPeers)
        {
            Cabled.Add(key);
        }

        Health health = status switch
        {
            { Link: FcLink.Disabled } => new(HealthState.Unavailable, "it is turned off"),
            { Link: FcLink.Down } when IsUnused(probe.Host) => new(HealthState.Unavailable, "it is set as unused"),
            { Link: not FcLink.Down } or { Finding.IsFault: true } => status.Finding,
            _ when Cabled.Contains(key) => new(HealthState.Failed, "its link is down", HealthCause.NoContact),
            _ => new(HealthState.Unavailable, "it has never had a link"),
        };
        names = status.Link is FcLink.Down or FcLink.Disabled or FcLink.Broken ? names with { Identifier = null } : names;
        return new FcPort(key, probe.Host.Number, names, status, health, probe.Adapter, ledger.Count(probe.Statistics))
        {
            PhysicalHost = probe.PhysicalHost,
            IsTarget = groups.Any(),
            CountingSince = ledger.CreatedAt,
        };
    }

    private bool IsUnused(SysfsHost host)
    {
        string[] name = host.Port.Name is { } portName ? [$"{portName}"] : [];
        string withColons = string.Join(':', name.SelectMany(digits => digits.Chunk(2)).Select(pair => new string(pair)));
        DeviceNames names = new([$"host{host.Number}", withColons, .. name, .. name.Select(digits => $"0x{digits}")]) { WorldWideNames = name };
        return context.Selector.Matches(context.Options.UnusedPorts, names);
    }
}

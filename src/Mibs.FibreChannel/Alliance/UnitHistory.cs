using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.FibreChannel.AllianceMib;

namespace ApplianceAgent.Mibs.FibreChannel.Alliance;

/// <summary>Finds and logs what changes from one inventory to the next. What cannot be read has not changed.</summary>
internal sealed class UnitHistory(EventLog log)
{
    private readonly Dictionary<(Type Table, uint Index), HealthState> _states = [];
    private Dictionary<uint, UnitPort> _ports = [];
    private UnitRow? _unit;
    private bool _hasStarted;

    public EventLog Log => log;

    /// <summary>Returns the rows that deserve a trap.</summary>
    public List<Member> Observe(UnitRow? unit)
    {
        List<Member?> news = [];
        var ports = (unit?.Ports ?? []).ToDictionary(port => port.Index, port => Observe(port, news));
        foreach (UnitPort gone in _ports.Values.Where(port => !ports.ContainsKey(port.Index)))
        {
            news.Add(log.Add(gone, FcEventSeverity.Warning, ConnUnitEventTypeValue.Configuration, $"{gone.Port} is gone"));
        }

        foreach (UnitSensor sensor in unit?.Sensors ?? [])
        {
            news.Add(LogChange(sensor, sensor.Name, sensor.Part.Health));
        }

        news.Add(unit is not null ? HasChanged(unit, unit.Rows.Health) ? unit : null : _unit is null ? null : new DeletedUnit(_unit.UnitId));
        (_ports, _unit, _hasStarted) = (ports, unit, true);
        return [.. news.OfType<Member>()];
    }

    /// <summary>Returns the port as it was last known.</summary>
    private UnitPort Observe(UnitPort port, List<Member?> news)
    {
        if (!_ports.TryGetValue(port.Index, out UnitPort? before))
        {
            UnitEvent? found = log.Add(port, FcEventSeverity.Info, ConnUnitEventTypeValue.Configuration, $"{port.Port} is present, as {port.Port.Node}");
            news.Add(_hasStarted ? found : null);
        }

        news.Add(LogChange(port, $"{port.Port}", port.Port.Health));

        // A link that goes down takes its logins with it, which is no further news.
        if (port.Shared.IsUp && before is { Shared.IsUp: true })
        {
            news.AddRange(Logins(port).Except(Logins(before)).Select(name => LogLogin(FcEventSeverity.Info, $"{name} has logged in at {port.Port}")));
            news.AddRange(Logins(before).Except(Logins(port)).Select(name => LogLogin(FcEventSeverity.Notify, $"{name} has logged out from {port.Port}")));
            if (port.Port.Counters.LinkFailures > before.Port.Counters.LinkFailures)
            {
                news.Add(log.Add(port, FcEventSeverity.Warning, ConnUnitEventTypeValue.Status, $"{port.Port} has counted a link failure, and is up again"));
            }
        }

        return port.Shared.IsUp || port.Shared.IsDown ? port : before ?? port;

        static IEnumerable<ScsiName?> Logins(UnitPort port) => port.Port.Status.Logins.Select(login => login.Names.Name);

        UnitEvent? LogLogin(FcEventSeverity severity, string text) => log.Add(port, severity, ConnUnitEventTypeValue.Topology, text);
    }

    private Member? LogChange(Member row, string name, Health health)
    {
        if (!HasChanged(row, health))
        {
            return null;
        }

        FcEventSeverity severity = health.State switch { HealthState.Failed => FcEventSeverity.Critical, HealthState.Degraded => FcEventSeverity.Warning, _ => FcEventSeverity.Notify };
        log.Add(row, severity, ConnUnitEventTypeValue.Status, $"{name} is {health}");
        return row;
    }

    /// <summary>A fault that is there at first sight counts as a change.</summary>
    private bool HasChanged(Member row, Health health)
    {
        if (health.State is HealthState.Unknown or HealthState.Pending)
        {
            return false;
        }

        HealthState before = _states.GetValueOrDefault((row.GetType(), row.Index), health.IsFault ? HealthState.Ok : health.State);
        _states[(row.GetType(), row.Index)] = health.State;
        return before != health.State;
    }
}

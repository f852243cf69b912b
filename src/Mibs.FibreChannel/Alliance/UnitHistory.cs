using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.FibreChannel.AllianceMib;

namespace ApplianceAgent.Mibs.FibreChannel.Alliance;

/// <summary>Finds and logs what changes from one inventory to the next. What cannot be read has not changed.</summary>
internal sealed class UnitHistory(EventLog log)
{
    private readonly ChangeTracker<(Type Table, uint Index), HealthState> _states = new();
    private readonly ChangeTracker<uint, UnitPort> _ports = new();
    private UnitRow? _unit;

    public EventLog Log => log;

    /// <summary>Returns the rows that deserve a trap.</summary>
    public List<Member> Observe(UnitRow? unit)
    {
        List<Member?> news = [];
        foreach (UnitPort port in unit?.Ports ?? [])
        {
            _ports.Note(port.Index, Observe(port, news));
        }

        foreach ((_, UnitPort gone) in _ports.EndRound())
        {
            news.Add(log.Add(gone, FcEventSeverity.Warning, ConnUnitEventTypeValue.Configuration, $"{NameOf(gone)} is gone"));
        }

        foreach (UnitSensor sensor in unit?.Sensors ?? [])
        {
            news.Add(LogChange(sensor, sensor.Name, sensor.Part.Health));
        }

        if (unit is not null && HasChanged(unit, unit.Rows.Health))
        {
            news.Add(unit);
        }
        else if (unit is null && _unit is not null)
        {
            news.Add(new DeletedUnit(_unit.UnitId));
        }

        _unit = unit;
        return [.. news.OfType<Member>()];
    }

    private static string NameOf(UnitPort port) => $"FC port {port.Port.Name}";

    /// <summary>Returns the port as it was last known.</summary>
    private UnitPort Observe(UnitPort port, List<Member?> news)
    {
        UnitPort? before = _ports.Last(port.Index);
        if (before is null)
        {
            UnitEvent? found = log.Add(
                port,
                FcEventSeverity.Info,
                ConnUnitEventTypeValue.Configuration,
                $"{NameOf(port)} is present, as {port.Port.Node}");
            news.Add(_ports.IsFirstRound ? null : found);
        }

        news.Add(LogChange(port, NameOf(port), port.Port.Health));

        // A link that goes down takes its logins with it, which is no further news.
        if (port.Shared.IsUp && before is { Shared.IsUp: true })
        {
            news.AddRange(Logins(port).Except(Logins(before)).Select(name => LogLogin(FcEventSeverity.Info, $"{name} has logged in at {NameOf(port)}")));
            news.AddRange(Logins(before).Except(Logins(port)).Select(name => LogLogin(FcEventSeverity.Notify, $"{name} has logged out from {NameOf(port)}")));
            if (port.Port.Counters.LinkFailures > before.Port.Counters.LinkFailures)
            {
                news.Add(log.Add(port, FcEventSeverity.Warning, ConnUnitEventTypeValue.Status, $"{NameOf(port)} has counted a link failure, and is up again"));
            }
        }

        return port.Shared.IsUp || port.Shared.IsDown ? port : before ?? port;

        static IEnumerable<ScsiName?> Logins(UnitPort port) =>
            port.Port.Status.Logins.Select(login => login.Names.Name);

        UnitEvent? LogLogin(FcEventSeverity severity, string text) =>
            log.Add(port, severity, ConnUnitEventTypeValue.Topology, text);
    }

    private Member? LogChange(Member row, string name, Health health)
    {
        if (!HasChanged(row, health))
        {
            return null;
        }

        FcEventSeverity severity = health.State switch { HealthState.Failed => FcEventSeverity.Critical, HealthState.Degraded => FcEventSeverity.Warning, _ => FcEventSeverity.Notify };
        log.Add(row, severity, ConnUnitEventTypeValue.Status, $"{name} {health.Describe()}");
        return row;
    }

    /// <summary>A fault that is there at first sight counts as a change.</summary>
    private bool HasChanged(Member row, Health health) =>
        health.State is not (HealthState.Unknown or HealthState.Pending)
        && _states.HasChanged(
            (row.GetType(), row.Index), health.State, atFirst: health.IsFault ? HealthState.Ok : health.State);
}

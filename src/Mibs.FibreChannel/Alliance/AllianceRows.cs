using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.FibreChannel.AllianceMib;

namespace ApplianceAgent.Mibs.FibreChannel.Alliance;

/// <summary>The rows of both forms, for one inventory.</summary>
/// <param name="Unit">Null without an FC port.</param>
/// <param name="News">What has changed since the last inventory.</param>
internal sealed record AllianceRows(UnitRow? Unit, List<Member> News);

/// <summary>
/// A row of any table: each is indexed by its unit's 16 octets, and all but the unit's own by a number.
/// </summary>
internal abstract record Member(byte[] UnitId, uint Index)
{
    public Octets Id => Octets.Of(UnitId);
}

internal sealed record DeletedUnit(byte[] UnitId) : Member(UnitId, 0);

internal sealed record UnitLabels(StoredText Name, StoredText Info, StoredText Contact, StoredText Location);

internal sealed record UnitRow(
    byte[] UnitId, FcRows Rows, DeviceIdentity Machine, TimeSpan? Uptime, UnitLabels Labels, EventLog Log,
    List<UnitPort> Ports, List<UnitSensor> Sensors, List<UnitLink> Links, List<Revision> Revisions) : Member(UnitId, 0)
{
    public IReadOnlyList<UnitEvent> Events { get; init; } = [];

    public Octets GlobalId { get; } = Rows.NodeName.Length == 0 ? Names.Padded(null) : Octets.Of(UnitId);

    public Octets FabricId { get; } = Names.Padded(Rows.FabricName);

    public ConnUnitStatusValue Status => Rows.Health.State switch
    {
        HealthState.Ok => ConnUnitStatusValue.Ok,
        HealthState.Degraded => ConnUnitStatusValue.Warning,
        HealthState.Failed => ConnUnitStatusValue.Failed,
        _ => ConnUnitStatusValue.Unknown,
    };
}

internal sealed record Revision(byte[] UnitId, uint Index, string Version, string Description) : Member(UnitId, Index);

internal sealed record UnitPort(byte[] UnitId, PortRow Shared, StoredText Name) : Member(UnitId, Shared.Number)
{
    public FcPort Port => Shared.Port;

    public Octets Wwn { get; } = Names.Padded(Shared.Port.Names.Name);

    public Octets NodeWwn { get; } = Names.Padded(Shared.Port.Names.DeviceName, 8);

    /// <summary>Checkmk makes no service of an offline port, which suits one that was never cabled.</summary>
    public ConnUnitPortStateValue State => Shared.IsUp ? ConnUnitPortStateValue.Online : Shared.IsDown ? ConnUnitPortStateValue.Offline : ConnUnitPortStateValue.Unknown;

    /// <summary>
    /// The first form discourages warning and failure, but they are the only faults that clients know.
    /// </summary>
    public ConnUnitPortStatusValue Status => Port.Health.State switch
    {
        HealthState.Ok => ConnUnitPortStatusValue.Ready,
        HealthState.Degraded => ConnUnitPortStatusValue.Warning,
        HealthState.Failed => ConnUnitPortStatusValue.Failure,
        HealthState.Unavailable => ConnUnitPortStatusValue.Unused,
        _ => ConnUnitPortStatusValue.Unknown,
    };
}

internal sealed record UnitSensor(byte[] UnitId, SensorRow Shared, string Place) : Member(UnitId, Shared.Index)
{
    public Part Part => Shared.Part;

    public string Name { get; } = $"{Shared.Shelf?.Name} {Shared.Part.Name}".TrimStart();

    /// <summary>LibreNMS reads it as "name: value".</summary>
    public string Message { get; } = $"{Shared.Part.Name}: " + (Shared.Part.Reading is not { Value: not null } reading ? $"{Shared.Part.Health}"
        : Shared.Part.Health.Reason is { } reason ? $"{reading}, {reason}" : $"{reading}");

    public ConnUnitSensorStatusValue Status => Part.Health.State switch
    {
        HealthState.Ok => ConnUnitSensorStatusValue.Ok,
        HealthState.Degraded => ConnUnitSensorStatusValue.Warning,
        HealthState.Failed => ConnUnitSensorStatusValue.Failed,
        HealthState.Unavailable => ConnUnitSensorStatusValue.Other,
        _ => ConnUnitSensorStatusValue.Unknown,
    };
}

/// <summary>An end of a link. The later form gives a node's name 64 octets.</summary>
internal sealed record LinkEnd(ScsiPort Port)
{
    public Octets Node { get; } = Names.Padded(Port.DeviceName);

    public Octets LongNode { get; } = Names.Padded(Port.DeviceName, 64);

    public Octets Wwn { get; } = Names.Padded(Port.Name);
}

internal sealed record UnitLink(byte[] UnitId, LinkRow Shared, LinkEnd Local, LinkEnd Remote) : Member(
    UnitId, Shared.Index);

/// <param name="Subject">The status that it is about, in the first form and in the later.</param>
internal sealed record UnitEvent(
    byte[] UnitId, uint Index, string Time, Func<uint> Uptime, FcEventSeverity Severity, ConnUnitEventTypeValue Type, (Oid First, Oid Later) Subject, string Text)
    : Member(UnitId, Index)
{
    public uint ShortId => ((Index - 1) % EventLog.Capacity) + 1;
}

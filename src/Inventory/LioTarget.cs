namespace ApplianceAgent.Model;

/// <summary>The kernel's SCSI target: what this machine exports.</summary>
public sealed record LioTarget(
    string? Version, IReadOnlyList<Backstore> Backstores, IReadOnlyList<PortalGroup> PortalGroups)
    : Component(ComponentKind.Target, "lio", Health.Ok)
{
    public override string Name => "LIO";

    public override string Place => Board.ThisMachine;

    public override IEnumerable<Component> ListParts() => Backstores;

    public override Component Unread(Health why) => this with
    {
        Health = why,
        Backstores = [.. Backstores.Select(store => store with { Health = why })],
        PortalGroups = [.. PortalGroups.Select(group => group with { Sessions = [] })],
    };
}

/// <param name="Key">Unique, and the same after the configuration is restored.</param>
public sealed record Backstore(string Key, DeviceIdentity Identity, Health Health, IoCounters Io, ulong? Resets)
    : Component(ComponentKind.Backstore, Key, Health)
{
    /// <summary>
    /// The SCSI device that it stands for, if there is just one. Looked up only for those exported over FC.
    /// </summary>
    public ScsiAddress? Device { get; init; }

    /// <summary>The block device that it exports. Looked up only while it is exported.</summary>
    public BlockDevice? Backing { get; init; }

    /// <summary>The SCSI device that it passes commands to. Looked up only while it is exported.</summary>
    public ScsiAddress? PassesTo { get; init; }

    public override string Name => $"{Identity}";

    public override string Place => "target LIO";

    public override string Parent => "lio";

    /// <summary>When configfs cannot be read, the target says so once for all.</summary>
    public override bool IsProblem => Health.IsFault;

    public override bool IsDevice => false;
}

/// <summary>A target port.</summary>
/// <param name="Key">The fabric, the target's name and the group's tag.</param>
public sealed record PortalGroup(
    string Key,
    ScsiPort Port,
    bool IsEnabled,
    IReadOnlyList<ExportedLun> Luns,
    IReadOnlyList<InitiatorAcl> Acls,
    IReadOnlyList<InitiatorSession> Sessions)
{
    /// <summary>Whether an initiator that has no ACL sees its LUNs.</summary>
    public bool IsOpenToAll { get; init; }
}

/// <summary>A backstore under a LUN, in a portal group or in an initiator's own map.</summary>
public sealed record ExportedLun(ulong Lun, string BackstoreKey, IoCounters Io);

public sealed record InitiatorAcl(ScsiName Name, IReadOnlyList<ExportedLun> Luns);

public sealed record InitiatorSession(ScsiName Name, ScsiName? Identifier);

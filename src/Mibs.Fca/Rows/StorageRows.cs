using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>The rows of CPQFCA's storage tables and of CPQSTSYS, for one inventory.</summary>
/// <param name="IsSettled">
/// False while a disk's box or use may yet change, so that a trap would name the wrong place.
/// </param>
internal sealed record StorageRows(
    List<BoxRow> Boxes,
    List<DiskRow> Disks,
    List<ArrayRow> Arrays,
    List<SpareRow> Spares,
    List<AcceleratorRow> Accelerators,
    bool IsSettled);

/// <summary>A shelf, or the machine itself.</summary>
/// <param name="Key">The one that has its index.</param>
internal sealed record Box(string Key, uint Index, string Name, string? Serial);

/// <param name="Shelf">Null for the machine.</param>
/// <param name="Health">Its own, with that of its parts and caches.</param>
internal sealed record BoxRow(
    Box Box,
    DeviceIdentity Identity,
    Shelf? Shelf,
    Health Health,
    List<PartRow> Parts,
    CpqCondition? Disks,
    CpqCondition? Arrays,
    Blinker Blinker)
{
    public string Wwn { get; } = Values.Wwn(Shelf?.LogicalId);

    public string NodeName { get; } = Values.Wwn(Shelf?.Identity.TargetDeviceNames.FirstOrDefault());

    public Duplexing Duplexing { get; } = Duplexing.Of(Shelf);

    public CpqCondition Condition => Conditions.Of(Health);

    /// <summary>A running machine is neither failed nor offline, so the MIB has no word for its troubles.</summary>
    public CpqFcaCntlrStatusValue Status => (Shelf?.Health ?? Health) switch
    {
        { State: HealthState.Ok } => CpqFcaCntlrStatusValue.Ok,
        _ when Shelf is null => CpqFcaCntlrStatusValue.Other,
        { State: HealthState.Degraded } => CpqFcaCntlrStatusValue.RedundantPathOffline,
        { Cause: HealthCause.NoContact } => CpqFcaCntlrStatusValue.Offline,
        _ => CpqFcaCntlrStatusValue.Other,
    };
}

internal enum PartTable
{
    None,
    Supplies,
    Fans,
    Temperatures,
}

/// <param name="Ups">For the row that stands for the machine's UPS.</param>
internal sealed record PartRow(Box Box, PartTable Table, uint Index, Part Part, Ups? Ups = null)
{
    public CpqCondition Condition => Conditions.Of(Part.Health);
}

internal sealed record DiskRow(Box Box, uint Index, Disk Disk, bool IsInArray, Blinker Blinker)
{
    public string Model { get; } = Disk.Identity.Model;

    public string Location { get; } = Disk.Place;

    public string Firmware => Disk.Identity.Revision ?? "";

    public string Serial => Disk.Identity.Serial ?? "";

    public int? Bay => Disk.Bay?.Bay.Number ?? Disk.Slot?.Number;

    public long Bus => Disk.Address?.Channel + 1L ?? -1;

    public DiskReadings Readings => Disk.Readings;

    public bool IsOnNetwork { get; init; }

    public CpqCondition Condition => Conditions.Of(Disk.Health);

    /// <summary>An empty slot, or a disk that is unknown and no problem, says nothing of its box.</summary>
    public bool IsJudged => Disk.Health.IsWorking || Disk.IsProblem;

    /// <summary>0 means "not failed", and the codes for a failure are those of Compaq's firmware.</summary>
    public int FailureCode => Disk.Health.State == HealthState.Failed ? Values.UnknownInteger : 0;

    /// <summary>
    /// check_hpasm passes any disk that is unconfigured, so only one that is no problem may be. The MIB has no word for
    /// a lost path.
    /// </summary>
    public CpqFcaPhyDrvStatusValue Status => Disk.Health switch
    {
        { State: HealthState.Failed } => CpqFcaPhyDrvStatusValue.Failed,
        { State: HealthState.Degraded, Cause: HealthCause.PredictedFailure } => CpqFcaPhyDrvStatusValue.PredictiveFailure,
        { State: HealthState.Ok } or { Cause: HealthCause.Excused } when !IsInArray => CpqFcaPhyDrvStatusValue.Unconfigured,
        { State: HealthState.Ok } => CpqFcaPhyDrvStatusValue.Ok,
        { State: HealthState.Degraded } when Disk.Risks.Any(risk => risk.IsFault) =>
            CpqFcaPhyDrvStatusValue.ThreshExceeded,
        _ => CpqFcaPhyDrvStatusValue.Other,
    };
}

/// <param name="Members">
/// Their indexes, or null if they are not all disks of this box. The same goes for the spares.
/// </param>
/// <param name="Rebuilding">The index of the disk that is being rebuilt.</param>
internal sealed record ArrayRow(
    Box Box, uint Index, RaidArray Array, CpqCondition Condition, byte[]? Members, byte[]? Spares, uint? Rebuilding, Accelerator? Accelerator, Blinker Blinker)
{
    public string Node { get; } = Array.Location is null ? Array.Place : Array.Name;

    public CpqFcaLogDrvStatusValue Status { get; init; } = (Array.Health.State, Array.Activity) switch
    {
        (HealthState.Unknown or HealthState.Pending, _) => CpqFcaLogDrvStatusValue.Other,
        (HealthState.Failed, _) => CpqFcaLogDrvStatusValue.Failed,
        (HealthState.Unavailable, _) or (_, ArrayActivity.Inactive) => CpqFcaLogDrvStatusValue.NotAvailable,
        (_, ArrayActivity.Rebuilding) => CpqFcaLogDrvStatusValue.Rebuilding,
        (HealthState.Degraded, ArrayActivity.None)
            when Array.Devices.Any(member => member.Role == MemberRole.Rebuilding) =>
            CpqFcaLogDrvStatusValue.ReadyForRebuild,

        // "Recovering" means that a member has failed, which bad blocks do not.
        (HealthState.Degraded, _) when PoolRule.CountLost(Array) == 0 => CpqFcaLogDrvStatusValue.Other,
        (HealthState.Degraded, _) => CpqFcaLogDrvStatusValue.Recovering,
        (_, ArrayActivity.Reshaping) => CpqFcaLogDrvStatusValue.Expanding,
        _ => CpqFcaLogDrvStatusValue.Ok,
    };

    public CpqFcaLogDrvFaultTolValue FaultTolerance => Array.Level switch
    {
        RaidLevel.Linear or RaidLevel.Raid0 => CpqFcaLogDrvFaultTolValue.None,
        RaidLevel.Raid1 or RaidLevel.Raid10 => CpqFcaLogDrvFaultTolValue.Mirroring,
        RaidLevel.Raid4 => CpqFcaLogDrvFaultTolValue.DataGuard,
        RaidLevel.Raid5 or RaidLevel.Raid50 => CpqFcaLogDrvFaultTolValue.DistribDataGuard,
        RaidLevel.Raid6 or RaidLevel.Raid60 => CpqFcaLogDrvFaultTolValue.AdvancedDataGuard,
        _ => CpqFcaLogDrvFaultTolValue.Other,
    };
}

/// <param name="Replaced">The faulty member that it is taking over from, if there is just one.</param>
internal sealed record SpareRow(DiskRow Disk, bool IsBuilding, int? Progress, DiskRow? Replaced)
{
    public CpqFcaSpareStatusValue Status => Disk.Disk.Health.State == HealthState.Failed ? CpqFcaSpareStatusValue.Failed
        : IsBuilding ? CpqFcaSpareStatusValue.Building
        : CpqFcaSpareStatusValue.Inactive;
}

internal sealed record AcceleratorRow(Box Box, uint Slot, Accelerator Accelerator)
{
    public string Serial { get; } = Accelerator.CacheId?.Replace("-", "", StringComparison.Ordinal) ?? "";

    public long? Megabytes =>
        Accelerator is { CacheId: null, Mode: not null } ? 0 : Values.Megabytes(Accelerator.Bytes);

    /// <summary>In write-back mode reads and writes share the cache, and neither has a part of its own.</summary>
    public long? ReadMegabytes => Accelerator.Mode switch
    {
        CacheMode.Off => 0,
        CacheMode.ReadOnly => Megabytes,
        CacheMode.WriteBack => Values.UnknownInteger,
        _ => null,
    };

    public long? WriteMegabytes => Accelerator.Mode switch
    {
        CacheMode.Off or CacheMode.ReadOnly => 0,
        CacheMode.WriteBack => Values.UnknownInteger,
        _ => null,
    };

    public CpqCondition Condition => Conditions.Of(Accelerator.Health);

    /// <summary>It is about the caching of writes alone.</summary>
    public CpqFcaAccelStatusValue Status => Accelerator switch
    {
        { Health.State: HealthState.Failed } => CpqFcaAccelStatusValue.PermDisabled,
        { Health.State: HealthState.Unknown } or { Mode: null } => CpqFcaAccelStatusValue.Other,
        { Mode: CacheMode.Off or CacheMode.ReadOnly } => CpqFcaAccelStatusValue.TmpDisabled,
        _ => CpqFcaAccelStatusValue.Enabled,
    };

    public CpqFcaAccelErrCodeValue Error => Status switch
    {
        CpqFcaAccelStatusValue.Enabled => CpqFcaAccelErrCodeValue.Invalid,
        not CpqFcaAccelStatusValue.Other when Accelerator.CacheId is null => CpqFcaAccelErrCodeValue.NotConnected,
        CpqFcaAccelStatusValue.TmpDisabled => CpqFcaAccelErrCodeValue.DisableCmd,
        _ => CpqFcaAccelErrCodeValue.Other,
    };
}

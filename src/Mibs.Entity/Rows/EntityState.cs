using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Entity.StateMib;
using Class = ApplianceAgent.Mibs.Entity.EntityMib.EntPhysicalClassValue;

namespace ApplianceAgent.Mibs.Entity;

/// <summary>An entity's health and use, in RFC 4268's words.</summary>
internal readonly record struct EntityState(
    EntStateOperValue Oper, EntStateUsageValue Usage, EntStateAlarmValue Alarm, EntStateStandbyValue Standby)
{
    public static EntityState Of(EntityRow row) => new(
        row switch
        {
            // A sensor that reports a critical value is working.
            { Health.State: HealthState.Failed, Reading.IsBroken: false } => EntStateOperValue.Enabled,
            { Health.State: HealthState.Failed or HealthState.Unavailable } => EntStateOperValue.Disabled,
            { Health.State: HealthState.Ok or HealthState.Degraded } => EntStateOperValue.Enabled,
            _ => EntStateOperValue.Unknown,
        },
        row switch
        {
            { IsEmptyBay: true } => EntStateUsageValue.Idle,
            { Class: Class.Container, Health.State: HealthState.Unknown } => EntStateUsageValue.Unknown,
            { Class: Class.Stack or Class.Chassis } => EntStateUsageValue.Active,
            _ => EntStateUsageValue.Busy,
        },
        row.Health switch
        {
            { State: HealthState.Failed } => EntStateAlarmValue.Critical,
            { State: HealthState.Degraded, Cause: HealthCause.PredictedFailure } => EntStateAlarmValue.Major,
            { State: HealthState.Degraded } => EntStateAlarmValue.Minor,
            { State: HealthState.Unknown or HealthState.Pending } => EntStateAlarmValue.Unknown,
            _ => default,
        },
        row.IsSpare ? EntStateStandbyValue.HotStandby : EntStateStandbyValue.ProvidingService);
}

/// <param name="ChangedAt">A DateAndTime.</param>
/// <param name="LastKnown">Its operational state when that was last known.</param>
internal sealed record StateRow(uint Index, EntityState State, byte[] ChangedAt, EntStateOperValue LastKnown);

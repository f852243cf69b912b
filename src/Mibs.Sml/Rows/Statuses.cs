using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>Health in CIM's words.</summary>
internal static class Statuses
{
    public static CimOperationalStatus Operational(Health health) => health switch
    {
        { State: HealthState.Ok } => CimOperationalStatus.Ok,
        { State: HealthState.Degraded, Cause: HealthCause.PredictedFailure } => CimOperationalStatus.PredictiveFailure,
        { State: HealthState.Degraded } => CimOperationalStatus.Degraded,
        { State: HealthState.Failed } => CimOperationalStatus.Error,
        _ => CimOperationalStatus.Unknown,
    };

    public static CimAvailability Availability(Health health) => health switch
    {
        { State: HealthState.Ok or HealthState.Degraded, Cause: HealthCause.NotReady } => CimAvailability.NotReady,
        { State: HealthState.Ok } => CimAvailability.RunningFullPower,
        { State: HealthState.Degraded } => CimAvailability.Degraded,
        { State: HealthState.Failed, Cause: HealthCause.NoContact } => CimAvailability.OffLine,
        { State: HealthState.Failed } => CimAvailability.NotReady,
        { State: HealthState.Unavailable } => CimAvailability.NotInstalled,
        _ => CimAvailability.Unknown,
    };

    /// <summary>The values of CIM's older Status property.</summary>
    public static string Word(Health health) => Operational(health) switch
    {
        CimOperationalStatus.Ok => "OK",
        CimOperationalStatus.PredictiveFailure => "Pred Fail",
        CimOperationalStatus.Degraded => "Degraded",
        CimOperationalStatus.Error => "Error",
        _ => "Unknown",
    };

    public static CimBoolean Boolean(bool? value) =>
        value switch { true => CimBoolean.True, false => CimBoolean.False, null => CimBoolean.Unknown };
}

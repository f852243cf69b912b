using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>Health in Compaq's words.</summary>
internal static class Conditions
{
    public static CpqCondition Of(Health health) => health.State switch
    {
        HealthState.Ok => CpqCondition.Ok,
        HealthState.Degraded => CpqCondition.Degraded,
        HealthState.Failed => CpqCondition.Failed,
        _ => CpqCondition.Other,
    };

    /// <summary>It is ok only if all are known to be. Of nothing, nothing is known.</summary>
    public static CpqCondition Worst(IEnumerable<CpqCondition> conditions) => conditions.DefaultIfEmpty(CpqCondition.Other).MaxBy(condition => condition switch
    {
        CpqCondition.Failed => 3,
        CpqCondition.Degraded => 2,
        CpqCondition.Other => 1,
        _ => 0,
    });

    /// <summary>Null if there is nothing to judge.</summary>
    public static CpqCondition? WorstOrNone(IEnumerable<CpqCondition> conditions) =>
        conditions.Any() ? Worst(conditions) : null;

    public static CpqFcTapeDriveStatusValue OfDrive(Health health) => health.Cause == HealthCause.NoContact ? CpqFcTapeDriveStatusValue.Offline : Of(health) switch
    {
        CpqCondition.Ok => CpqFcTapeDriveStatusValue.Ok,
        CpqCondition.Degraded => CpqFcTapeDriveStatusValue.Degraded,
        CpqCondition.Failed => CpqFcTapeDriveStatusValue.Failed,
        _ => CpqFcTapeDriveStatusValue.Other,
    };

    /// <summary>The two enumerations agree as far as a present device can go.</summary>
    public static CpqFcTapeLibraryStatusValue OfLibrary(Health health) => (CpqFcTapeLibraryStatusValue)OfDrive(health);

    public static CpqBoolean Boolean(bool? value) =>
        value switch { true => CpqBoolean.True, false => CpqBoolean.False, null => CpqBoolean.Other };
}

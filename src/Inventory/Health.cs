namespace ApplianceAgent.Model;

public enum HealthState
{
    /// <summary>Could not be found out, or not lately.</summary>
    Unknown,

    /// <summary>Just found, and its first answer is not yet late.</summary>
    Pending,
    Ok,
    Degraded,
    Failed,

    /// <summary>Has an address but is not there to be used, which is no fault.</summary>
    Unavailable,
}

/// <summary>The causes for which some MIB has a word of its own.</summary>
public enum HealthCause
{
    Other,
    NoContact,
    NotReady,
    PredictedFailure,
}

/// <summary>The one verdict on a thing. MIBs translate it and never judge for themselves.</summary>
public readonly record struct Health(HealthState State, string? Reason = null, HealthCause Cause = HealthCause.Other)
{
    public static Health Ok => new(HealthState.Ok);

    public bool IsFault => State is HealthState.Degraded or HealthState.Failed;

    /// <summary>Whether the thing answers and works, well or not.</summary>
    public bool IsWorking => State is HealthState.Ok or HealthState.Degraded;

    public Health AtMostDegraded => State == HealthState.Failed ? this with { State = HealthState.Degraded } : this;

    private int Gravity => State switch
    {
        HealthState.Failed => 5,
        HealthState.Degraded => Cause == HealthCause.PredictedFailure ? 4 : 3,
        HealthState.Unknown => 2,
        HealthState.Ok => 0,
        _ => 1,
    };

    public static Health Unknown(string? reason) => new(HealthState.Unknown, reason);

    public static Health DegradedIf(bool fault, string reason) => fault ? new(HealthState.Degraded, reason) : Ok;

    public static Health FailedIf(bool fault, string reason) => fault ? new(HealthState.Failed, reason) : Ok;

    public static Health FailingIf(bool fault, string reason) => fault ? new(HealthState.Degraded, reason, HealthCause.PredictedFailure) : Ok;

    /// <summary>The worst of several findings, with the reasons of all, the worst first. No findings is ok.</summary>
    public static Health Worst(params IEnumerable<Health> findings)
    {
        List<Health> sorted = [.. findings.Where(finding => finding != Ok).OrderByDescending(finding => finding.Gravity)];
        return sorted is [Health worst, ..] ? worst with { Reason = string.Join("; ", sorted.Select(finding => finding.Reason).OfType<string>().Distinct()) } : Ok;
    }

    public override string ToString() => State.ToString().ToLowerInvariant() + (Reason is null ? "" : $" ({Reason})");
}

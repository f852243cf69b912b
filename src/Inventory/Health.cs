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

/// <summary>
/// Why a thing is not ok, where some output must tell causes apart. No code looks into a reason's words.
/// </summary>
public enum HealthCause
{
    Other,
    NoContact,
    NotReady,
    PredictedFailure,
    Overheating,

    /// <summary>It works, over fewer paths than it had.</summary>
    PathLost,

    /// <summary>The same, where the kernel has removed the path, so that only memory tells of it.</summary>
    PathRemoved,

    /// <summary>Its first reading is under way.</summary>
    NotYetRead,

    /// <summary>It answers as it should, and cannot tell its health.</summary>
    NotReported,

    /// <summary>The sg module is not loaded.</summary>
    NoSgNode,

    /// <summary>The agent lacks a permission or a capability.</summary>
    NoAccess,

    /// <summary>It has sectors that it cannot read.</summary>
    BadSectors,
    SelfTestFailed,

    /// <summary>Its rated endurance is used up.</summary>
    WornOut,

    /// <summary>
    /// The reason is told and is no problem, because an operator has accepted it, or nobody can do anything about it.
    /// </summary>
    Excused,
}

/// <summary>The one verdict on a thing. MIBs translate it and never judge for themselves.</summary>
public readonly record struct Health(HealthState State, string? Reason = null, HealthCause Cause = HealthCause.Other)
{
    public static Health Ok => new(HealthState.Ok);

    public static Health FirstReading =>
        new(HealthState.Pending, "it is being read for the first time", HealthCause.NotYetRead);

    /// <summary>Whether it is at fault, or not known to be sound and not excused.</summary>
    public bool IsProblem => State is not (HealthState.Ok or HealthState.Unavailable) && Cause != HealthCause.Excused;

    /// <summary>Whether its first reading is under way.</summary>
    public bool IsAwaited => State == HealthState.Pending || Cause == HealthCause.NotYetRead;

    public bool IsFault => State is HealthState.Degraded or HealthState.Failed;

    /// <summary>Whether the thing answers and works, well or not.</summary>
    public bool IsWorking => State is HealthState.Ok or HealthState.Degraded;

    public Health AtMostDegraded => State == HealthState.Failed ? this with { State = HealthState.Degraded } : this;

    /// <summary>The same finding, once an operator has accepted it. What was not known stays so.</summary>
    public Health Accepted => new(IsFault ? HealthState.Ok : State, $"{Reason} (accepted)", HealthCause.Excused);

    public int Gravity => State switch
    {
        HealthState.Failed => 5,
        HealthState.Degraded => Cause == HealthCause.PredictedFailure ? 4 : 3,
        HealthState.Unknown when Cause != HealthCause.Excused => 2,
        HealthState.Ok => 0,
        _ => 1,
    };

    public static Health Unknown(string? reason, HealthCause cause = HealthCause.Other) =>
        new(HealthState.Unknown, reason, cause);

    public static Health DegradedIf(bool fault, string reason, HealthCause cause = HealthCause.Other) =>
        fault ? new(HealthState.Degraded, reason, cause) : Ok;

    public static Health FailedIf(bool fault, string reason) => fault ? new(HealthState.Failed, reason) : Ok;

    public static Health FailingIf(bool fault, string reason) =>
        DegradedIf(fault, reason, HealthCause.PredictedFailure);

    /// <summary>The worst of several findings, with the reasons of all, the worst first. No findings is ok.</summary>
    public static Health Worst(params ReadOnlySpan<Health> findings) =>
        findings.ContainsAnyExcept(Ok) ? Worst((IEnumerable<Health>)findings.ToArray()) : Ok;

    /// <inheritdoc cref="Worst(ReadOnlySpan{Health})"/>
    public static Health Worst(IEnumerable<Health> findings)
    {
        // Each scan asks this several times of each disk, nearly always with nothing to report.
        List<Health>? found = null;
        foreach (Health finding in findings)
        {
            if (finding != Ok)
            {
                found ??= [];
                found.Add(finding);
            }
        }

        if (found is null)
        {
            return Ok;
        }

        List<Health> sorted = [.. found.OrderByDescending(finding => finding.Gravity)];
        IEnumerable<string> reasons = sorted.Select(finding => finding.Reason).OfType<string>().Distinct();
        return sorted[0] with { Reason = string.Join("; ", reasons) };
    }

    /// <summary>In words that follow a name: "has failed (why)", or "is degraded (why)".</summary>
    public string Describe() => State == HealthState.Failed ? $"has {this}" : $"is {this}";

    public override string ToString() => State.ToString().ToLowerInvariant() + (Reason is null ? "" : $" ({Reason})");
}

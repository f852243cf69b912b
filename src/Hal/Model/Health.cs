namespace ApplianceAgent.Hal.Model;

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

/// <summary>The one verdict on a thing. MIBs translate it and never judge for themselves.</summary>
public readonly record struct Health(HealthState State, string? Reason = null)
{
    public static Health Ok => new(HealthState.Ok);

    public override string ToString() => State.ToString().ToLowerInvariant() + (Reason is null ? "" : $" ({Reason})");
}

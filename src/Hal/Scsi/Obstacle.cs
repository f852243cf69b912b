using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>Why a device could not be read, and what that says of its health.</summary>
/// <param name="Patience">How long the last readings are trusted. Null for the usual time.</param>
internal sealed record Obstacle(Health Finding, TimeSpan? Patience = null, bool IsDoorOpen = false)
{
    /// <summary>One that is no fault, but turns the device unknown if it lasts.</summary>
    public static Obstacle Transient(string? reason) => new(new Health(HealthState.Ok, reason));

    public static Obstacle From(ScsiReply reply) => reply.Cause is HealthCause.NoSgNode or HealthCause.NoAccess
        ? new(Health.Unknown(reply.Detail, reply.Cause))
        : Transient(reply.Detail) with { Patience = reply.Outcome == Outcome.InUse ? TimeSpan.MaxValue : null };
}

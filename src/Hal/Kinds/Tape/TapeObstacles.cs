using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Tape;

/// <summary>What a drive's or changer's refusal means.</summary>
internal static class TapeObstacles
{
    // A large library takes this long to start and count its cartridges.
    private static readonly TimeSpan StartupTime = TimeSpan.FromHours(1);

    public static Obstacle OpenDoor { get; } = new(
        new(HealthState.Degraded, "a door or magazine is open", HealthCause.NotReady),
        TimeSpan.MaxValue,
        IsDoorOpen: true);

    public static Obstacle From(ScsiReply reply) => reply switch
    {
        { Sense: { IsDeferred: true, Key: not SenseKey.RecoveredError } sense } =>
            new(
                new(HealthState.Degraded, $"an earlier command, perhaps a backup's write, failed: {sense}"),
                TimeSpan.MaxValue),

        // 04h/83h is the makers' code for an open door; the others are SPC's, for a door and for a magazine that is
        // out.
        { Sense: { Key: SenseKey.NotReady, Code: 0x0418 or 0x0483 or 0x3A02 or 0x3B11 or 0x3B12 } } => OpenDoor,
        { Sense: { Key: SenseKey.NotReady, Code: 0x0403 } } => new(new(HealthState.Degraded, "it waits for an operator", HealthCause.NotReady), TimeSpan.MaxValue),
        { Sense: { Key: SenseKey.NotReady, Code: 0x0412 } } => new(new(HealthState.Degraded, "it has been taken offline", HealthCause.NotReady), TimeSpan.MaxValue),
        { Sense: { Key: SenseKey.NotReady, Code: 0x0415 or 0x0416 or 0x0417 or 0x0419 } sense } =>
            new(
                new(
                    HealthState.Degraded,
                    $"its robot is turned off, in sequential mode, or must be configured or calibrated ({sense})",
                    HealthCause.NotReady),
                TimeSpan.MaxValue),
        { Sense: { Key: SenseKey.NotReady, Code: 0x3E01 or 0x3E03 or 0x4C00 } sense } => new(new(HealthState.Failed, $"it reports its own failure ({sense})"), TimeSpan.MaxValue),
        { Sense: { Key: SenseKey.NotReady } sense } => new(new(HealthState.Ok, $"it is not ready, as when starting or taking inventory ({sense})", HealthCause.NotReady), StartupTime),
        { Sense.Key: SenseKey.HardwareError } => new(new(HealthState.Failed, reply.Detail), TimeSpan.MaxValue),
        { Sense.Key: SenseKey.IllegalRequest } => new Obstacle(new Health(HealthState.Ok, "it refuses to give its element status without moving (CURDATA)")),
        _ => Obstacle.From(reply),
    };
}

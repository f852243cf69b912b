using ApplianceAgent.Hal.Model;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;

namespace ApplianceAgent.Hal.Disks;

/// <summary>One visit to an ATA disk, through its SCSI translator.</summary>
internal static class AtaDiskReader
{
    /// <param name="cannotBeAsleep">Whether it is known to be awake, for a translator that returns no registers.</param>
    public static DiskVisit Read(DeviceChannel channel, bool cannotBeAsleep)
    {
        ScsiReply power = channel.Send(AtaCommands.CheckPowerMode);
        bool? isAwake = AtaRegisters.Decode(power.SenseBytes)?.IsAwake;
        if (channel.Interruption is null && !(isAwake ?? cannotBeAsleep))
        {
            return isAwake == false ? DiskVisit.Asleep
                : power.Sense is { Key: SenseKey.HardwareError or SenseKey.AbortedCommand } ? new DiskVisit(Obstacle: Obstacle.From(power))
                : DiskVisit.Asleep with { Doubt = "its adapter does not tell whether it is asleep, so it is read only while it is in use" };
        }

        ScsiReply reply = channel.Send(AtaCommands.Identify);
        if (AtaIdentity.Decode(reply.Data) is not { } identity)
        {
            return reply.Sense?.Key == SenseKey.IllegalRequest
                ? new DiskVisit(new DiskReadings { Finding = Health.Unknown(Reasons.NoAta) })
                : new DiskVisit(Obstacle: reply.Outcome == Outcome.Good ? Obstacle.Passing("its IDENTIFY data is short or damaged") : Obstacle.From(reply));
        }

        DiskReadings readings = new()
        {
            CanPredict = identity.HasSmart,
            Rpm = identity.Rpm,
            SataGeneration = identity.SataGeneration,
            LinkGigabits = identity.LinkGigabits,
            Phys = identity.SataGeneration is null ? null : 1,
            Finding = identity is { HasSmart: true, IsSmartOn: false } ? Health.Unknown(Reasons.SmartOff) : Health.Ok,
        };
        readings = identity is { HasSmart: true, IsSmartOn: true } ? ReadSmart(channel, readings, identity.Model ?? "") : readings;
        return channel.Interruption is { } interruption ? new DiskVisit(Obstacle: Obstacle.From(interruption)) : new DiskVisit(readings, Ata: identity);
    }

    private static DiskReadings ReadSmart(DeviceChannel channel, DiskReadings readings, string model)
    {
        bool? verdict = AtaRegisters.Decode(channel.Send(AtaCommands.SmartStatus).SenseBytes)?.PredictsFailure;
        ScsiReply data = channel.Send(AtaCommands.SmartData), thresholds = channel.Send(AtaCommands.SmartThresholds);
        var attributes = SmartAttributes.Decode(data.Data, thresholds.Data);
        List<byte> failing = attributes?.Failing ?? [];
        bool? predicts = verdict == true || failing.Count > 0 ? true : verdict == false || attributes?.HasThresholds == true ? false : null;
        string? damage = attributes is null ? data.Detail ?? "its SMART data has a checksum error"
            : !attributes.HasThresholds ? thresholds.Detail ?? "its SMART thresholds have a checksum error"
            : null;
        return (attributes?.AddTo(readings, model) ?? readings) with
        {
            PredictsFailure = predicts,
            Finding = Health.Worst(
                Health.FailingIf(verdict == true, "it predicts its own failure"),
                Health.FailingIf(failing.Count > 0, $"SMART attribute {string.Join(" and ", failing)} is at its threshold"),
                new Health(predicts is null ? HealthState.Unknown : HealthState.Ok, damage)),
        };
    }
}

using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Disks;

/// <summary>One visit to an ATA disk, through its SCSI translator.</summary>
internal sealed class AtaDiskReader(DeviceChannel channel, LastingPages lasting)
{
    private static readonly Health SmartOff =
        Health.Unknown("SMART is turned off; 'smartctl -s on' turns it on", HealthCause.NotReported);
    private static readonly Health NoAta =
        Health.Unknown("its adapter passes on no ATA commands", HealthCause.NotReported);

    /// <param name="cannotBeAsleep">
    /// Whether it is known to be awake, for a translator that returns no registers.
    /// </param>
    public DiskVisit Read(bool cannotBeAsleep)
    {
        ScsiReply power = channel.Send(AtaCommands.CheckPowerMode);
        bool? isAwake = AtaRegisters.Decode(power.SenseBytes)?.IsAwake;
        if (channel.Interruption is null && !(isAwake ?? cannotBeAsleep))
        {
            return isAwake == false ? DiskVisit.Asleep : LeaveAlone(power);
        }

        // Somebody may turn SMART on at any time.
        AtaIdentity? identity = lasting.Identify is { HasSmart: true, IsSmartOn: false } ? null : lasting.Identify;
        if (identity is null)
        {
            ScsiReply reply = channel.Send(AtaCommands.Identify);
            identity = AtaIdentity.Decode(reply.Data);
            lasting.Identify = identity;
            if (identity is null)
            {
                return WithoutIdentity(reply);
            }
        }

        DiskReadings readings = new()
        {
            CanPredict = identity.HasSmart,
            Rpm = identity.Rpm,
            SataGeneration = identity.SataGeneration,
            LinkGigabits = identity.LinkGigabits,
            Phys = identity.SataGeneration is null ? null : 1,
            Finding = identity is { HasSmart: true, IsSmartOn: false } ? SmartOff : Health.Ok,
        };
        readings = identity is { HasSmart: true, IsSmartOn: true }
            ? ReadSmart(readings, identity.Model ?? "")
            : readings;
        return channel.Interruption is { } interruption
            ? new DiskVisit(Obstacle: Obstacle.From(interruption))
            : new DiskVisit(readings, Ata: identity);
    }

    private static DiskVisit LeaveAlone(ScsiReply power) => power.Sense is { Key: SenseKey.HardwareError or SenseKey.AbortedCommand }
        ? new DiskVisit(Obstacle: Obstacle.From(power))
        : DiskVisit.Asleep with { Doubt = "its adapter does not tell whether it is asleep, so it is read only while it is in use" };

    private static DiskVisit WithoutIdentity(ScsiReply reply) => reply switch
    {
        { Sense.Key: SenseKey.IllegalRequest } => new DiskVisit(new DiskReadings { Finding = NoAta }),
        { Outcome: Outcome.Good } => new DiskVisit(Obstacle: Obstacle.Transient("its IDENTIFY data is short or damaged")),
        _ => new DiskVisit(Obstacle: Obstacle.From(reply)),
    };

    private ScsiReply ReadThresholds()
    {
        if (lasting.SmartThresholds is { } known)
        {
            return new ScsiReply(Outcome.Good, known);
        }

        ScsiReply reply = channel.Send(AtaCommands.SmartThresholds);
        lasting.SmartThresholds = SmartAttributes.HasValidChecksum(reply.Data) ? reply.Data : null;
        return reply;
    }

    private DiskReadings ReadSmart(DiskReadings readings, string model)
    {
        bool? verdict = AtaRegisters.Decode(channel.Send(AtaCommands.SmartStatus).SenseBytes)?.PredictsFailure;
        ScsiReply data = channel.Send(AtaCommands.SmartData);
        if (data.Outcome == Outcome.Rejected)
        {
            lasting.Identify = null; // SMART may have been turned off, which the next IDENTIFY will say.
        }

        ScsiReply thresholds = ReadThresholds();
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
                Health.FailingIf(
                    failing.Count > 0, $"SMART attribute {string.Join(" and ", failing)} is at its threshold"),
                new Health(predicts is null ? HealthState.Unknown : HealthState.Ok, damage)),
        };
    }
}

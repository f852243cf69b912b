using System.Buffers.Binary;
using ApplianceAgent.Hal.Kinds.Disks;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Hal.Settings;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.MegaRaid;

/// <summary>Judges a disk by what its controller and its own pages have told.</summary>
internal static class DiskBuilder
{
    public const string Record = "the controller's record of it";

    private static readonly Health OnlyStateKnown =
        Health.Unknown("its controller has it in use, and tells nothing more of its health", HealthCause.Excused);

    /// <summary>
    /// From the firmware's record alone, as the disk itself may never be asked. Stored with every index, so its form
    /// must never change. Null if only its slot can tell the disk.
    /// </summary>
    public static string? KeyOf(DiskInfo? info) => info?.Identity switch
    {
        { Name: { } name } => $"megaraid disk name {name}",
        { Serial: { } serial } identity => $"megaraid disk model {identity.Model} serial {serial}",
        _ => null,
    };

    public static Disk Build(PollContext context, string key, DiskReading disk, ControllerSlot slot)
    {
        DeviceNames names = disk.ListNames();
        DiskJudge judge = new(context, patterns => context.Selector.Matches(patterns, names));

        // A reload may have ended the visits, and the last would stand for ever.
        bool isInquiryOnly = context.Selector.Matches(context.Options.InquiryOnly, names);
        DiskReadings readings = Merge(disk, isInquiryOnly ? null : disk.Pages?.Readings);
        IReadOnlyList<Health> risks = judge.ListRisks(readings);
        var health = Health.Worst([judge.JudgeOwn(JudgeRecord(disk)), readings.Finding, .. risks]);

        TimeSpan interval = context.Sparing(DiskSettings.Interval);
        Sampling sampling = new(disk.ReadAt, interval > context.Options.Interval ? interval : context.Options.Interval);
        DiskInfo? info = disk.Known ?? disk.Details.Value;
        return new Disk(key, disk.Identity, info?.Bus ?? DiskBus.Other, health, readings, Nodes: [], sampling)
        {
            Slot = slot,
            Bytes = info?.DeviceId == disk.Entry.DeviceId ? info.Bytes : null,
            SectorBytes = info?.SectorBytes ?? SysfsDevice.SectorBytes,
            PortNames = [.. new[] { disk.Entry.FirstPort, disk.Entry.SecondPort }.Select(NameOf).OfType<ScsiName>()],
            Risks = risks,
        };
    }

    /// <summary>The firmware's verdict, from its configuration and its record of the disk.</summary>
    public static Health JudgeRecord(DiskReading disk)
    {
        Health ofArm = disk.Arm is { } arm ? JudgeState(arm.State) : Health.Ok;
        if (disk.Details.Value is not { } info)
        {
            return ofArm.IsFault ? ofArm : Health.Worst(ofArm, disk.Details.Gap);
        }

        if (info.IsWhole)
        {
            Health prediction = Health.FailingIf(info.PredictsFailure, "it predicts its own failure");
            return Health.Worst(ofArm, JudgeState(info.State), prediction);
        }

        // A dead disk has told the firmware neither its name nor its size.
        bool isDead = info.DeviceId == disk.Entry.DeviceId
            && info.State is DiskState.Failed or DiskState.UnconfiguredBad;
        return ofArm != Health.Ok ? ofArm
            : isDead ? JudgeState(info.State)
            : info.IsBlank && disk.Arm is not null ? OnlyStateKnown
            : Answer.Malformed(Record);
    }

    private static Health JudgeState(DiskState state) => state switch
    {
        DiskState.Failed => new Health(HealthState.Failed, "its controller marked it as failed"),
        DiskState.UnconfiguredBad => new Health(HealthState.Failed, "its controller has it as unconfigured and bad"),
        DiskState.Offline => new Health(HealthState.Degraded, "its controller has taken it offline"),
        _ when Enum.IsDefined(state) => Health.Ok,
        _ => Answer.NotUnderstood((uint)state),
    };

    /// <summary>A gap in the disk's own pages is no finding, as the firmware's verdict stands without them.</summary>
    private static DiskReadings Merge(DiskReading disk, DiskReadings? own)
    {
        DiskReadings readings = own ?? DiskReadings.None;
        readings = readings.Finding.IsFault ? readings : readings with { Finding = Health.Ok };
        if (disk.Details.Value is not { IsWhole: true } info)
        {
            return readings;
        }

        return readings with
        {
            PredictsFailure = info.PredictsFailure || readings.PredictsFailure == true,
            MediaErrors = info.MediaErrors,
            Rpm = info.IsSolidState ? 0 : readings.Rpm,
            Temperature = info.Celsius is { } celsius
                ? new Temperature(celsius, readings.Temperature?.LimitCelsius)
                : readings.Temperature,
        };
    }

    private static ScsiName? NameOf(ulong sasAddress)
    {
        Span<byte> octets = stackalloc byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64BigEndian(octets, sasAddress);
        return ScsiName.FromOctets(octets);
    }
}

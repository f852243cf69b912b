using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Disks;

/// <summary>Reads a SCSI or SATA disk's health, without waking it or keeping it awake.</summary>
internal sealed class DiskProbe : UnitProbe
{
    private readonly SleepGuard _sleep;
    private readonly DiskJudge _judge;
    private volatile Knowledge _known = new(DiskReadings.None);
    private volatile DiskVisit? _lastVisit;
    private LastingPages _lasting = new();
    private volatile IReadOnlyList<PathProbe> _paths = [];
    private List<string> _nodes = [];

    public DiskProbe(PollContext context)
        : base(context)
    {
        _sleep = new SleepGuard(context);
        _judge = new DiskJudge(context, patterns => _paths.Any(path => path.IsNamedBy(patterns)));
    }

    protected override TimeSpan Interval => Context.Sparing(DiskSettings.Interval);

    /// <summary>A disk that was never read is read as soon as it does I/O.</summary>
    protected override bool WantsAnotherLook => _known.ReadAt is null;

    protected override bool WantsAnotherPath => _lastVisit is { MayBePassive: true };

    /// <summary>Call it at each scan.</summary>
    public void Watch(LogicalUnit unit, IReadOnlyList<PathProbe> paths)
    {
        _sleep.Watch(unit);
        if (_paths != paths)
        {
            _paths = paths;
            _nodes = [.. paths.Select(path => path.Device.Block).OfType<string>()];
        }

        // A reload may have ended the readings, and the last would stand for ever.
        if (!Context.Options.InquiryOnly.IsEmpty && paths.Any(path => path.IsInquiryOnly))
        {
            _known = new Knowledge(_known.Readings.Lasting, _known.Ata);
        }
    }

    public Disk Read(LogicalUnit unit, Transport transport, IReadOnlyList<ScsiName> portNames)
    {
        Knowledge known = _known;
        DiskReadings readings = IsFresh(unit) ? known.Readings : known.Readings.Lasting;
        DiskBus bus = unit.Identity.IsAta ? DiskBus.Sata
            : transport == Transport.Sas || readings.Phys > 0 ? DiskBus.Sas
            : transport == Transport.Parallel ? DiskBus.ParallelScsi
            : DiskBus.Other;
        DeviceIdentity identity = known.Ata is { } ata
            ? unit.Identity with { Product = ata.Model, Revision = ata.Firmware }
            : unit.Identity;
        ulong? bytes = ReadBytes();
        bool isEmptySlot = bytes is null
            && unit.Health.IsWorking
            && _paths.Any(path => path.Device is { Block: not null, IsEmptySlot: true });
        IReadOnlyList<Health> risks = _judge.ListRisks(readings);
        bool wasRead = known.ReadAt is not null;
        bool isVolume = RaidVolumes.IsVolume(_paths[0], readings.CanPredict);
        Health health = isEmptySlot ? DiskCondition.NoMedium : JudgeDisk(unit, readings, wasRead, isVolume, risks);

        TimeSpan every = _sleep.IsBusy || known.WasBusy ? Interval : Context.Sparing(DiskSettings.IdleInterval);
        Sampling sampling = new(known.ReadAt, every > Context.Options.Interval ? every : Context.Options.Interval);
        return new Disk(unit.Key, identity, bus, health, readings, _nodes, sampling)
        {
            Address = unit.Paths[0].Address,
            PortNames = portNames,
            SectorBytes = known.SectorBytes,
            Bytes = bytes ?? known.Ata?.Bytes,
            Risks = risks,
            IsVolume = isVolume,
        };
    }

    protected override bool MustWait(IReadOnlyList<PathProbe> paths) => !AwaitsRetry && !_sleep.AllowsVisit(paths);

    protected override Obstacle? Visit(DeviceChannel channel, SysfsDevice device)
    {
        _sleep.NoteVisit();
        if (RenewsLastingPages)
        {
            _lasting = new LastingPages();
        }

        Attributes queue = device.BlockFiles["queue"];
        DiskVisit visit = channel.To.IsAta
            ? new AtaDiskReader(Context, channel, _lasting).Read(_sleep.IsBusy || queue.Text("rotational") == "0")
            : new ScsiDiskReader(Context, channel, _lasting, _paths[0]).Read(device);
        if (visit.Readings is { } readings)
        {
            readings = readings with
            {
                // A new self-test hides the result of the last, until it has its own.
                HasFailedSelfTest = readings.HasFailedSelfTest ?? _known.Readings.HasFailedSelfTest,
                ParallelLink = ParallelLinkReader.Read(Context.Root, device.Address),
            };
            int sectorBytes = (int)Math.Clamp(queue.Number("logical_block_size") ?? 0, 512, 65_536);
            _known = new Knowledge(readings, visit.Ata, Context.Now, _sleep.IsBusy, sectorBytes);
        }
        else if (channel.Interruption is { Outcome: Outcome.Unreachable, Detail: { } detail })
        {
            Context.Warnings.Report(
                $"cannot read the health of the disk at {device.Address}, and perhaps of others: {detail}",
                kind: detail);
        }

        _lastVisit = visit.Readings is null ? visit : null;
        return visit.Obstacle;
    }

    private ulong? ReadBytes()
    {
        for (int i = 0; i < _paths.Count; i++)
        {
            if (_paths[i].Device is { Block: not null, BlockBytes: > 0 and ulong bytes })
            {
                return bytes;
            }
        }

        return null;
    }

    private Health JudgeDisk(
        LogicalUnit unit, DiskReadings readings, bool wasRead, bool isVolume, IReadOnlyList<Health> risks)
    {
        Health ofUnit = JudgeReading(unit);
        if (!unit.Health.IsWorking || (!wasRead && !ofUnit.IsWorking))
        {
            return ofUnit;
        }

        Health gap = isVolume ? Unread.RaidVolume
            : wasRead ? Health.Ok
            : WhyNeverRead();
        bool isSound = gap == Health.Ok && readings.Finding == Health.Ok && risks.Count == 0;
        return isSound ? ofUnit : Health.Worst(
            [wasRead ? ofUnit : unit.Health, _judge.JudgeOwn(readings.Finding), _judge.JudgeOwn(gap), .. risks]);
    }

    private Health WhyNeverRead() => _lastVisit switch
    {
        _ when _paths.Any(path => path.IsInquiryOnly) => Unread.InquiryOnly,
        _ when _paths[0].Host.IsUsb => Unread.OnUsb,
        { WhyUnread: { } why } => why,
        { Obstacle.Finding.Reason: { } reason } when AwaitsRetry => Health.Unknown(reason, HealthCause.NotYetRead),
        { Obstacle.Finding.Reason: { } reason } => Unread.Because(reason),
        _ when _paths.Any(path => path.Device.IsSuspended) => Unread.Asleep,
        _ => Health.FirstReading,
    };

    /// <param name="WasBusy">Whether it was doing I/O when it was read.</param>
    private sealed record Knowledge(
        DiskReadings Readings,
        AtaIdentity? Ata = null,
        long? ReadAt = null,
        bool WasBusy = false,
        int SectorBytes = 512);
}

using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Disks;

/// <summary>Reads a SCSI or SATA disk's health, without waking it or keeping it awake.</summary>
internal sealed class DiskProbe(PollContext context) : UnitProbe(context)
{
    private readonly SleepGuard _sleep = new(context);
    private volatile Knowledge _known = new(DiskReadings.None);
    private LastingPages _lasting = new();

    protected override TimeSpan Interval => Context.Sparing(DiskSettings.Interval);

    /// <summary>Call it at each scan.</summary>
    public void Watch(LogicalUnit unit) => _sleep.Watch(unit);

    public Disk Read(
        LogicalUnit unit, IReadOnlyList<PathProbe> paths, Transport transport, IReadOnlyList<ScsiName> portNames)
    {
        Knowledge known = _known;
        DiskReadings readings = IsFresh(unit) ? known.Readings : known.Readings.Lasting;
        Health hidden = readings.CanPredict == false && !unit.Identity.IsAta && paths[0].Host.IsRaidController
            ? Health.Unknown("it is a RAID controller's volume, and the controller hides its disks", HealthCause.NotReported)
            : Health.Ok;
        DiskBus bus = unit.Identity.IsAta ? DiskBus.Sata
            : transport == Transport.Sas || readings.Phys > 0 ? DiskBus.Sas
            : transport == Transport.Parallel ? DiskBus.ParallelScsi
            : DiskBus.Other;
        DeviceIdentity identity = known.Ata is { } ata
            ? unit.Identity with { Product = ata.Model, Revision = ata.Firmware }
            : unit.Identity;
        List<SysfsDevice> devices = [.. paths.Select(path => path.Device).Where(device => device.Block is not null)];
        TimeSpan every = _sleep.IsBusy || known.WasBusy ? Interval : Context.Sparing(DiskSettings.IdleInterval);
        Sampling sampling = new(known.ReadAt, every > Context.Options.Interval ? every : Context.Options.Interval);
        return new Disk(
            unit.Key,
            identity,
            bus,
            Judge(unit, [readings.Finding, hidden]).Health,
            readings,
            [.. devices.Select(device => device.Block!)],
            sampling)
        {
            Address = unit.Paths[0].Address,
            PortNames = portNames,
            SectorBytes = known.SectorBytes,
            Bytes = devices.Select(device => device.Files.Number($"block/{device.Block}/size") * SysfsDevice.SectorBytes).FirstOrDefault(bytes => bytes > 0) ?? known.Ata?.Bytes,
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

        Attributes queue = device.Files[$"block/{device.Block}/queue"];
        bool cannotBeAsleep = _sleep.IsBusy || queue.Text("rotational") == "0";
        DiskVisit visit = channel.To.IsAta
            ? new AtaDiskReader(channel, _lasting).Read(cannotBeAsleep)
            : new ScsiDiskReader(Context, channel, _lasting).Read(device, cannotBeAsleep);
        if (visit.Readings is { } readings)
        {
            int sectorBytes = (int)Math.Clamp(queue.Number("logical_block_size") ?? 0, 512, 65_536);
            _known = new Knowledge(readings, visit.Ata, Context.Now, _sleep.IsBusy, sectorBytes);
        }
        else if (visit.Doubt is { } doubt && _known.ReadAt is null)
        {
            _known = _known with { Readings = new DiskReadings { Finding = Health.Unknown(doubt) } };
        }
        else if (channel.Interruption is { Outcome: Outcome.Unreachable, Detail: { } detail })
        {
            Context.Warnings.Report(
                $"cannot read the health of the disk at {device.Address}, and perhaps of others: {detail}",
                kind: detail);
        }

        return visit.Obstacle;
    }

    /// <param name="WasBusy">Whether it was doing I/O when it was read.</param>
    private sealed record Knowledge(
        DiskReadings Readings,
        AtaIdentity? Ata = null,
        long? ReadAt = null,
        bool WasBusy = false,
        int SectorBytes = 512);
}

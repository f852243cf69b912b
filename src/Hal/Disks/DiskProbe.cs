using ApplianceAgent.Hal.Model;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;

namespace ApplianceAgent.Hal.Disks;

/// <summary>Reads a SCSI or SATA disk's health, without waking it or keeping it awake.</summary>
internal sealed class DiskProbe(PollContext context) : UnitProbe(context)
{
    private volatile Knowledge _known = new(DiskReadings.None);
    private volatile bool _isBusy, _wasUsed;
    private ulong? _traffic;

    protected override TimeSpan Interval => Context.Options.DiskInterval;

    /// <summary>Call it at each scan.</summary>
    public void Watch(LogicalUnit unit)
    {
        ulong traffic = unit.Paths.Aggregate(0ul, (sum, path) => sum + (path.Io.BytesRead ?? 0) + (path.Io.BytesWritten ?? 0));
        _isBusy = traffic > _traffic;
        (_wasUsed, _traffic) = (_wasUsed || _isBusy, traffic);
    }

    public Disk Read(LogicalUnit unit, IReadOnlyList<PathProbe> paths, Transport transport)
    {
        Knowledge known = _known;
        DiskReadings readings = IsFresh(unit) ? known.Readings : known.Readings.Lasting;
        Health hidden = readings.CanPredict == false && !unit.Identity.IsAta && paths[0].Host?.IsRaidController == true
            ? Health.Unknown(Reasons.HiddenDisks)
            : Health.Ok;
        DiskBus bus = unit.Identity.IsAta ? DiskBus.Sata
            : transport == Transport.Sas || readings.Phys > 0 ? DiskBus.Sas
            : transport == Transport.Parallel ? DiskBus.ParallelScsi
            : DiskBus.Other;
        DeviceIdentity identity = known.Ata is { } ata ? unit.Identity with { Product = ata.Model, Revision = ata.Firmware } : unit.Identity;
        List<SysfsDevice> devices = [.. paths.Select(path => path.Device).Where(device => device.Block is not null)];
        TimeSpan every = _wasUsed || known.WasUsed ? Interval : Context.Options.IdleDiskInterval;
        Sampling sampling = new(known.ReadAt, every > Context.Options.Interval ? every : Context.Options.Interval);
        return new Disk(unit.Key, identity, bus, Judge(unit, [readings.Finding, hidden]).Health, readings, [.. devices.Select(device => device.Block!)], sampling)
        {
            Address = unit.Paths[0].Address,
            SectorBytes = known.SectorBytes,
            Bytes = devices.Select(device => device.Files.Number($"block/{device.Block}/size") * SysfsDevice.SectorBytes).FirstOrDefault(bytes => bytes > 0) ?? known.Ata?.Bytes,
        };
    }

    // A USB bridge may wake its disk for any command, or hang on one.
    protected override bool MustWait(IReadOnlyList<PathProbe> paths) =>
        paths.Any(path => path.Host?.IsUsb == true) || !(_wasUsed || Context.IsDue(_known.AskedAt, Context.Options.IdleDiskInterval));

    protected override Obstacle? Visit(DeviceChannel channel, SysfsDevice device)
    {
        Knowledge before = _known;
        DiskVisit visit = channel.To.IsAta
            ? AtaDiskReader.Read(channel, cannotBeAsleep: _isBusy || device.Files.Text($"block/{device.Block}/queue/rotational") == "0")
            : new ScsiDiskReader(Context, channel).Read(device, before.Readings.Rpm);
        if (visit.Obstacle is null)
        {
            int sectorBytes = (int)Math.Clamp(device.Files.Number($"block/{device.Block}/queue/logical_block_size") ?? 0, 512, 65_536);
            _known = visit.Readings is { } readings
                ? new Knowledge(readings, visit.Ata, ReadAt: Context.Now, AskedAt: Context.Now, _wasUsed, sectorBytes)
                : before with { AskedAt = Context.Now, Readings = before.ReadAt is null && visit.Doubt is { } doubt ? new() { Finding = Health.Unknown(doubt) } : before.Readings };
            _wasUsed = false;
        }
        else if (channel.Interruption is { Outcome: Outcome.Unreachable, Detail: { } detail })
        {
            Context.Problems.Report($"cannot read the health of the disk at {device.Address}, and perhaps of others: {detail}", kind: detail);
        }

        return visit.Obstacle;
    }

    /// <param name="AskedAt">Later than <paramref name="ReadAt"/> if it has slept since.</param>
    /// <param name="WasUsed">Whether it had done I/O before it was read.</param>
    private sealed record Knowledge(DiskReadings Readings, AtaIdentity? Ata = null, long? ReadAt = null, long? AskedAt = null, bool WasUsed = false, int SectorBytes = 512);
}

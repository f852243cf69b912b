using ApplianceAgent.Hal.Model;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;

namespace ApplianceAgent.Hal.Disks;

/// <summary>How a visit to a disk ended: with readings, with what kept them back, or with the disk left asleep.</summary>
internal sealed record DiskVisit(DiskReadings? Readings = null, Obstacle? Obstacle = null, AtaIdentity? Ata = null)
{
    public static DiskVisit Asleep { get; } = new();

    /// <summary>Why it was left alone without being known to sleep.</summary>
    public string? Doubt { get; init; }
}

/// <summary>One visit to a SCSI disk's log pages.</summary>
internal sealed class ScsiDiskReader(PollContext context, DeviceChannel channel)
{
    private const int BytesProcessed = 0x0005;

    private byte[] _supported = [];
    private ushort? _exception;
    private ScsiReply? _failure;

    /// <param name="knownRpm">From an earlier visit.</param>
    public DiskVisit Read(SysfsDevice device, int? knownRpm)
    {
        ScsiReply state = channel.Send(ScsiCommand.RequestSense);
        SenseData? sense = state.Sense ?? SenseData.Decode(state.Data);
        _exception = ExceptionsPage.PredictsFailure(sense?.Code) ? sense?.Code : null;
        if (channel.Interruption is { } interruption)
        {
            return new DiskVisit(Obstacle: Obstacle.From(interruption));
        }

        if (IsFatal(sense))
        {
            return new DiskVisit(Obstacle: Failure($"it reports {sense}"));
        }

        // Idle A (ASCQ 01h and 03h) only dims the electronics, and a disk is in it whenever it has nothing to do.
        if (sense is { Code: >= 0x5E00 and <= 0x5EFF and not (0x5E01 or 0x5E03) } or { Key: SenseKey.NotReady, Code: 0x0401 or 0x0402 or 0x0411 })
        {
            return DiskVisit.Asleep;
        }

        ScsiReply list = Note(channel.ReadLog(LogPage.SupportedPagesCode));
        _supported = LogPage.DecodeSupportedPages(list.Data) ?? [];
        if (list.Outcome == Outcome.Good && LogPage.DecodeSupportedPages(list.Data) is null)
        {
            return new DiskVisit(Obstacle: Obstacle.Passing("its list of log pages is short or malformed"));
        }

        DiskReadings readings = ReadPages(knownRpm ?? ReadRpm(device));
        return (channel.Interruption ?? (_exception is null ? _failure : null)) is { } failure ? new DiskVisit(Obstacle: Explain(failure)) : new DiskVisit(readings);
    }

    /// <summary>A hardware error, a failed self-test, a call for manual intervention, or a corrupt format.</summary>
    private static bool IsFatal(SenseData? sense) =>
        sense is { Key: SenseKey.HardwareError } or { Key: SenseKey.NotReady, Code: 0x0403 or (>= 0x4000 and <= 0x44FF) } or { Code: 0x3100 };

    private static Obstacle Failure(string? reason) => new(new Health(HealthState.Failed, reason), TimeSpan.MaxValue);

    private static Obstacle Explain(ScsiReply failure) => IsFatal(failure.Sense) ? Failure(failure.Detail) : Obstacle.From(failure);

    private DiskReadings ReadPages(int? rpm)
    {
        ushort? logged = ExceptionsPage.Decode(Page(ExceptionsPage.Code));
        LogPage reads = Page(ErrorCounterPage.ReadCode), writes = Page(ErrorCounterPage.WriteCode);
        Temperature? temperature = TemperaturePage.Decode(Page(TemperaturePage.Code));
        (int? phys, double? gigabits) = SasPortPage.Decode(Page(SasPortPage.Code));
        DiskReadings readings = new()
        {
            Rpm = rpm,
            LinkGigabits = gigabits,
            Phys = phys,
            Temperature = temperature,
            Reads = ErrorCounterPage.Decode(reads),
            Writes = ErrorCounterPage.Decode(writes),
            BytesRead = reads.Number(BytesProcessed),
            BytesWritten = writes.Number(BytesProcessed),
            PowerOnHours = BackgroundScanPage.DecodeHours(Page(BackgroundScanPage.Code, BackgroundScanPage.StatusLength)),
            WearPercent = SolidStatePage.DecodeWear(Page(SolidStatePage.Code)),

            // What keeps no error counts is a volume, which has no defect list either.
            GrownDefects = rpm != 0 && _supported.Contains(ErrorCounterPage.ReadCode) ? DefectList.DecodeCount(channel.Send(ScsiCommand.GrownDefects).Data) : null,
        };
        ushort? code = _exception ?? logged;
        bool canPredict = code is not null || _supported.Contains(ExceptionsPage.Code);
        return readings with
        {
            CanPredict = canPredict,
            PredictsFailure = code is null ? null : ExceptionsPage.PredictsFailure(code),
            Finding = Health.Worst(
                ExceptionsPage.Judge(code),
                temperature?.Finding ?? Health.Ok,
                canPredict && code is null ? Health.Unknown("it lists log page 2Fh, but gives no verdict there") : Health.Ok),
        };
    }

    private int? ReadRpm(SysfsDevice device) =>
        !device.MustSkipVpd && _supported.Length > 0 && VpdPage.DecodeSupportedPages(channel.ReadVpd(VpdPage.SupportedPages))?.Contains(CharacteristicsPage.Code) == true
            ? CharacteristicsPage.DecodeRpm(channel.ReadVpd(CharacteristicsPage.Code))
            : null;

    private LogPage Page(byte code, int? firstBytes = null)
    {
        ScsiReply? reply = !_supported.Contains(code) ? null : Note(firstBytes is { } length ? channel.ReadLog(code, length) : channel.ReadLog(code));
        LogPage page = new(reply?.Data, code);
        if (reply?.Outcome == Outcome.Good && !page.IsWhole && firstBytes is null)
        {
            context.ReportDamage(channel.To.Address, $"log page {code:X2}h");
        }

        return page;
    }

    /// <summary>A disk may be set to report its verdict in place of any command's data.</summary>
    private ScsiReply Note(ScsiReply reply)
    {
        _exception ??= ExceptionsPage.PredictsFailure(reply.Sense?.Code) ? reply.Sense?.Code : null;
        _failure ??= reply.Outcome == Outcome.Good || reply.Sense?.Key == SenseKey.IllegalRequest ? null : reply;
        return reply;
    }
}

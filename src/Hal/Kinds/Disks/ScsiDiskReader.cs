using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Disks;

/// <summary>One visit to a SCSI disk's log pages.</summary>
/// <param name="path">Any path to the disk, for what its adapter is. Null behind a RAID controller.</param>
internal sealed class ScsiDiskReader(PollContext context, DeviceChannel channel, LastingPages lasting, PathProbe? path)
{
    private const int BytesProcessed = 0x0005;

    private byte[] _supported = [];
    private ushort? _exception;

    // The first refusal of a page that the verdict needs, and the first that tells of the disk's condition.
    private ScsiReply? _refusal;
    private DiskVisit? _condition;

    private bool IsSas => path is null || path.Host.Port.Transport == Transport.Sas;

    public DiskVisit Read(SysfsDevice? device)
    {
        if (CheckCondition() is { } ended)
        {
            return ended;
        }

        if (lasting.SupportedLogPages is null && !ReadLastingPages(device))
        {
            return new DiskVisit(new DiskReadings { Finding = Unread.NoPageList });
        }

        _supported = lasting.SupportedLogPages ?? [];
        DiskReadings readings = ReadPages();
        if (channel.Interruption is { } interruption)
        {
            return new DiskVisit(Obstacle: Obstacle.From(interruption));
        }

        return _exception is not null ? new DiskVisit(readings) : _condition ?? _refusal switch
        {
            null => new DiskVisit(readings),
            { IsReservationConflict: true } => new DiskVisit(readings with { Finding = Unread.Reserved }),
            _ => new DiskVisit(Obstacle: Obstacle.From(_refusal)),
        };
    }

    /// <summary>Null if the disk is ready and awake, and may be read.</summary>
    private DiskVisit? CheckCondition()
    {
        ScsiReply ready = ClearUnitAttentions();
        NoteException(ready.Sense);
        if (channel.Interruption is null && ready.IsReservationConflict)
        {
            return new DiskVisit { WhyUnread = Unread.Reserved };
        }

        if (ready.Sense?.Key == SenseKey.UnitAttention)
        {
            return new DiskVisit(Obstacle: Obstacle.From(ready));
        }

        ScsiReply state = channel.Send(ScsiCommand.RequestSense);
        if (channel.Interruption is { } interruption)
        {
            return new DiskVisit(Obstacle: Obstacle.From(interruption));
        }

        SenseData? sense = state.Sense ?? SenseData.Decode(state.Data);
        NoteException(sense);
        bool isRefused = ready.Sense?.Key is SenseKey.MediumError or SenseKey.DataProtect or SenseKey.AbortedCommand;

        // An emulated controller fails every command without data so. Its volume is unknown in any case, and never ok.
        bool isOfController = ready.Sense?.Key == SenseKey.HardwareError
            && path is not null
            && RaidVolumes.IsVolume(path, canPredict: null);
        return DiskCondition.EndOfVisit(isOfController ? null : ready.Sense, IsSas)
            ?? DiskCondition.EndOfVisit(sense, IsSas)
            ?? (isRefused && _exception is null ? new DiskVisit(Obstacle: Obstacle.From(ready)) : null);
    }

    /// <summary>
    /// REQUEST SENSE would return a unit attention as data, which the kernel never sees. TEST UNIT READY is the one
    /// command whose refusal never makes the kernel start a stopped disk (scsi_check_sense).
    /// </summary>
    private ScsiReply ClearUnitAttentions()
    {
        // LOG SENSE passes any reservation, and this header needs no medium.
        ScsiReply ready = channel.SendOptional(ScsiCommand.TestUnitReady);
        return ready.IsReservationConflict
            ? channel.SendOptional(ScsiCommand.LogSense(LogPage.SupportedPagesCode, LogPage.HeaderLength))
            : ready;
    }

    /// <summary>Returns false if the list of log pages is damaged.</summary>
    private bool ReadLastingPages(SysfsDevice? device)
    {
        ScsiReply list = Note(channel.ReadOptionalLog(LogPage.SupportedPagesCode), isNeeded: true);

        // Zeros read as an empty list, and a true list holds at least itself.
        byte[]? listed = LogPage.DecodeSupportedPages(list.Data) is [_, ..] pages ? pages : null;
        byte[]? supported = list.Sense?.Key == SenseKey.IllegalRequest ? [] : listed;
        lasting.Rpm = supported is [_, ..] ? ReadRpm(device) : null;
        lasting.HasPendingDefectsPage =
            lasting.Rpm > 0 && supported!.Contains(PendingDefectsPage.Code) && ListsPendingDefects();
        lasting.SupportedLogPages = channel.Interruption is null ? supported : null;
        return supported is not null || list.Outcome != Outcome.Good;
    }

    private bool ListsPendingDefects()
    {
        ScsiReply list = channel.ReadOptionalLog(LogPage.SupportedPagesCode, LogPage.SupportedSubpagesCode);
        return LogPage.ListsSubpage(list.Data, PendingDefectsPage.Code, PendingDefectsPage.Subpage);
    }

    private DiskReadings ReadPages()
    {
        ushort? logged = ExceptionsPage.Decode(Page(ExceptionsPage.Code));
        DiskReadings readings = ReadValues();
        ushort? code = _exception ?? logged;
        bool canPredict = code is not null || _supported.Contains(ExceptionsPage.Code);
        bool isTurnedOff = code == 0 && IsPredictionOff();
        return readings with
        {
            CanPredict = canPredict,
            PredictsFailure = code is null || isTurnedOff ? null : ExceptionsPage.PredictsFailure(code),
            WarnsOfHeat = ExceptionsPage.WarnsOfHeat(code),
            HasFailedSelfTest = code == ExceptionsPage.SelfTestFailed ? true : readings.HasFailedSelfTest,
            Finding = canPredict && code is null ? Unread.Because("it lists log page 2Fh, but gives no health there")
                : isTurnedOff ? Unread.PredictionOff
                : ExceptionsPage.Judge(code),
        };
    }

    /// <summary>Asked at each visit while it is off, as somebody may turn it on at any time.</summary>
    private bool IsPredictionOff()
    {
        if (lasting.IsPredictionOn)
        {
            return false;
        }

        ScsiReply reply = channel.SendOptional(ScsiCommand.ExceptionsControl);
        bool isOff = ExceptionsControlPage.DecodeIsOff(ModePage.WithoutHeader(reply.Data, tenBytes: false));
        lasting.IsPredictionOn = !isOff && channel.Interruption is null;
        return isOff;
    }

    private DiskReadings ReadValues()
    {
        LogPage reads = Page(ErrorCounterPage.ReadCode);
        LogPage writes = Page(ErrorCounterPage.WriteCode);
        Temperature? temperature = TemperaturePage.Decode(Page(TemperaturePage.Code));
        (int? phys, double? gigabits) = SasPortPage.Decode(Page(SasPortPage.Code));
        LogPage scan = Page(BackgroundScanPage.Code, BackgroundScanPage.StatusLength);

        // What keeps no error counts is a volume, which has no defect list either.
        bool hasDefectList = lasting.Rpm != 0 && _supported.Contains(ErrorCounterPage.ReadCode);
        return new DiskReadings
        {
            Rpm = lasting.Rpm,
            LinkGigabits = gigabits,
            Phys = phys,
            Temperature = temperature,
            Reads = ErrorCounterPage.Decode(reads),
            Writes = ErrorCounterPage.Decode(writes),
            BytesRead = reads.Number(BytesProcessed),
            BytesWritten = writes.Number(BytesProcessed),
            PowerOnHours = BackgroundScanPage.DecodeHours(scan),
            WearPercent = SolidStatePage.DecodeWear(Page(SolidStatePage.Code)),
            HasFailedSelfTest = SelfTestPage.DecodeFailure(Page(SelfTestPage.Code)),
            PendingSectors = lasting.HasPendingDefectsPage ? ReadPendingDefects() : null,
            GrownDefects = hasDefectList
                ? DefectList.DecodeCount(channel.SendOptional(ScsiCommand.GrownDefects).Data)
                : null,
        };
    }

    private ulong? ReadPendingDefects()
    {
        const byte Code = PendingDefectsPage.Code, Subpage = PendingDefectsPage.Subpage;
        ScsiReply reply = channel.SendOptional(ScsiCommand.LogSense(Code, PendingDefectsPage.CountLength, Subpage));
        return PendingDefectsPage.DecodeCount(new LogPage(reply.Data, Code, Subpage));
    }

    private int? ReadRpm(SysfsDevice? device)
    {
        byte[]? pages = device?.MustSkipVpd == true
            ? null
            : VpdPage.DecodeSupportedPages(channel.ReadVpd(VpdPage.SupportedPages));
        return pages?.Contains(CharacteristicsPage.Code) == true
            ? CharacteristicsPage.DecodeRpm(channel.ReadVpd(CharacteristicsPage.Code))
            : null;
    }

    private LogPage Page(byte code, int? firstBytes = null)
    {
        ScsiReply? reply = _supported.Contains(code)
            ? Note(channel.ReadOptionalLog(code, maxLength: firstBytes), isNeeded: code == ExceptionsPage.Code)
            : null;
        LogPage page = new(reply?.Data, code);
        if (reply?.Outcome == Outcome.Good && !page.IsWhole && firstBytes is null)
        {
            context.ReportDamage(channel.To.Address, $"log page {code:X2}h");
        }

        return page;
    }

    /// <summary>A disk may be set to report its verdict in place of any command's data.</summary>
    private void NoteException(SenseData? sense) =>
        _exception ??= ExceptionsPage.PredictsFailure(sense?.Code) ? sense?.Code : null;

    private ScsiReply Note(ScsiReply reply, bool isNeeded)
    {
        NoteException(reply.Sense);
        bool isRefused = reply.Outcome != Outcome.Good && reply.Sense?.Key != SenseKey.IllegalRequest;
        if (isRefused && (isNeeded || reply.Sense?.Key == SenseKey.HardwareError))
        {
            _refusal ??= reply;
            _condition ??= DiskCondition.EndOfVisit(reply.Sense, IsSas);
        }

        return reply;
    }
}

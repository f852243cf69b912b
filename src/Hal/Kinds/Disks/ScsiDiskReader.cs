using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Disks;

/// <summary>One visit to a SCSI disk's log pages.</summary>
internal sealed class ScsiDiskReader(PollContext context, DeviceChannel channel, LastingPages lasting)
{
    private const int BytesProcessed = 0x0005;

    // ASC and ASCQ (SPC-5, annex F).
    private const ushort BecomingReady =
        0x0401, InitializingCommandRequired = 0x0402, ManualInterventionRequired = 0x0403;
    private const ushort NotifyRequired = 0x0411, MediumFormatCorrupted = 0x3100;
    private const ushort FirstDiagnosticFailure = 0x4000, LastInternalTargetFailure = 0x44FF;
    private const ushort FirstLowPower = 0x5E00, IdleByTimer = 0x5E01, IdleByCommand = 0x5E03, LastLowPower = 0x5EFF;

    private byte[] _supported = [];
    private ushort? _exception;
    private ScsiReply? _failure;

    /// <param name="cannotBeAsleep">
    /// Whether it is known to be awake, for a disk whose power condition cannot be asked.
    /// </param>
    public DiskVisit Read(SysfsDevice device, bool cannotBeAsleep)
    {
        if (CheckPowerCondition(device, cannotBeAsleep) is { } ended)
        {
            return ended;
        }

        if (lasting.SupportedLogPages is null && !ReadLastingPages(device))
        {
            return new DiskVisit(Obstacle: Obstacle.Transient("its list of log pages is short or malformed"));
        }

        _supported = lasting.SupportedLogPages ?? [];
        DiskReadings readings = ReadPages(lasting.Rpm);
        ScsiReply? failure = channel.Interruption ?? (_exception is null ? _failure : null);
        return failure is null ? new DiskVisit(readings) : new DiskVisit(Obstacle: Explain(failure));
    }

    /// <summary>Idle A only dims the electronics, and a disk is in it whenever it has nothing to do.</summary>
    private static bool IsAsleep(SenseData? sense) => sense
        is { Code: >= FirstLowPower and <= LastLowPower and not (IdleByTimer or IdleByCommand) }
        or { Key: SenseKey.NotReady, Code: BecomingReady or InitializingCommandRequired or NotifyRequired };

    /// <summary>A hardware error, a failed self-test, a call for manual intervention, or a corrupt format.</summary>
    private static bool IsFatal(SenseData? sense) => sense
        is { Key: SenseKey.HardwareError }
        or { Key: SenseKey.NotReady, Code: ManualInterventionRequired or (>= FirstDiagnosticFailure and <= LastInternalTargetFailure) }
        or { Code: MediumFormatCorrupted };

    private static Obstacle Failure(string? reason) => new(new Health(HealthState.Failed, reason), TimeSpan.MaxValue);

    private static Obstacle Explain(ScsiReply failure) =>
        IsFatal(failure.Sense) ? Failure(failure.Detail) : Obstacle.From(failure);

    /// <summary>Null if the disk is awake and may be read.</summary>
    private DiskVisit? CheckPowerCondition(SysfsDevice device, bool cannotBeAsleep)
    {
        // REQUEST SENSE would return a unit attention as data, which the kernel never sees. TEST UNIT READY clears the
        // way, unless its refusal would start a stopped disk.
        ScsiReply ready = device.IsStartedWhenNotReady
            ? new ScsiReply(Outcome.Good, [])
            : channel.SendOptional(ScsiCommand.TestUnitReady);
        NoteException(ready.Sense);
        if (channel.Interruption is null && ready.IsReservationConflict)
        {
            return cannotBeAsleep
                ? null
                : DiskVisit.Asleep with { Doubt = "another host has reserved it, so it is read only while it is in use" };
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
        if (IsFatal(sense))
        {
            return new DiskVisit(Obstacle: Failure($"it reports {sense}"));
        }

        return IsAsleep(sense) || IsAsleep(ready.Sense) ? DiskVisit.Asleep : null;
    }

    /// <summary>Returns false if the list of log pages is damaged.</summary>
    private bool ReadLastingPages(SysfsDevice device)
    {
        ScsiReply list = Note(channel.ReadLog(LogPage.SupportedPagesCode));
        byte[]? supported = list.Sense?.Key == SenseKey.IllegalRequest ? [] : LogPage.DecodeSupportedPages(list.Data);
        lasting.Rpm = supported is [_, ..] ? ReadRpm(device) : null;
        lasting.SupportedLogPages = channel.Interruption is null ? supported : null;
        return supported is not null || list.Outcome != Outcome.Good;
    }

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
            GrownDefects = rpm != 0 && _supported.Contains(ErrorCounterPage.ReadCode)
                ? DefectList.DecodeCount(channel.SendOptional(ScsiCommand.GrownDefects).Data)
                : null,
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

    private int? ReadRpm(SysfsDevice device)
    {
        byte[]? pages = device.MustSkipVpd
            ? null
            : VpdPage.DecodeSupportedPages(channel.ReadVpd(VpdPage.SupportedPages));
        return pages?.Contains(CharacteristicsPage.Code) == true
            ? CharacteristicsPage.DecodeRpm(channel.ReadVpd(CharacteristicsPage.Code))
            : null;
    }

    private LogPage Page(byte code, int? firstBytes = null)
    {
        ScsiReply? reply = !_supported.Contains(code)
            ? null
            : Note(firstBytes is { } length ? channel.ReadLog(code, length) : channel.ReadLog(code));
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

    private ScsiReply Note(ScsiReply reply)
    {
        NoteException(reply.Sense);
        _failure ??= reply.Outcome == Outcome.Good || reply.Sense?.Key == SenseKey.IllegalRequest ? null : reply;
        return reply;
    }
}

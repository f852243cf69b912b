using ApplianceAgent.Hal.Model;
using ApplianceAgent.Hal.Scsi;

namespace ApplianceAgent.Hal.Polling;

/// <summary>
/// Watches one path from scan to scan: decides whether it may be asked, asks it on a pool thread, and judges its health.
/// </summary>
internal sealed class PathProbe(PollContext context, SysfsDevice device)
{
    private const int MaxBackoffDoublings = 4, IntervalsInDoubt = 20;

    // Guards the fields below. It is never held across a command.
    private readonly Lock _gate = new();
    private IdentityReading _reading = new IdentityPages(null, null, null).Decode(_ => { });
    private long? _cacheReadAt, _identityAskedAt, _askedAt, _silentSince, _wroteAmongOthersAt;
    private bool _inFlight, _everHeard, _isGone, _wroteLast;
    private int _timeoutsInARow;
    private string? _trouble;
    private ulong? _commands;
    private ulong _sentSinceScan;

    public SysfsDevice Device { get; private set; } = device;

    /// <summary>Null before the first scan has reached it.</summary>
    public SysfsHost? Host { get; private set; }

    public UnitIdentity Unit { get; set; }

    /// <summary>The key that the last inventory gave its unit, and the identity behind that key.</summary>
    public (string Key, UnitIdentity Identity)? LastKey { get; set; }

    /// <summary>When another program was last seen to use the device.</summary>
    public long? LastUsedAt { get; private set; }

    /// <summary>
    /// Whether a backup may be in the middle of a file: the tape driver has written, and no filemark has followed. Where both fell
    /// in one scan, the counters do not show their order, and the doubt lasts a while.
    /// </summary>
    public bool HasUnfinishedWrite => _wroteLast || !context.IsDue(_wroteAmongOthersAt, context.Options.Interval * IntervalsInDoubt);

    /// <summary>Takes this scan's view of the device, and returns the work to do on a pool thread, if any.</summary>
    public Action? Prepare(SysfsDevice current, SysfsHost host)
    {
        lock (_gate)
        {
            Host = host;
            _askedAt = current.State == Device.State ? _askedAt : null;
            ulong? commands = Widen(_commands, current.Io.Commands);
            bool used = commands > _commands + _sentSinceScan || current.Io with { Commands = null } != Device.Io with { Commands = null };
            if (current.OtherTapeCommands is { } others)
            {
                bool wrote = current.Io.BytesWritten > Device.Io.BytesWritten;
                (_wroteLast, _wroteAmongOthersAt) = others == Device.OtherTapeCommands ? (_wroteLast || wrote, _wroteAmongOthersAt) : (false, wrote ? context.Now : null);
            }

            (Device, _commands, _sentSinceScan, LastUsedAt) = (current, commands, 0, used ? context.Now : LastUsedAt);
            if (_inFlight)
            {
                return null;
            }

            // Until the device itself has answered, the kernel's copies say what it is.
            if (_identityAskedAt is null && context.IsDue(_cacheReadAt, context.Options.IdentityInterval))
            {
                (_reading, _cacheReadAt) = (Decode(current.ReadCachedPages()), context.Now);
            }

            // Each time-out starts the kernel's error handling, which stalls the whole adapter, so such a device is asked ever less often.
            if (IsExcluded || !context.IsDue(_askedAt, context.Options.Interval * (1 << Math.Min(_timeoutsInARow, MaxBackoffDoublings))))
            {
                return null;
            }

            if (!current.IsRunning)
            {
                NoteSilence($"the kernel has it in state '{current.State}'");
                return null;
            }

            _askedAt = context.Now;
            if (MustNotBeAsked(current, host))
            {
                NoteHeard();
                return null;
            }

            NoteSilence(_trouble);
            _inFlight = true;
            (IdentityReading known, bool identityDue) = (_reading, context.IsDue(_identityAskedAt, context.Options.IdentityInterval));
            DeviceChannel channel = OpenChannel();
            return () => Ask(channel, current, known, identityDue);
        }
    }

    /// <summary>
    /// Lends the path for more than INQUIRY: returns the work to do on a pool thread, or null if the device has a command
    /// of ours outstanding, did not answer the last, must be left alone, or calls itself another kind than its unit.
    /// </summary>
    public Action? Lend(DeviceType? kind, Action<DeviceChannel> work)
    {
        lock (_gate)
        {
            if (_inFlight || _silentSince is not null || !Device.IsRunning || Device.IsSuspended || IsMechanismAtWork || _reading.Identity.Type != kind)
            {
                return null;
            }

            _inFlight = true;
            DeviceChannel channel = OpenChannel();
            return () =>
            {
                try
                {
                    work(channel);
                }
                finally
                {
                    // A command that the kernel or the device refuses says nothing against the path.
                    Conclude(channel.Interruption is { Outcome: Outcome.TimedOut or Outcome.Gone } lost ? lost : new ScsiReply(Outcome.Good, []), fresh: null);
                }
            };
        }
    }

    /// <summary>What is known now. Null for a device that is excluded or gone, or is about to say for the first time what it is.</summary>
    public PathReading? Read()
    {
        lock (_gate)
        {
            IoCounts io = Device.Io with { Commands = Device.Io.Commands is null ? null : _commands };
            Health health = Judge();
            bool nameless = _inFlight && _trouble is null && health.State == HealthState.Pending && Unit.After(_reading).Key is null;
            return _isGone || IsExcluded || nameless ? null : new PathReading(this, _reading, health, io);
        }
    }

    private bool IsMechanismAtWork => _reading.Identity.Type is DeviceType.Tape or DeviceType.Changer && Device.HasCommandInFlight;

    private bool IsExcluded => context.Options.Excluded.Match(Device, _reading.Identity);

    /// <summary>Carries the kernel's 32-bit count past its wrap. A fall from the lower half is a new device's count.</summary>
    private static ulong? Widen(ulong? before, ulong? count) => (before, count) switch
    {
        (ulong last, <= uint.MaxValue and ulong now) when now >= (uint)last || (uint)last > int.MaxValue => last + ((uint)now - (uint)last),
        _ => count ?? before,
    };

    /// <summary>For these the kernel's own verdict stands in for an answer.</summary>
    private bool MustNotBeAsked(SysfsDevice current, SysfsHost host)
    {
        // A translator or bridge may answer INQUIRY from its own memory, or wake the disk for it.
        bool bridged = _reading.Inquiry is not null && (_reading.Identity.IsAta || host.IsUsb);
        return bridged || IsMechanismAtWork || current.IsSuspended;
    }

    private DeviceChannel OpenChannel()
    {
        (PollOptions options, DeviceIdentity identity) = (context.Options, _reading.Identity);
        Permission permission = options.InquiryOnly.Match(Device, identity) ? Permission.InquiryOnly
            : identity.Type is DeviceType.Tape or DeviceType.Changer && options.ClearingAlerts.Match(Device, identity) ? Permission.ClearAlerts
            : identity.Type is DeviceType.Enclosure && options.Locatable.Match(Device, identity) ? Permission.Locate
            : Permission.Usual;
        return new DeviceChannel(context.Gate, new Addressee(Device.Address, identity.Type, permission, identity.IsAta), context.Time, beforeEach: () =>
        {
            lock (_gate)
            {
                // In a long visit, each command has its own time to be answered.
                (_sentSinceScan, _silentSince) = (_sentSinceScan + 1, _trouble is null ? context.Now : _silentSince);
            }
        });
    }

    private void Ask(DeviceChannel channel, SysfsDevice current, IdentityReading known, bool identityDue)
    {
        ScsiReply reply = ScsiReply.Failed(Outcome.Unreachable, "the agent could not read its answer");
        IdentityReading? fresh = null;
        try
        {
            ScsiReply inquiry = channel.Send(ScsiCommand.Inquiry);
            if (inquiry.Outcome == Outcome.Good && (identityDue || InquiryData.Decode(inquiry.Data) != known.Inquiry))
            {
                fresh = Decode(IdentityPages.Ask(channel, current, inquiry.Data, ReportDamage));
            }

            reply = channel.Interruption ?? inquiry;
        }
        finally
        {
            Conclude(reply, fresh);
        }
    }

    private void Conclude(ScsiReply reply, IdentityReading? fresh)
    {
        lock (_gate)
        {
            (_inFlight, _isGone) = (false, reply.Outcome == Outcome.Gone);
            _timeoutsInARow = reply.Outcome == Outcome.TimedOut ? _timeoutsInARow + 1 : 0;
            _askedAt = reply.Outcome == Outcome.TimedOut ? context.Now : _askedAt;
            if (reply.Outcome == Outcome.Good && fresh is not null)
            {
                (_reading, _identityAskedAt) = (fresh.SaysTheSameAs(_reading) ? _reading : fresh, context.Now);
            }

            if (reply.Outcome is Outcome.Good or Outcome.InUse)
            {
                NoteHeard();
            }
            else
            {
                NoteSilence(reply.Detail);
            }
        }
    }

    private void NoteHeard() => (_everHeard, _silentSince, _trouble) = (true, null, null);

    private void NoteSilence(string? trouble) => (_silentSince, _trouble) = (_silentSince ?? context.Now, trouble);

    private Health Judge() => this switch
    {
        { Device.IsOffline: true } => new(HealthState.Failed, "the kernel has taken it offline", HealthCause.NoContact),
        { Device.State: "transport-offline" } => new(HealthState.Unknown, "its link is down", HealthCause.NoContact),
        { _silentSince: { } since } when context.IsStale(since) => new(HealthState.Unknown, _trouble ?? "it does not answer"),
        { _everHeard: false } => new(HealthState.Pending, _trouble ?? Reasons.NoAnswerYet),
        { _reading.Inquiry: null } => new(HealthState.Unknown, "its INQUIRY data makes no sense"),
        { _reading.Inquiry.IsConnected: false } => new(HealthState.Unavailable, "no unit is connected at this LUN"),
        _ => Health.Ok,
    };

    private IdentityReading Decode(IdentityPages pages) => pages.Decode(ReportDamage);

    private void ReportDamage(string what) => context.ReportDamage(Device.Address, what);
}

internal sealed record PathReading(PathProbe Probe, IdentityReading Reading, Health Health, IoCounts Io)
{
    public SysfsDevice Device => Probe.Device;

    public DeviceIdentity Identity => Reading.Identity;
}

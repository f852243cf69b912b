using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Polling;

/// <summary>One path from scan to scan: whether it may get a command, and what its answers say of its health.</summary>
internal sealed class PathProbe(PollContext context, SysfsDevice device, SysfsHost host)
{
    private const int MaxBackoffDoublings = 4;

    // Guards the fields below. It is never held across a command.
    private readonly Lock _gate = new();
    private readonly PathIdentity _identity = new(context);
    private readonly PathTraffic _traffic = new(context, device);
    private long? _askedAt;
    private long? _silentSince;
    private string? _trouble;
    private int _failuresInARow;
    private bool _inFlight;
    private bool _everHeard;
    private bool _isGone;
    private bool _hasWatched;

    public SysfsDevice Device { get; private set; } = device;

    public SysfsHost Host { get; private set; } = host;

    public DeviceIdentity Identity => _identity.Reading.Identity;

    /// <summary>Grows with each sign that the device has changed.</summary>
    public int Revision => _identity.Revision;

    public UnitIdentity Unit { get; set; }

    /// <summary>The key that the last inventory gave its unit, and the identity behind that key.</summary>
    public (string Key, UnitIdentity Identity)? LastKey { get; set; }

    /// <summary>For a tape drive, every path to it, as use over any of them counts. Empty for other devices.</summary>
    public IReadOnlyList<PathProbe> DrivePaths { get; set; } = [];

    public bool IsInquiryOnly => IsNamedBy(context.Options.InquiryOnly);

    /// <summary>Whether it is a tape drive that has been used lately, over any path.</summary>
    public bool IsDriveInUse => DrivePaths.Any(path => path.HasBeenUsed());

    private bool IsExcluded => IsNamedBy(context.Options.Excluded);

    private bool IsBusyChanger => Identity.Type == DeviceType.Changer && Device.HasCommandInFlight;

    /// <summary>Takes this scan's view of the device. It sends no command.</summary>
    /// <param name="hasChanged">Whether the kernel has said that the device may be another than it was.</param>
    public void Observe(SysfsDevice current, SysfsHost currentHost, bool hasChanged)
    {
        lock (_gate)
        {
            bool isBack = current.IsRunning && !Device.IsRunning;
            if (isBack)
            {
                _askedAt = null;
            }

            if (hasChanged || isBack)
            {
                _identity.NoteChange();
            }

            Device = current;
            Host = currentHost;
            _traffic.Observe(current, hasOwnCommand: _inFlight);
            _identity.CheckKernelCopies(current);
        }
    }

    /// <summary>The INQUIRY to send on a pool thread, if the device's identity is wanted or it has fallen silent.</summary>
    public Action? PrepareInquiry()
    {
        bool isDriveInUse = IsDriveInUse;
        lock (_gate)
        {
            if (_inFlight)
            {
                return null;
            }

            if (!Device.IsRunning)
            {
                NoteSilence($"the kernel has it in state '{Device.State}'");
                return null;
            }

            // Each time-out starts the kernel's error handling, which stalls the whole adapter.
            TimeSpan backoff = context.Options.Interval * (1 << Math.Min(_failuresInARow, MaxBackoffDoublings));
            bool isWanted = _identity.IsOutdated || _silentSince is not null;
            if (!isWanted || !context.IsDue(_askedAt, backoff) || IsExcluded || _traffic.StalledSince is not null)
            {
                return null;
            }

            _askedAt = context.Now;
            if (isDriveInUse || MustNotBeAsked())
            {
                NoteHeard(); // The kernel's own verdict stands in for an answer.
                return null;
            }

            NoteSilence(_trouble);
            int revision = _identity.Revision;
            DeviceChannel channel = OpenChannel();
            return () => AskIdentity(channel, revision);
        }
    }

    /// <summary>
    /// Reserves the path for more than INQUIRY: returns the work to do on a pool thread, or null if the device has a
    /// command outstanding, did not answer the last, must be left alone, or calls itself another type than its unit.
    /// </summary>
    public Action? Reserve(DeviceType? type, Action<DeviceChannel> work)
    {
        lock (_gate)
        {
            bool isAnswering = !_inFlight && _silentSince is null && _traffic.StalledSince is null && Device.IsRunning;
            if (!isAnswering || Identity.Type != type || Host.IsUsb || Device.IsSuspended || IsBusyChanger)
            {
                return null;
            }

            DeviceChannel channel = OpenChannel();
            return () => Visit(channel, work);
        }
    }

    /// <summary>What is known now. Null for a device that is excluded or gone, or is about to say for the first time what it is.</summary>
    public PathReading? Read()
    {
        lock (_gate)
        {
            // Both are asked of every device, so that a pattern which matches none can be told.
            bool isExcluded = IsExcluded;
            _ = IsInquiryOnly;

            Health health = Judge();
            bool isBeingAsked = _inFlight && _trouble is null && health.State == HealthState.Pending;
            bool isNameless = isBeingAsked && Unit.After(_identity.Reading).Key is null;
            return _isGone || isExcluded || isNameless ? null : new PathReading(this, _identity.Reading, health, _traffic.Counts);
        }
    }

    public bool IsNamedBy(DevicePatterns patterns) => !patterns.IsEmpty && context.Selector.Matches(patterns, DeviceNames.Of(Device, Identity));

    private bool HasBeenUsed()
    {
        lock (_gate)
        {
            return _traffic.IsTapeInUse || (!_inFlight && Device.HasCommandInFlight);
        }
    }

    /// <param name="asker">A path on which the agent is at work is watched by its own visit.</param>
    private bool HasOthersCommands(PathProbe asker)
    {
        lock (_gate)
        {
            return (asker == this || !_inFlight) && _traffic.HasOthersCommandsNow();
        }
    }

    private bool MustNotBeAsked()
    {
        // A translator or bridge may answer INQUIRY from its own memory, or wake the disk for it.
        bool isBridged = _identity.Reading.Inquiry is not null && (Identity.IsAta || Host.IsUsb);
        return isBridged || IsBusyChanger || Device.IsSuspended;
    }

    private DeviceChannel OpenChannel()
    {
        _inFlight = true;
        DeviceIdentity identity = Identity;
        Permission permission = IsInquiryOnly ? Permission.InquiryOnly
            : identity.Type is DeviceType.Tape or DeviceType.Changer && IsNamedBy(context.Options.ClearingAlerts) ? Permission.ClearAlerts
            : identity.Type is DeviceType.Enclosure && IsNamedBy(context.Options.Locatable) ? Permission.Locate
            : Permission.Usual;
        Addressee to = new(Device.Address, identity.Type, permission, identity.IsAta) { Timeout = CommandTimeouts.For(Device, identity) };
        return new DeviceChannel(context.Gate, to, context.Time, NoteCommand) { IsWantedByOthers = IsWantedByOthers };
    }

    private bool IsWantedByOthers()
    {
        if (DrivePaths.Count == 0)
        {
            return IsBusyChanger;
        }

        if (!_hasWatched)
        {
            context.FinishFirstWatch(_traffic.WatchedSince);
            _hasWatched = true;
        }

        return DrivePaths.Any(path => path.HasOthersCommands(asker: this));
    }

    private void NoteCommand()
    {
        lock (_gate)
        {
            _traffic.CountOwnCommand();

            // In a long visit, each command has its own time to be answered.
            if (_trouble is null)
            {
                _silentSince = context.Now;
            }
        }
    }

    private void AskIdentity(DeviceChannel channel, int revision)
    {
        ScsiReply reply = ScsiReply.Failed(Outcome.Unreachable, "the agent could not read its answer");
        try
        {
            ScsiReply inquiry = channel.Send(ScsiCommand.Inquiry);
            IdentityPages? pages = inquiry.Outcome == Outcome.Good ? IdentityPages.Ask(channel, Device, inquiry.Data, ReportDamage) : null;
            if (pages is not null && channel.Interruption is null)
            {
                IdentityReading answer = pages.Decode(ReportDamage);
                lock (_gate)
                {
                    _identity.Accept(answer, revision);
                }
            }

            reply = channel.Interruption ?? inquiry;
        }
        finally
        {
            Conclude(reply);
        }
    }

    private void Visit(DeviceChannel channel, Action<DeviceChannel> work)
    {
        try
        {
            work(channel);
        }
        finally
        {
            // A command that the kernel or the device refuses says nothing against the path.
            bool isLost = channel.Interruption is { Outcome: Outcome.TimedOut or Outcome.Gone }
                || (channel.Interruption is { Outcome: Outcome.Unreachable } reply && !Reasons.LacksAccess(reply.Detail));
            Conclude(isLost ? channel.Interruption! : new ScsiReply(Outcome.Good, []), channel.HasHeardOfNewIdentity);
        }
    }

    private void Conclude(ScsiReply reply, bool hasNewIdentity = false)
    {
        lock (_gate)
        {
            _inFlight = false;
            _isGone = reply.Outcome == Outcome.Gone;
            _failuresInARow = reply.Outcome is Outcome.TimedOut or Outcome.Rejected ? _failuresInARow + 1 : 0;
            if (reply.Outcome == Outcome.TimedOut)
            {
                _askedAt = context.Now;
            }

            if (hasNewIdentity)
            {
                _identity.NoteChange();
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

    private void NoteHeard()
    {
        _everHeard = true;
        _silentSince = null;
        _trouble = null;
    }

    private void NoteSilence(string? trouble)
    {
        _silentSince ??= context.Now;
        _trouble = trouble;
    }

    private Health Judge() => this switch
    {
        { Device.IsOffline: true } => new(HealthState.Failed, "the kernel has taken it offline", HealthCause.NoContact),
        { Device.State: "transport-offline" } => new(HealthState.Unknown, "its link is down", HealthCause.NoContact),
        { _silentSince: { } since } when context.IsStale(since) => Health.Unknown(_trouble ?? "it does not answer"),
        { _traffic.StalledSince: { } since } when context.IsStale(since) => Health.Unknown("it does not answer the kernel's commands"),
        { _everHeard: false } => new(HealthState.Pending, _trouble ?? Reasons.NoAnswerYet),
        { _identity.Reading.Inquiry: null } => Health.Unknown("its INQUIRY data makes no sense"),
        { _identity.Reading.Inquiry.IsConnected: false } => new(HealthState.Unavailable, "no unit is connected at this LUN"),
        _ => Health.Ok,
    };

    private void ReportDamage(string what) => context.ReportDamage(Device.Address, what);
}

internal sealed record PathReading(PathProbe Probe, IdentityReading Reading, Health Health, IoCounts Io)
{
    public SysfsDevice Device => Probe.Device;

    public DeviceIdentity Identity => Reading.Identity;
}

using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Settings;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>One path from scan to scan: whether it may get a command, and what its answers say of its health.</summary>
internal sealed class PathProbe(PollContext context, SysfsDevice device, SysfsHost host)
{
    private const int MaxBackoffDoublings = 4;

    private static readonly Health NoAnswerYet = Health.Unknown("it has not answered yet", HealthCause.NotYetRead);

    // Guards the fields below. It is never held across a command.
    private readonly Lock _gate = new();
    private readonly PathIdentity _identity = new(context);
    private readonly PathTraffic _traffic = new(context, device);
    private PathReading? _lastReading;
    private long? _askedAt;
    private long? _silentSince;
    private Health? _trouble;
    private int _failuresInARow;
    private bool _inFlight;
    private bool _everHeard;
    private bool _isGone;
    private bool _hasWatched;

    public SysfsDevice Device { get; private set; } = device;

    public SysfsHost Host { get; private set; } = host;

    public DeviceIdentity Identity => _identity.Reading.Identity;

    public IoCounters Counters => _traffic.Counters;

    /// <summary>Grows with each sign that the device has changed.</summary>
    public int Revision => _identity.Revision;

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

    /// <summary>
    /// The INQUIRY to send on a pool thread, if the device's identity is wanted or it has fallen silent.
    /// </summary>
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
                NoteSilence(Health.Unknown($"the kernel has it in state '{Device.State}'"));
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
            return InquiryOver(OpenChannel(Allowance.Usual), _identity.Revision);
        }
    }

    /// <summary>
    /// Reserves the path for more than INQUIRY: returns the work to do on a pool thread, or null if the device has a
    /// command outstanding, did not answer the last, must be left alone, or calls itself another type than its unit.
    /// </summary>
    public Action? Reserve(DeviceType? type, Allowance allowance, Action<DeviceChannel> work)
    {
        lock (_gate)
        {
            bool isAnswering = !_inFlight && _silentSince is null && _traffic.StalledSince is null && Device.IsRunning;
            if (!isAnswering || Identity.Type != type || Host.IsUsb || Device.IsSuspended || IsBusyChanger)
            {
                return null;
            }

            DeviceChannel channel = OpenChannel(allowance);
            return () => Visit(channel, work);
        }
    }

    /// <summary>What is known now. Null for a device that is excluded or gone.</summary>
    public PathReading? Read()
    {
        lock (_gate)
        {
            // Both are asked of every device, so that a pattern which matches none can be told.
            bool isExcluded = IsExcluded;
            _ = IsInquiryOnly;

            Health health = Judge();
            bool isBeingAsked = _inFlight && _trouble is null && health.State == HealthState.Pending;
            bool isAsItWas = _lastReading is { } last
                && (last.Device, last.Reading, last.Health, last.IsBeingAsked)
                    == (Device, _identity.Reading, health, isBeingAsked);
            _lastReading = isAsItWas ? _lastReading : new(this, Device, _identity.Reading, health, isBeingAsked);
            return _isGone || isExcluded ? null : _lastReading;
        }
    }

    public bool IsNamedBy(DevicePatterns patterns) =>
        !patterns.IsEmpty && context.Selector.Matches(patterns, NamesOf(Device, Identity));

    private static DeviceNames NamesOf(SysfsDevice device, DeviceIdentity identity)
    {
        string? name = identity.Name?.ToString();
        IEnumerable<Designator> worldWide =
            identity.Designators.Where(each => each is { Association: Association.LogicalUnit, IsWorldWideName: true });
        string[] spellings = name is null ? [] : [name, $"0x{name}", $"naa.{name}"];
        return new DeviceNames([$"{device.Address}", identity.Product, identity.Model, .. spellings])
        {
            Serial = identity.Serial,
            Nodes = device.Nodes,
            WorldWideNames = [.. worldWide.Select(designator => Convert.ToHexStringLower(designator.Value.Span))],
            WorldWideId = device.WorldWideId,
        };
    }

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

    private DeviceChannel OpenChannel(Allowance wanted)
    {
        _inFlight = true;
        DeviceIdentity identity = Identity;
        Allowance allowance = IsInquiryOnly ? Allowance.InquiryOnly : wanted;
        Addressee to = new(Device.Address, identity.Type, allowance, identity.IsAta)
        {
            Timeout = CommandTimeouts.For(Device.Files, identity.IsDisk),
        };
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

    private Action InquiryOver(DeviceChannel channel, int revision) => () => AskIdentity(channel, revision);

    private void AskIdentity(DeviceChannel channel, int revision)
    {
        ScsiReply reply = ScsiReply.Failed(Outcome.Unreachable, "the agent could not read its answer");
        try
        {
            ScsiReply inquiry = channel.Send(ScsiCommand.Inquiry);
            IdentityPages? pages = inquiry.Outcome == Outcome.Good
                ? IdentityPages.Ask(channel, Device, inquiry.Data, ReportDamage)
                : null;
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
                or { Outcome: Outcome.Unreachable, Cause: not HealthCause.NoAccess };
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
                NoteSilence(Health.Unknown(reply.Detail, reply.Cause));
            }
        }
    }

    private void NoteHeard()
    {
        _everHeard = true;
        _silentSince = null;
        _trouble = null;
    }

    private void NoteSilence(Health? trouble)
    {
        _silentSince ??= context.Now;
        _trouble = trouble;
    }

    private Health Judge() => this switch
    {
        { Device.IsOffline: true } => new(HealthState.Failed, "the kernel has taken it offline", HealthCause.NoContact),
        { Device.State: "transport-offline" } => new(HealthState.Unknown, "its link is down", HealthCause.NoContact),
        { _silentSince: { } since } when context.IsStale(since) => _trouble ?? Troubles.Silence,
        { _traffic.StalledSince: { } since } when context.IsStale(since) => Health.Unknown("it does not answer the kernel's commands"),
        { _everHeard: false } => (_trouble ?? NoAnswerYet) with { State = HealthState.Pending },
        { _identity.Reading.Inquiry: null } => Health.Unknown("its INQUIRY data makes no sense"),
        { _identity.Reading.Inquiry.IsConnected: false } => new(HealthState.Unavailable, "no unit is connected at this LUN"),
        _ => Health.Ok,
    };

    private void ReportDamage(string what) => context.ReportDamage(Device.Address, what);
}

/// <param name="IsBeingAsked">It is about to say for the first time what it is.</param>
internal sealed record PathReading(
    PathProbe Probe, SysfsDevice Device, IdentityReading Reading, Health Health, bool IsBeingAsked)
{
    public DeviceIdentity Identity => Reading.Identity;
}

using ApplianceAgent.Fabric.Snmp;
using ApplianceAgent.Model;

namespace ApplianceAgent.Fabric;

/// <summary>What changes at a switch when it changes at a local port.</summary>
internal readonly record struct LocalLink(FcLink Link, ScsiName? Address)
{
    public static LocalLink Of(FcPort port) => new(port.Status.Link, port.Names.Identifier);
}

/// <param name="Links">
/// The local ports by their keys, as they were when the reading began; null before the first.
/// </param>
internal sealed record SwitchReading(SanSwitch Switch, Dictionary<string, LocalLink>? Links)
{
    public bool HoldsFor(FcPort port) => Switch.Ports.Count == 0 || Holds(port.Key, LocalLink.Of(port));

    public bool Holds(string key, LocalLink link) => Links?.GetValueOrDefault(key) == link;
}

/// <summary>Reads one switch again and again, on a thread of its own.</summary>
internal sealed class SwitchProbe(string host, TimeProvider time, WarningLog warnings)
{
    /// <summary>
    /// After a local link has changed, so that a flapping one does not keep the switch's processor busy.
    /// </summary>
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(10);

    private Task<SwitchReading>? _reading;
    private long? _endedAt;

    public SwitchReading Last { get; private set; } =
        new(new SanSwitch(host) { Trouble = Health.FirstReading.Reason, IsAwaited = true }, null);

    /// <summary>Returns whether a reading has ended.</summary>
    public bool Poll(FabricOptions options, Dictionary<string, LocalLink> links)
    {
        if (_reading is { IsCompleted: true })
        {
            Last = _reading.Result;
            _endedAt = time.GetTimestamp();
            _reading = null;
            Last.Switch.Notes.ToList().ForEach(note => warnings.Report($"switch {host}: {note}"));
            return true;
        }

        TimeSpan pause = _endedAt is { } then ? time.GetElapsedTime(then) : TimeSpan.MaxValue;
        if (pause >= options.Interval
            || (pause >= ShortestPause && !links.All(link => Last.Holds(link.Key, link.Value))))
        {
            Start(options, links);
        }

        return false;
    }

    /// <summary>Does nothing while a reading is under way.</summary>
    public void Start(FabricOptions options, Dictionary<string, LocalLink> links) =>
        _reading ??= Task.Factory.StartNew(
            () => new SwitchReading(Read(options.Timeout), links),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

    public void Wait() => _reading?.Wait();

    private SanSwitch Read(TimeSpan timeout)
    {
        try
        {
            using NetSnmpAgent agent = new(host, timeout);
            return SwitchReader.Read(host, agent);
        }
        catch (Exception error)
        {
            // Nothing that a switch says may stop the agent.
            warnings.Report($"internal error while reading switch {host}: {error}");
            return new SanSwitch(host) { Trouble = "the agent could not read its answer" };
        }
    }
}

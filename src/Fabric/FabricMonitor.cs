using ApplianceAgent.Fabric.Joining;
using ApplianceAgent.Model;

namespace ApplianceAgent.Fabric;

/// <summary>Reads the switches in the background, and joins them to each inventory. Use it from one thread.</summary>
/// <param name="cables">
/// Where the switch port of each local port is kept, since a port that is down shows no login.
/// </param>
/// <param name="readSimulated">Gives a mock's own switches, which are used while the options name none.</param>
public sealed class FabricMonitor(
    ICableStore cables, Func<IReadOnlyList<SanSwitch>> readSimulated, TimeProvider time, WarningLog warnings)
{
    private readonly ErrorTrend _trend = new();
    private Dictionary<string, SwitchProbe> _probes = [];
    private Dictionary<string, LocalLink> _links = [];

    public FabricOptions Options { get; set; } = FabricOptions.Off;

    /// <summary>Starts the readings that are due, and returns whether one has ended. It never waits.</summary>
    public bool Poll()
    {
        if (!_probes.Keys.SequenceEqual(Options.Hosts))
        {
            _probes = Options.Hosts.ToDictionary(
                host => host, host => _probes.GetValueOrDefault(host) ?? new SwitchProbe(host, time, warnings));
        }

        return _probes.Values.Aggregate(false, (hasEnded, probe) => hasEnded | probe.Poll(Options, _links));
    }

    /// <summary>The inventory, with what is known of the fabric now.</summary>
    public Inventory Join(Inventory inventory)
    {
        Poll(inventory);
        List<SwitchReading> readings = _probes.Count > 0
            ? [.. _probes.Values.Select(probe => probe.Last)]
            : [.. readSimulated().Select(device => new SwitchReading(device, _links))];
        if (readings.Count == 0)
        {
            return inventory;
        }

        List<SanSwitch> switches = readings.ConvertAll(reading => reading.Switch);
        PortJoiner joiner = new(switches, cables);

        // What a switch said before a port's link last changed no longer holds for that port.
        List<Attachment> current = [.. inventory.FcPorts.Where(port => readings.TrueForAll(reading => reading.HoldsFor(port))).Select(joiner.Join)];
        List<Attachment> all = [.. inventory.FcPorts.Select(port => current.Find(attachment => attachment.Local.Key == port.Key) ?? new Attachment(port))];
        List<FabricFinding> findings =
        [
            .. switches.SelectMany(Findings.OfSwitch),
            .. Findings.OfPorts(switches, current, _trend),
            .. Findings.OfPaths(all),
        ];
        return inventory.With(new SanView(switches, all, findings));
    }

    /// <summary>
    /// The same after a new reading of every switch, for a command that looks once. <see cref="FabricOptions.Timeout"/>
    /// bounds the wait.
    /// </summary>
    public Inventory ReadAndJoin(Inventory inventory)
    {
        Poll(inventory);
        _probes.Values.ToList().ForEach(probe => probe.Start(Options, _links));
        _probes.Values.ToList().ForEach(probe => probe.Wait());
        return Join(inventory);
    }

    private void Poll(Inventory inventory)
    {
        _links = inventory.FcPorts.ToDictionary(port => port.Key, LocalLink.Of);
        Poll();
    }
}

using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.FibreChannel;

/// <summary>
/// Reads one fc_host on pool threads. Its statistics wait for the adapter's firmware, and must not hold up its state.
/// </summary>
internal sealed class FcPortProbe
{
    private const string VirtualPrefix = "vport-";

    private readonly BackgroundReading<FcStatus> _status;
    private readonly BackgroundReading<FcAdapter> _adapter;
    private readonly BackgroundReading<FcStatistics> _statistics;

    public FcPortProbe(PollContext context, SysfsHost host)
    {
        Attributes root = context.Root;
        Attributes port = root[$"sys/class/fc_host/host{host.Number}"];
        string? vport = port.LinkTarget.LastOrDefault(part => part.StartsWith(VirtualPrefix, StringComparison.Ordinal));
        Host = host;
        PhysicalHost = (uint?)Attributes.NumberAfter(VirtualPrefix, vport?.Split(':')[0] ?? "");

        // These drivers give each NPIV port the counts of the whole physical one.
        bool hasOwnCounts = vport is null || host.Driver is not ("qla2xxx" or "lpfc");
        _status = new(context, () => FcHostReader.Read(root["sys/class"], host.Number, vport));
        _adapter = new(
            context,
            () => FcAdapterReader.Read(root, host.Number, host.Driver),
            () => context.Sparing(context.Options.IdentityInterval));
        _statistics = new(
            context,
            () => hasOwnCounts ? FcStatistics.Read(port["statistics"], host.Driver) : null,
            () => context.Sparing(FcSettings.StatisticsInterval));
    }

    /// <summary>As it was when it last gave its name.</summary>
    public SysfsHost Host { get; set; }

    public uint? PhysicalHost { get; }

    public FcStatus Status => _status is { Trouble: null, Last: { } status } ? status : new FcStatus(FcLink.Unknown)
    {
        Finding = _status.Trouble ?? Health.FirstReading,
    };

    public FcAdapter Adapter => _adapter.Last ?? new FcAdapter(Driver: Host.Driver);

    public FcStatistics? Statistics => _statistics.Trouble is null ? _statistics.Last : null;

    public IEnumerable<Action?> Prepare() => [_status.Prepare(), _adapter.Prepare(), _statistics.Prepare()];
}

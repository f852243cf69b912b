using static ApplianceAgent.Simulation.Mock.MockFiles;
using static ApplianceAgent.Simulation.Mock.MockFolders;

namespace ApplianceAgent.Simulation.Mock;

/// <summary>An FC adapter's link in a mock file. Users keep these files: add keys, and never rename one.</summary>
/// <param name="State">The kernel's word.</param>
/// <param name="Fabric">The fabric's name; null for a direct link.</param>
/// <param name="Counters">Counts by their files' names, in place of the mock's own.</param>
internal sealed record MockFcLink(
    string State = "Online",
    ushort Gigabits = 16,
    string? Fabric = null,
    MockLoad? Load = null,
    Dictionary<string, ulong>? Counters = null);

/// <summary>A mock's fc_host, fc_remote_ports and fc_transport.</summary>
internal sealed class MockFc(MockSpec spec, IEnumerable<MockUnit> units, MockCounters counters)
{
    private const int FrameBytes = 2048;

    private static readonly string[] Statistics =
    [
        "tx_frames", "rx_frames", "tx_words", "rx_words", "error_frames", "dumped_frames", "lip_count", "link_failure_count", "loss_of_sync_count",
        "loss_of_signal_count", "prim_seq_protocol_err_count", "invalid_tx_word_count", "invalid_crc_count",
    ];

    private readonly List<MockAdapter> _adapters =
        [.. (spec.Adapters ?? []).Where(adapter => adapter.Transport == MockTransport.Fc)];
    private readonly List<MockUnit> _units = [.. units.Where(unit => unit.Transport == MockTransport.Fc)];

    public MockNode Hosts() =>
        Each(_adapters, adapter => $"host{adapter.Host}", adapter => Host(adapter, adapter.Link ?? new MockFcLink()));

    public MockNode Targets() =>
        Each(_units, unit => $"target{unit.Address.Host}:{unit.Address.Channel}:{unit.Address.Target}", Names);

    public MockNode RemotePorts() => Each(
        _units,
        unit => $"rport-{unit.Address.Host}:{unit.Address.Channel}-{unit.Address.Target}",
        unit => Merge(Names(unit), Folder(
            ("roles", Text("FCP Target")),
            ("port_state", Text(unit.Path.State switch { "blocked" => "Blocked", "transport-offline" => "Not Present", _ => "Online" })))));

    private static MockNode Names(MockUnit unit) =>
        Folder(
            ("port_name", Hex(unit.Path.Port)),
            ("node_name", Hex(unit.Device.TargetName)),
            ("port_id", Hex(unit.Path.PortId)));

    private MockNode Host(MockAdapter adapter, MockFcLink link) => Folder(
        ("port_name", Hex(adapter.Name)),
        ("node_name", Hex(adapter.NodeName)),
        ("port_id", Hex(adapter.PortId)),
        ("port_state", Text(link.State)),
        ("port_type", Text(link.Fabric is null ? "Point-To-Point (direct nport connection)" : "NPort (fabric via point-to-point)")),
        ("fabric_name", Hex(link.Fabric) ?? Text("0x0")),
        ("speed", Text($"{link.Gigabits} Gbit")),
        ("supported_classes", Text("Class 3")),
        ("maxframe_size", Text($"{FrameBytes} bytes")),
        ("model", Text(adapter.Model)),
        ("serial_number", Text(adapter.Serial)),
        ("firmware_version", Text(adapter.Firmware)),
        ("statistics", Each(Statistics, name => name, _ => FileOf<string>(name => Line($"0x{Count(link, name):x}")))));

    private ulong Count(MockFcLink link, string name) => link.Counters?.TryGetValue(name, out ulong count) == true ? count : name switch
    {
        "tx_frames" => (counters.BytesWritten(link.Load) / FrameBytes) + counters.Commands(link.Load),
        "rx_frames" => (counters.BytesRead(link.Load) / FrameBytes) + counters.Commands(link.Load),
        "tx_words" => counters.BytesWritten(link.Load) / 4,
        "rx_words" => counters.BytesRead(link.Load) / 4,
        _ => 0,
    };
}

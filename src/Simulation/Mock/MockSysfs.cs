using ApplianceAgent.Model;
using ApplianceAgent.Simulation.Captures;
using static ApplianceAgent.Simulation.Mock.MockFiles;
using static ApplianceAgent.Simulation.Mock.MockFolders;

namespace ApplianceAgent.Simulation.Mock;

/// <summary>A mock's /sys and /proc, in the kernel's own text.</summary>
internal sealed class MockSysfs(
    MockSpec spec, IReadOnlyCollection<MockUnit> units, MockBlocks blocks, MockCounters counters)
{
    private bool HasBcache => spec.Files?.Keys.Any(path => path.Contains("bcache", StringComparison.Ordinal)) == true;

    public MockNode Build() => spec.Files is null
        ? Devices()
        : Merge(
            Tree(spec.Files.Select(file => (file.Key.Split('/', StringSplitOptions.RemoveEmptyEntries), file.Value))),
            Devices());

    private MockNode Devices() => Folder(
        ("proc", Merge(
            At("sys/kernel/osrelease", Text(spec.Kernel)),
            At("spl/kstat/zfs", blocks.ZfsStatistics()),
            At("uptime", FileOf<object?>(_ => Line($"{counters.Seconds:F2} 0.00"))))),
        ("sys", Folder(
            ("module", At("scsi_mod/parameters/scan", Text("async"))),
            ("bus", At("scsi/devices", ScsiDevices())),
            ("block", blocks.Block()),
            ("fs", Folder(("cgroup", Folder()), ("bcache", HasBcache ? Folder() : null))),
            ("class", Classes()),
            ("kernel", At("config/target", spec.Lio is null ? null : new MockConfigfs(spec.Lio, counters).Build())))));

    private static string HostPath(uint host) => $"../../../devices/pci0000:00/0000:{host + 1:x2}:00.0/host{host}";

    private static string SessionName(ScsiAddress address) => $"session{(address.Host * 1000) + address.Target}";

    private static string SessionPath(MockUnit unit) => $"{HostPath(unit.Address.Host)}/{SessionName(unit.Address)}";

    private static MockNode KernelCopy(string reply) =>
        FileOf<MockUnit>(unit => unit.Find(reply), exists: unit => unit.Find(reply) is not null);

    private static MockNode Host(MockAdapter adapter)
    {
        MockNode folder = Folder(
            ("proc_name", Text(adapter.Driver)),
            ("host_sas_address", adapter.Transport == MockTransport.Sas ? Hex(adapter.Name) : null));
        return LinkOf<object>(_ => $"{HostPath(adapter.Host)}/scsi_host/host{adapter.Host}", folder);
    }

    private MockNode Classes()
    {
        MockAdapter[] adapters = spec.Adapters ?? [];
        MockFc fc = new(spec, units, counters);
        return Folder(
            ("scsi_host", Hosts(null, Host)),
            ("nvme", blocks.Nvme()),
            ("sas_host", Hosts(MockTransport.Sas, _ => Folder())),
            ("iscsi_host", Hosts(MockTransport.Iscsi, adapter => Folder(("initiatorname", Text(adapter.Name))))),
            ("fc_host", fc.Hosts()),
            ("fc_remote_ports", fc.RemotePorts()),
            ("fc_transport", fc.Targets()),
            ("iscsi_session", Each(
                units.Where(unit => unit.Transport == MockTransport.Iscsi),
                unit => SessionName(unit.Address),
                unit => LinkOf<MockUnit>(
                    SessionPath, Folder(("targetname", Text(unit.Path.Port)), ("tpgt", Text(1)))))));

        MockNode Hosts(MockTransport? transport, Func<MockAdapter, MockNode> node) =>
            Each(
                adapters.Where(adapter => transport is null || adapter.Transport == transport),
                adapter => $"host{adapter.Host}",
                node);
    }

    private MockNode ScsiDevices()
    {
        MockNode disk = Folder(
            ("stat", FileOf<MockUnit>(BlockStatistics)),
            ("size", MockBlocks.SizeOf<MockUnit>(unit => unit.Device.Disk)));
        MockNode tape = At("stats", Folder(
            ("read_byte_cnt", FileOf<MockUnit>(unit => Line($"{BytesRead(unit)}"))),
            ("write_byte_cnt", FileOf<MockUnit>(unit => Line($"{BytesWritten(unit)}")))));
        MockNode folder = Folder(
        [
            ("state", FileOf<MockUnit>(unit => Line($"{unit.Path.State}"), unit => unit.Path.State is not null)),
            ("wwid", FileOf<MockUnit>(unit => Line($"naa.{unit.Device.Wwn}"), unit => unit.Device.Wwn is not null)),
            ("iorequest_cnt", FileOf<MockUnit>(unit => Line($"0x{(uint)Commands(unit):x}"))),
            ("sas_address", FileOf<MockUnit>(unit => Line($"0x{unit.SasAddress}"), unit => unit.SasAddress != null)),
            ("scsi_generic", OneOf<MockUnit>(unit => unit.Generic, Folder())),
            ("block", OneOf<MockUnit>(unit => unit.Block, disk)),
            ("scsi_tape", OneOf<MockUnit>(unit => unit.Tape, tape)),
            .. StoredReplies.KernelCopies.Select(copy => (copy.Key, (MockNode?)KernelCopy(copy.Value))),
        ]);
        MockNode device = LinkOf<MockUnit>(
            unit => unit.Transport == MockTransport.Iscsi ? $"{SessionPath(unit)}/{unit.Address}" : null, folder);
        return Each(units, unit => $"{unit.Address}", _ => device);
    }

    private ReadOnlySpan<byte> BlockStatistics(MockUnit unit) =>
        Line($"0 0 {BytesRead(unit) / 512,8} 0 0 0 {BytesWritten(unit) / 512,8} 0 0 0 0");

    private ulong Commands(MockUnit unit) => counters.Commands(unit.Device.Load, unit.ShareOfLoad);

    private ulong BytesRead(MockUnit unit) => counters.BytesRead(unit.Device.Load, unit.ShareOfLoad);

    private ulong BytesWritten(MockUnit unit) => counters.BytesWritten(unit.Device.Load, unit.ShareOfLoad);
}

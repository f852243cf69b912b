using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>A physical FC port, which is Compaq's host controller.</summary>
/// <param name="Boxes">With their conditions, as are the tape controllers.</param>
internal sealed record HostRow(
    uint Index, FcPort Port, Dictionary<uint, CpqCondition> Boxes, Dictionary<uint, CpqCondition> TapeControllers)
{
    private const byte NoSlot = 255;

    public byte Slot { get; } = byte.TryParse(Port.Adapter.Slot, out byte slot) ? slot : NoSlot;

    public string Location { get; } = string.Join(
        ", ",
        new[] { Port.Adapter.Model, Port.Adapter.Slot is { } slot ? $"slot {slot}" : null, Port.Node }.OfType<string>());

    public string Serial => Port.Adapter.Serial ?? "";

    public string NodeName { get; } = Values.Wwn(Port.Names.DeviceName);

    public string PortName { get; } = Values.Wwn(Port.Names.Name);

    public byte[] BoxList { get; } = ListOf(Boxes.Keys);

    public byte[] TapeList { get; } = ListOf(TapeControllers.Keys);

    public CpqFcaHostCntlrStatusValue Status => Port switch
    {
        { Health.State: HealthState.Ok } => CpqFcaHostCntlrStatusValue.Ok,
        { Health.State: HealthState.Degraded } => CpqFcaHostCntlrStatusValue.LoopDegraded,
        { Health.State: HealthState.Unavailable } => CpqFcaHostCntlrStatusValue.NotConnected,
        { Status.Link: FcLink.Broken } => CpqFcaHostCntlrStatusValue.Failed,
        { Health.State: HealthState.Failed } => CpqFcaHostCntlrStatusValue.LoopFailed,
        _ => CpqFcaHostCntlrStatusValue.Other,
    };

    public CpqCondition Condition => ConditionOf(Port);

    public CpqCondition OverallCondition { get; } =
        Conditions.Worst([ConditionOf(Port), .. Boxes.Values, .. TapeControllers.Values]);

    public static List<HostRow> Build(Inventory inventory, IndexStore indexes, StorageRows storage, TapeRows tape)
    {
        HashSet<uint> fcHosts = [.. inventory.FcPorts.Select(port => port.Host)];
        ILookup<uint, string> unitsByHost = inventory.Adapters
            .Where(adapter => adapter.Targets is [{ } first, ..] && fcHosts.Contains(first.Paths[0].Address.Host))
            .SelectMany(adapter => adapter.Targets)
            .SelectMany(target => target.Paths)
            .ToLookup(path => path.Address.Host, path => path.UnitKey);
        return [.. inventory.FcPorts.Where(port => port.PhysicalHost is null).Select(RowOf)];

        HostRow RowOf(FcPort port)
        {
            HashSet<uint> hosts = [.. inventory.FcPorts.Where(other => (other.PhysicalHost ?? other.Host) == port.Host).Select(other => other.Host)];
            HashSet<string> units = [.. hosts.SelectMany(host => unitsByHost[host])];
            return new HostRow(
                indexes.IndexOf("fca.host-controller", port.Key),
                port,
                storage.Disks.Where(row => units.Contains(row.Disk.Key)).GroupBy(row => row.Box.Index).ToDictionary(
                    box => box.Key, box => Conditions.Worst(box.Select(row => row.Condition))),
                tape.Controllers.Where(row => hosts.Contains(row.Host)).ToDictionary(row => row.Index, row => row.OverallCondition));
        }
    }

    /// <summary>The plugins alarm on anything but ok, and a port that was never cabled is no fault.</summary>
    private static CpqCondition ConditionOf(FcPort port) =>
        port.Health.State == HealthState.Unavailable ? CpqCondition.Ok : Conditions.Of(port.Health);

    private static byte[] ListOf(IEnumerable<uint> indexes) =>
        [.. indexes.Order().SelectMany(index => new[] { (byte)(index >> 8), (byte)index })];
}

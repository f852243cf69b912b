using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scanning;

/// <summary>
/// A kind whose components are pools. It is read on a pool thread, because such drivers hold their locks across hung
/// I/O.
/// </summary>
internal abstract class PoolKind : Kind
{
    private readonly PollContext _context;
    private readonly BackgroundReading<List<Pool>> _reading;

    protected PoolKind(PollContext context)
    {
        _context = context;
        Block = context.Root["sys/block"];
        _reading = new BackgroundReading<List<Pool>>(context, ReadWithLeaves);
    }

    /// <summary>/sys/block.</summary>
    protected Attributes Block { get; }

    protected IReadOnlyList<Pool> Pools => _reading.Last ?? [];

    public sealed override void TakeNews() => _reading.Hurry();

    public sealed override IEnumerable<Action?> PrepareReadings(SysfsHosts hosts) => [_reading.Prepare()];

    public sealed override KindReport Report(ScsiView scsi) => new(Pools)
    {
        Trouble = _reading.IsAwaited ? Health.FirstReading : _reading.Trouble,
        IsUnsettled = _reading.IsAwaited,
    };

    /// <summary>Reads the pools, and names each member by its block device. It may block or throw.</summary>
    protected abstract IEnumerable<Pool> Read();

    /// <param name="what">The subject of the reason, such as "it" or "its metadata".</param>
    protected Health JudgeFilling(string what, double usedPercent) => Health.DegradedIf(
        usedPercent >= _context.Options.Get(PoolSettings.FullPercent), $"{what} is {Math.Floor(usedPercent)}% full");

    private static bool IsCurrent(Pool pool, BlockStack stack)
    {
        bool isCurrent = true;
        for (int i = 0; isCurrent && i < pool.Members.Count; i++)
        {
            isCurrent = pool.Members[i] switch
            {
                { Group: { } group } => IsCurrent(group, stack),
                { Device: { } device } => stack.IsCurrent(device),
                PoolMember member => !member.HasNode,
            };
        }

        return isCurrent;
    }

    private static Pool WithLeaves(Pool pool, BlockStack stack) =>
        pool with { Members = [.. pool.Members.Select(member => WithLeaves(member, stack))] };

    private static PoolMember WithLeaves(PoolMember member, BlockStack stack)
    {
        if (member.Group is { } group)
        {
            return member with { Group = WithLeaves(group, stack) };
        }

        if (!member.HasNode)
        {
            return member;
        }

        BlockDevice device = stack.Read(member.Node);
        return member with { Device = device, Leaves = device.ListLeaves() };
    }

    private List<Pool> ReadWithLeaves()
    {
        IReadOnlyList<Pool> earlier = Pools;
        List<Pool> pools = [.. Read()];
        UniqueKeys keys = new(pools.Count);
        BlockStack stack = new(Block);
        for (int i = 0; i < pools.Count; i++)
        {
            string key = keys.Take(pools[i].Key);
            Pool pool = key == pools[i].Key ? pools[i] : pools[i] with { Key = key };
            bool isAsItWas = i < earlier.Count
                && Likeness.AreAlikeAboveMembers(earlier[i], pool)
                && IsCurrent(earlier[i], stack);
            pools[i] = isAsItWas ? earlier[i] : WithLeaves(pool, stack);
        }

        return pools;
    }
}

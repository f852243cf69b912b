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
    private readonly BackgroundReading<List<Pool>> _reading;

    protected PoolKind(PollContext context)
    {
        Block = context.Root["sys/block"];
        _reading = new BackgroundReading<List<Pool>>(context, ReadWithLeaves);
    }

    /// <summary>/sys/block.</summary>
    protected Attributes Block { get; }

    protected IReadOnlyList<Pool> Pools => _reading.Last ?? [];

    public sealed override IEnumerable<Action?> PrepareReadings(SysfsHosts hosts) => [_reading.Prepare()];

    public sealed override KindReport Report(ScsiView scsi) => new(Pools)
    {
        Trouble = _reading.IsAwaited ? Health.FirstReading : _reading.Trouble,
        IsUnsettled = _reading.IsAwaited,
    };

    /// <summary>Reads the pools, and names each member by its block device. It may block or throw.</summary>
    protected abstract IEnumerable<Pool> Read();

    private List<Pool> ReadWithLeaves()
    {
        UniqueKeys keys = new();
        return [.. Read().Select(WithLeaves).Select(WithUniqueKey)];

        Pool WithUniqueKey(Pool pool)
        {
            string key = keys.Take(pool.Key);
            return key == pool.Key ? pool : pool with { Key = key };
        }
    }

    private Pool WithLeaves(Pool pool) =>
        pool.Members is [] ? pool : pool with { Members = [.. pool.Members.Select(WithLeaves)] };

    private PoolMember WithLeaves(PoolMember member) => member.Group is { } group
        ? member with { Group = WithLeaves(group) }
        : member with { Leaves = BlockStack.LeavesOf(Block, member.Node) };
}

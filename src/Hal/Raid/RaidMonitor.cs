using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Raid;

/// <summary>Reads the block stack on a pool thread, because md and device-mapper hold their locks across hung I/O.</summary>
internal sealed class RaidMonitor(PollContext context, Attributes root)
{
    private static readonly Health Silent = Health.Unknown("the kernel does not answer about it");

    private readonly BackgroundReading<BlockStack> _reading = new(context, () => BlockStack.Read(root, context.Peripherals));
    private readonly HashSet<string> _onceCached = [];
    private HashSet<string> _broken = [];

    public bool IsAwaited => _reading.IsAwaited;

    private BlockStack Last => _reading.Last ?? BlockStack.Empty;

    public Action? Prepare() => _reading.Prepare();

    /// <summary>The path, failed if dm-multipath has given it up.</summary>
    public PathReading Judge(PathReading path) => path.Device.Block is { } node && Last.FailedPaths.Contains(node) && path.Health.State is HealthState.Ok or HealthState.Pending
        ? path with { Health = new Health(HealthState.Failed, "dm-multipath has failed this path", HealthCause.NoContact) }
        : path;

    public List<RaidArray> ReadArrays()
    {
        _broken = [.. Last.Arrays.Where(array => array.Health == MdReader.Broken || (array.IsBeingWritten && _broken.Contains(array.Key))).Select(array => array.Key)];
        return Last.Arrays.ConvertAll(array =>
            _reading.IsStale ? array with { Health = Silent, Progress = null } : _broken.Contains(array.Key) ? array with { Health = MdReader.Broken } : array);
    }

    /// <summary>A cache that fails is detached, which looks the same as never having had one.</summary>
    public List<Accelerator> ReadAccelerators()
    {
        List<Accelerator> all = Last.Accelerators;
        _onceCached.IntersectWith(all.Select(accelerator => accelerator.Key));
        _onceCached.UnionWith(all.Where(accelerator => accelerator.CacheId is not null).Select(accelerator => accelerator.Key));
        return all.ConvertAll(accelerator => accelerator with
        {
            Health = _reading.IsStale ? Silent : Health.Worst(
                accelerator.Health, Health.DegradedIf(accelerator is { CacheId: null, Mode: not null } && _onceCached.Contains(accelerator.Key), "its cache is gone")),
        });
    }
}

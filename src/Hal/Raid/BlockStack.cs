using System.Text.RegularExpressions;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Peripherals;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Raid;

/// <summary>What the kernel has built on the disks, from /sys/block.</summary>
/// <param name="FailedPaths">The block devices that dm-multipath has stopped using.</param>
internal sealed partial record BlockStack(List<RaidArray> Arrays, List<Accelerator> Accelerators, HashSet<string> FailedPaths)
{
    private const int MaxDepth = 8;

    public static BlockStack Empty { get; } = new([], [], []);

    public static BlockStack Read(Attributes root, IPeripherals peripherals)
    {
        Attributes block = root["sys/block"];
        UniqueKeys keys = new();
        return new BlockStack(
            [.. Named("md").Select(device => MdReader.Read(device, node => LeavesOf(block, node))).OfType<RaidArray>().Select(md => md with { Key = keys.Take(md.Key) })],
            [.. Named("bcache").Select(BcacheReader.Read).Select(cache => cache with { Key = keys.Take(cache.Key) })],
            [.. Named("dm-").SelectMany(map => MultipathReader.FailedPaths(map, block, peripherals))]);

        IEnumerable<Attributes> Named(string prefix) =>
            block.Names.Where(name => name.StartsWith(prefix, StringComparison.Ordinal)).Order(StringComparer.Ordinal).Select(name => block[name]);
    }

    /// <summary>sda1 is a part of sda, and nvme0n1p2 of nvme0n1.</summary>
    public static string WholeOf(string node) => Partition().Match(node) is { Success: true } match ? match.Groups[1].Value : node;

    public static List<string> LeavesOf(Attributes block, string node, int depth = MaxDepth)
    {
        string whole = WholeOf(node);
        IReadOnlyList<string> slaves = depth == 0 || whole.StartsWith("nvme", StringComparison.Ordinal) ? [] : block[$"{whole}/slaves"].Names;
        return slaves.Count == 0 ? [whole] : [.. slaves.Order(StringComparer.Ordinal).SelectMany(slave => LeavesOf(block, slave, depth - 1)).Distinct()];
    }

    [GeneratedRegex(@"^(sd[a-z]+|.*\d(?=p))p?\d+$")]
    private static partial Regex Partition();
}

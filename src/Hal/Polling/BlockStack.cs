using System.Text.RegularExpressions;
using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Hal.Polling;

/// <summary>What the kernel has built on the disks, from /sys/block.</summary>
internal static partial class BlockStack
{
    private const int MaxDepth = 8;

    /// <summary>The block devices whose names start so, in a steady order.</summary>
    public static IEnumerable<Attributes> Named(Attributes block, string prefix) =>
        block.Names
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name => block[name]);

    /// <summary>sda1 is a part of sda, and nvme0n1p2 of nvme0n1.</summary>
    public static string WholeOf(string node) =>
        Partition().Match(node) is { Success: true } match ? match.Groups[1].Value : node;

    /// <summary>The whole devices at the bottom of the stack under a node.</summary>
    public static List<string> LeavesOf(Attributes block, string node, int depth = MaxDepth)
    {
        string whole = WholeOf(node);
        IReadOnlyList<string> slaves = depth == 0 || whole.StartsWith("nvme", StringComparison.Ordinal)
            ? []
            : block[$"{whole}/slaves"].Names;
        return slaves.Count == 0
            ? [whole]
            : [.. slaves.Order(StringComparer.Ordinal).SelectMany(slave => LeavesOf(block, slave, depth - 1)).Distinct()];
    }

    [GeneratedRegex(@"^(sd[a-z]+|.*\d(?=p))p?\d+$")]
    private static partial Regex Partition();
}

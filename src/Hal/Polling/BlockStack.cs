using System.Text.RegularExpressions;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Polling;

/// <summary>What the kernel has built on the disks, from /sys/block. An instance serves one reading.</summary>
internal sealed partial class BlockStack(Attributes block)
{
    private const int MaxDepth = 8;

    private HashSet<string>? _listed;

    /// <summary>The block devices whose names start so, in a steady order.</summary>
    public static IEnumerable<Attributes> Named(Attributes block, string prefix) =>
        block.Names
            .Where(name => name.StartsWith(prefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name => block[name]);

    /// <summary>sda1 is a part of sda, and nvme0n1p2 of nvme0n1.</summary>
    public static string WholeOf(string node) =>
        node is [.., >= '0' and <= '9'] && Partition().Match(node) is { Success: true } match
            ? match.Groups[1].Value
            : node;

    /// <summary>The whole devices at the bottom of the stack under a node.</summary>
    public static List<string> LeavesOf(Attributes block, string node) => new BlockStack(block).Read(node).ListLeaves();

    /// <summary>The stack under a node. Its holder must have been read first, or a new disk may seem gone.</summary>
    public BlockDevice Read(string node) => Read(node, MaxDepth);

    /// <summary>Whether an earlier reading still holds.</summary>
    public bool IsCurrent(BlockDevice earlier)
    {
        if (Disk().IsMatch(earlier.Node))
        {
            return earlier.IsGone == IsGone(earlier.Node);
        }

        string[] names = SlavesOf(earlier.Node);
        bool isCurrent = names.Length == earlier.Slaves.Count;
        for (int i = 0; isCurrent && i < names.Length; i++)
        {
            isCurrent = WholeOf(names[i]) == earlier.Slaves[i].Node && IsCurrent(earlier.Slaves[i]);
        }

        return isCurrent;
    }

    [GeneratedRegex(@"^((?:sd|x?vd)[a-z]+|.*\d(?=p))p?\d+$")]
    private static partial Regex Partition();

    /// <summary>Only a disk can be removed while it is held. The kernel refuses that for md, dm and loop.</summary>
    [GeneratedRegex(@"^((sd|x?vd)[a-z]+|nvme\d+n\d+|mmcblk\d+)$", RegexOptions.ExplicitCapture)]
    private static partial Regex Disk();

    private bool IsGone(string disk)
    {
        _listed ??= block.Names.ToHashSet();
        return !_listed.Contains(disk);
    }

    private string[] SlavesOf(string node)
    {
        string[] names = [.. block.NamesIn($"{node}/slaves")];
        Array.Sort(names, StringComparer.Ordinal);
        return names;
    }

    private BlockDevice Read(string node, int depth)
    {
        string whole = WholeOf(node);
        if (Disk().IsMatch(whole))
        {
            return new BlockDevice(whole, Slaves: []) { IsGone = IsGone(whole) };
        }

        string[] slaves = depth == 0 ? [] : SlavesOf(whole);
        return new BlockDevice(whole, [.. slaves.Select(slave => Read(slave, depth - 1))]);
    }
}

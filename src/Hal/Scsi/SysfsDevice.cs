using System.Globalization;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>What /sys/bus/scsi/devices says of one path. Reading it sends no command.</summary>
/// <param name="WorldWideId">The kernel's best name for its unit, which all paths to it share.</param>
/// <param name="Nodes">Its names under /dev.</param>
internal sealed record SysfsDevice(
    ScsiAddress Address, Attributes Files, string? State, string? WorldWideId, IReadOnlyList<string> Nodes)
{
    public const string Root = "sys/bus/scsi/devices";

    public const int SectorBytes = 512; // Block statistics count these whatever the disk's own size.

    /// <summary>A capture may have no state file; such a device counts as running.</summary>
    public bool IsRunning => State is null or "running";

    /// <summary>Its disk's name in /sys/block.</summary>
    public string? Block { get; private init; }

    /// <summary>That disk's folder.</summary>
    public Attributes BlockFiles { get; private init; }

    /// <summary>Its sg node.</summary>
    public string? Generic { get; private init; }

    public bool IsOffline => State == "offline";

    public bool IsLinkUp => State is not ("blocked" or "created-blocked" or "transport-offline");

    /// <summary>Opening the sg node of a suspended device would resume it and spin it up.</summary>
    public bool IsSuspended => Files.Text("power/runtime_status") is "suspended" or "suspending";

    /// <summary>How long it must be idle for the kernel to suspend it; null without runtime power management.</summary>
    public TimeSpan? AutosuspendDelay => Files.Text("power/control") == "auto"
        && uint.TryParse(Files.Text("power/autosuspend_delay_ms"), CultureInfo.InvariantCulture, out uint milliseconds)
            ? TimeSpan.FromMilliseconds(milliseconds)
            : null;

    public ulong? BlockBytes => BlockFiles.Number("size") * SectorBytes;

    /// <summary>Whether it takes a card or another medium, and has none.</summary>
    public bool IsEmptySlot => BlockBytes == 0 && BlockFiles.Text("removable") == "1";

    public bool HasCommandInFlight => Files.Number("device_busy") > 0;

    public ulong? CurrentCommandCount => Files.Number("iorequest_cnt");

    public ulong? CompletedCommandCount => Files.Number("iodone_cnt");

    /// <summary>The kernel knows this model to fail on VPD pages.</summary>
    public bool MustSkipVpd => Files.Text("blacklist")?.Contains("SKIP_VPD_PAGES", StringComparison.Ordinal) == true;

    /// <param name="earlier">The last scan's device at an address, which is used again if it is as it was.</param>
    public static List<SysfsDevice> ReadAll(Attributes root, Func<ScsiAddress, SysfsDevice?> earlier)
    {
        Attributes folder = root[Root];
        IReadOnlyList<string> names = folder.Names;
        List<SysfsDevice> devices = new(names.Count);
        foreach (string name in names)
        {
            SysfsDevice? device = ScsiAddress.Parse(name) is { } at ? Read(folder, at, earlier(at)) : null;
            if (device is { State: not ("cancel" or "deleted" or "created") })
            {
                devices.Add(device);
            }
        }

        devices.Sort((left, right) => left.Address.SortKey.CompareTo(right.Address.SortKey));

        // A capture can spell one address in two ways.
        for (int i = devices.Count - 1; i > 0; i--)
        {
            if (devices[i].Address == devices[i - 1].Address)
            {
                devices.RemoveAt(i);
            }
        }

        return devices;
    }

    public PathCounts ReadCounts()
    {
        ulong? commands = CurrentCommandCount;
        if (Block is not null)
        {
            (ulong? read, ulong? written) = ReadBytesMoved(BlockFiles);
            return new PathCounts(new IoCounts(commands, read, written));
        }

        if (Files["scsi_tape"].Numbered("st").FirstOrDefault().Entry is not { Folder: not null } tape)
        {
            return new PathCounts(new IoCounts(commands, null, null));
        }

        IoCounts io = new(commands, tape.Number("stats/read_byte_cnt"), tape.Number("stats/write_byte_cnt"));
        return new PathCounts(io, tape.Number("stats/other_cnt"));
    }

    /// <summary>False if another device has taken the address.</summary>
    public bool IsSameDeviceAs(SysfsDevice earlier) => Generic == earlier.Generic && WorldWideId == earlier.WorldWideId;

    /// <summary>The kernel's copies of what the device answered when it was last scanned.</summary>
    public IdentityPages ReadCachedPages() => new(Cached("inquiry"), Cached("vpd_pg80"), Cached("vpd_pg83"));

    private static SysfsDevice Read(Attributes folder, ScsiAddress address, SysfsDevice? earlier)
    {
        Attributes files = earlier?.Files ?? folder[$"{address}"];
        IReadOnlyList<string> generic = files.NamesIn("scsi_generic");
        string? disk = files.NamesIn("block") is [string first, ..] ? first : null;
        bool hasSameNodes =
            disk is not null && earlier?.Block == disk && generic is [string node] && earlier.Generic == node;

        // A tape drive has eight names, which share one set of counts.
        IReadOnlyList<string> nodes = hasSameNodes ? earlier!.Nodes
            : disk is null ? [.. generic, .. files.NamesIn("scsi_tape")]
            : [.. generic, disk];
        string? state = files.Text("state", earlier?.State);
        string? worldWideId = files.Text("wwid", earlier?.WorldWideId);
        if (earlier is not null
            && (earlier.State, earlier.WorldWideId, earlier.Block) == (state, worldWideId, disk)
            && Likeness.HaveEqualItems(earlier.Nodes, nodes))
        {
            return earlier;
        }

        return new SysfsDevice(address, files, state, worldWideId, nodes)
        {
            Block = disk,
            BlockFiles = files[$"block/{disk}"],
            Generic = generic.Count > 0 ? nodes[0] : null,
        };
    }

    private static (ulong? Read, ulong? Written) ReadBytesMoved(Attributes block)
    {
        const int SectorsReadField = 2, SectorsWrittenField = 6;
        ReadOnlySpan<byte> line = DeviceText.Trim(block.Peek("stat"));
        ulong? read = block.ParseNumber("stat", FieldOf(line, SectorsReadField));
        ulong? written = block.ParseNumber("stat", FieldOf(line, SectorsWrittenField));
        return (read * SectorBytes, written * SectorBytes);
    }

    /// <summary>Empty if the line has too few. The fields are apart by any number of blanks.</summary>
    private static ReadOnlySpan<byte> FieldOf(ReadOnlySpan<byte> line, int number)
    {
        foreach (Range field in line.Split((byte)' '))
        {
            if (!line[field].IsEmpty && number-- == 0)
            {
                return line[field];
            }
        }

        return [];
    }

    private byte[]? Cached(string name) => Files.Bytes(name) is { Length: > 0 } page ? page : null;
}

/// <param name="Io">Its command count is the kernel's, which wraps at 32 bits.</param>
/// <param name="OtherTapeCommands">
/// The tape driver's count of all but reads and writes, such as the filemark that ends a file.
/// </param>
internal readonly record struct PathCounts(IoCounts Io, ulong? OtherTapeCommands = null);

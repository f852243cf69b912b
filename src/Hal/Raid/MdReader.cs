using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Raid;

/// <summary>/sys/block/mdN/md (the kernel's admin-guide/md.rst). Its array_state stays "clean" with members missing.</summary>
internal static class MdReader
{
    private const int MaxSlots = 4096;

    public static Health Broken { get; } = new(HealthState.Failed, "it has lost a member that it cannot do without");

    /// <summary>Null for a device that is empty, or only holds the metadata of other arrays.</summary>
    public static RaidArray? Read(Attributes device, Func<string, List<string>> leavesOf)
    {
        Attributes md = device["md"];
        List<(ArrayMember Member, ulong? Slot)> members =
        [
            .. md.Children.Where(entry => entry.Name.StartsWith("dev-", StringComparison.Ordinal)).Select(entry => ReadMember(entry, leavesOf))
                .OrderBy(member => member.Slot ?? ulong.MaxValue),
        ];
        (string? state, string? levelText, string? action) = (md.Text("array_state"), md.Text("level"), md.Text("sync_action"));
        if (members.Count == 0 || state == "clear" || md.Text("metadata_version") is "external:imsm" or "external:ddf")
        {
            return null;
        }

        RaidLevel level = levelText?.All(char.IsAsciiLetterOrDigit) == true && Enum.TryParse(levelText, ignoreCase: true, out RaidLevel known) ? known : RaidLevel.Other;
        ArrayActivity activity = state == "inactive" ? ArrayActivity.Inactive
            : action switch { "recover" => ArrayActivity.Rebuilding, "reshape" => ArrayActivity.Reshaping, _ => ArrayActivity.None };
        Health health = state switch
        {
            null => Health.Unknown("its state cannot be read"),
            "inactive" => new Health(HealthState.Degraded, "it has not been started", HealthCause.NotReady),
            "broken" => Broken,
            _ when members.Exists(member => member.Member is { IsJournal: true, Role: MemberRole.Faulty }) => new Health(HealthState.Failed, "its write journal has failed"),
            _ => Judge(md, level, [.. members.Where(member => member.Member.Role == MemberRole.Active).Select(member => member.Slot)]),
        };
        return new RaidArray(
            $"md {(md.Text("uuid") is { } uuid && uuid.AsSpan().ContainsAnyExcept("0-") ? uuid : device.Name)}",
            DeviceText.Printable(device.Name),
            level,
            health,
            activity,
            activity is ArrayActivity.Rebuilding or ArrayActivity.Reshaping ? ReadProgress(md) : null,
            device.Number("size") is > 0 and ulong sectors ? sectors * SysfsDevice.SectorBytes : null,
            md.ParseNumber("chunk_size", FirstWord(md, "chunk_size")) is > 0 and ulong chunk ? chunk : null,
            [.. members.Select(member => member.Member)])
        {
            IsBeingWritten = state is "active" or "active-idle" or "write-pending",
        };
    }

    /// <summary>During a reshape the kernel writes "NEW (OLD)".</summary>
    private static string? FirstWord(Attributes md, string name) => md.Text(name)?.Split(' ')[0];

    private static (ArrayMember Member, ulong? Slot) ReadMember(Attributes entry, Func<string, List<string>> leavesOf)
    {
        string[] flags = entry.Text("state")?.Split(',') ?? [];
        ulong? slot = entry.Text("slot") is { } text and not ("none" or "journal") ? entry.ParseNumber("slot", text) : null;
        MemberRole role = flags.Contains("faulty") ? MemberRole.Faulty
            : flags.Contains("in_sync") || flags.Contains("journal") ? MemberRole.Active
            : slot is null ? MemberRole.Spare
            : MemberRole.Rebuilding;
        string node = DeviceText.Printable(entry.Name["dev-".Length..]);
        return (new ArrayMember(node, role, []) { Leaves = leavesOf(node), IsJournal = flags.Contains("journal") }, slot);
    }

    private static int? ReadProgress(Attributes md) => md.Text("sync_completed")?.Split(" / ") is [string done, string all]
        && md.ParseNumber("sync_completed", done) is { } part && md.ParseNumber("sync_completed", all) is > 0 and ulong whole
        ? (int)Math.Min(100, 100.0 * part / whole)
        : null;

    private static Health Judge(Attributes md, RaidLevel level, HashSet<ulong?> soundSlots)
    {
        int slots = (int)Math.Min(md.ParseNumber("raid_disks", FirstWord(md, "raid_disks")) ?? 0, MaxSlots);

        // Levels without redundancy have no such file.
        ulong missing = md.Number("degraded") ?? (ulong)Enumerable.Range(0, slots).Count(slot => !soundSlots.Contains((ulong)slot));
        bool survives = missing == 0 || level switch
        {
            RaidLevel.Raid1 => soundSlots.Count > 0,
            RaidLevel.Raid4 or RaidLevel.Raid5 => missing <= 1,
            RaidLevel.Raid6 => missing <= 2,
            RaidLevel.Raid10 => HasEveryCopy(md.ParseNumber("layout", FirstWord(md, "layout")), slots, soundSlots),
            RaidLevel.Raid0 or RaidLevel.Linear => false,
            _ => true,
        };
        return missing == 0 ? Health.Ok : new Health(survives ? HealthState.Degraded : HealthState.Failed, $"{missing} of {slots} members are missing");
    }

    /// <summary>The layout's low byte counts the near copies and the next the far ones. A chunk's copies lie in neighbouring slots.</summary>
    private static bool HasEveryCopy(ulong? layout, int slots, HashSet<ulong?> soundSlots)
    {
        (int near, int far) = ((int)(layout & 0xFF ?? 0), (int)((layout >> 8) & 0xFF ?? 0));
        return near * far == 0
            || Enumerable.Range(0, slots).All(chunk => Enumerable.Range(chunk * near, Math.Min(slots, near * far)).Any(slot => soundSlots.Contains((ulong)(slot % slots))));
    }
}

using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Md;

/// <summary>
/// /sys/block/mdN/md (the kernel's admin-guide/md.rst). Its array_state stays "clean" with members missing.
/// </summary>
internal static class MdReader
{
    public const string Broken = "broken";

    private const int MaxSlots = 4096;

    /// <summary>Stored with indexes.</summary>
    public static string KeyOf(Attributes device)
    {
        string? uuid = device.Text("md/uuid");
        return uuid.AsSpan().ContainsAnyExcept("0-") ? $"md {uuid}" : $"md {device.Name}";
    }

    /// <summary>Null for a device that is empty, or only holds the metadata of other arrays.</summary>
    public static RaidArray? Read(Attributes device, string key, string? state)
    {
        Attributes md = device["md"];
        IEnumerable<Attributes> entries =
            md.Children.Where(entry => entry.Name.StartsWith("dev-", StringComparison.Ordinal));
        List<Entry> members = [.. entries.Select(ReadMember).OrderBy(entry => entry.Member.Slot ?? int.MaxValue)];
        bool isContainer = md.Text("metadata_version") is "external:imsm" or "external:ddf";
        if (members.Count == 0 || state == "clear" || isContainer)
        {
            return null;
        }

        RaidLevel level = LevelOf(md.Text("level"));
        ArrayActivity activity = ActivityOf(state, md.Text("sync_action"));
        bool hasLostJournal = members.Exists(entry => entry is { IsJournal: true, Member.Role: MemberRole.Faulty });
        Health health = state switch
        {
            null => Health.Unknown("its state cannot be read"),
            "inactive" => new Health(HealthState.Degraded, "it has not been started", HealthCause.NotReady),
            Broken => new Health(HealthState.Failed, "it has lost a member that it cannot do without"),
            _ => Health.FailedIf(hasLostJournal, "its write journal has failed"),
        };
        return new RaidArray(
            key, DeviceText.Printable(device.Name), level, health, [.. members.Select(entry => entry.Member)])
        {
            Redundancy = health == Health.Ok ? ReadRedundancy(md, level) : null,
            Activity = activity,
            Progress = activity is ArrayActivity.Rebuilding or ArrayActivity.Reshaping ? ReadProgress(md) : null,
            Bytes = device.Number("size") is > 0 and ulong sectors ? sectors * SysfsDevice.SectorBytes : null,
            ChunkBytes = FirstNumber(md, "chunk_size") is > 0 and ulong chunk ? chunk : null,
        };
    }

    private static RaidLevel LevelOf(string? text) => text?.ToLowerInvariant() switch
    {
        "linear" => RaidLevel.Linear,
        "raid0" => RaidLevel.Raid0,
        "raid1" => RaidLevel.Raid1,
        "raid4" => RaidLevel.Raid4,
        "raid5" => RaidLevel.Raid5,
        "raid6" => RaidLevel.Raid6,
        "raid10" => RaidLevel.Raid10,
        _ => RaidLevel.Other,
    };

    private static ArrayActivity ActivityOf(string? state, string? syncAction) => (state, syncAction) switch
    {
        ("inactive", _) => ArrayActivity.Inactive,
        (_, "recover") => ArrayActivity.Rebuilding,
        (_, "reshape") => ArrayActivity.Reshaping,
        _ => ArrayActivity.None,
    };

    /// <summary>During a reshape the kernel writes "NEW (OLD)".</summary>
    private static ulong? FirstNumber(Attributes md, string name) => md.ParseNumber(name, md.Text(name)?.Split(' ')[0]);

    private static int? AsCount(ulong? number) => number is { } known ? (int)Math.Min(known, MaxSlots) : null;

    private static Entry ReadMember(Attributes entry)
    {
        string[] flags = entry.Text("state")?.Split(',') ?? [];
        bool isJournal = flags.Contains("journal");
        int? slot = entry.Text("slot") is { } text and not ("none" or "journal")
            ? AsCount(entry.ParseNumber("slot", text))
            : null;
        MemberRole role = flags switch
        {
            _ when flags.Contains("faulty") => MemberRole.Faulty,
            _ when flags.Contains("in_sync") || isJournal => MemberRole.Active,
            _ => slot is null ? MemberRole.Spare : MemberRole.Rebuilding,
        };
        string node = DeviceText.Printable(entry.Name["dev-".Length..]);
        return new Entry(new PoolMember(node, role) { Slot = slot }, isJournal);
    }

    private static int? ReadProgress(Attributes md)
    {
        if (md.Text("sync_completed")?.Split(" / ") is not [string doneText, string wholeText])
        {
            return null;
        }

        ulong? done = md.ParseNumber("sync_completed", doneText);
        ulong? whole = md.ParseNumber("sync_completed", wholeText);
        return done is not null && whole > 0 ? (int)Math.Min(100, 100.0 * done.Value / whole.Value) : null;
    }

    private static Redundancy ReadRedundancy(Attributes md, RaidLevel level)
    {
        int slots = AsCount(FirstNumber(md, "raid_disks")) ?? 0;
        int tolerated = level switch
        {
            RaidLevel.Raid0 or RaidLevel.Linear => 0,
            RaidLevel.Raid4 or RaidLevel.Raid5 => 1,
            RaidLevel.Raid6 => 2,
            _ => MaxSlots,
        };
        return new Redundancy(slots, tolerated)
        {
            // Levels without redundancy have no such file.
            ReportedMissing = AsCount(md.Number("degraded")),
            Copies = level switch
            {
                RaidLevel.Raid1 => [[.. Enumerable.Range(0, slots)]],
                RaidLevel.Raid10 => CopiesOfRaid10(FirstNumber(md, "layout") ?? 0, slots),
                _ => [],
            },
        };
    }

    /// <summary>
    /// The layout's low byte counts the near copies and the next the far ones. A chunk's copies lie in neighbouring
    /// slots.
    /// </summary>
    private static List<IReadOnlyList<int>> CopiesOfRaid10(ulong layout, int slots)
    {
        int nearCopies = (byte)layout;
        int farCopies = (byte)(layout >> 8);
        int copies = Math.Min(slots, nearCopies * farCopies);
        return copies == 0 ? [] : [.. Enumerable.Range(0, slots).Select(SlotsOfChunk)];

        int[] SlotsOfChunk(int chunk) => [.. Enumerable.Range(chunk * nearCopies, copies).Select(slot => slot % slots)];
    }

    private sealed record Entry(PoolMember Member, bool IsJournal);
}

using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Md;

/// <summary>
/// /sys/block/mdN/md (the kernel's admin-guide/md.rst). Its array_state stays "clean" with members missing.
/// </summary>
internal static class MdReader
{
    public const string Broken = "broken", Clean = "clean";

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
        List<MdMember> members =
        [
            .. md.Children
                .Where(entry => entry.Name.StartsWith(MdMember.Prefix, StringComparison.Ordinal))
                .Select(MdMember.Read)
                .OrderBy(entry => entry.Member.Slot ?? int.MaxValue),
        ];
        bool isContainer = md.Text("metadata_version") is "external:imsm" or "external:ddf";
        if (members.Count == 0 || state == "clear" || isContainer)
        {
            return null;
        }

        RaidLevel level = LevelOf(md.Text("level"));
        ArrayActivity activity = ActivityOf(state, md.Text("sync_action"));
        Redundancy? redundancy = ReadRedundancy(md, level, members);
        Health health = state switch
        {
            "inactive" => new Health(HealthState.Degraded, "it has not been started", HealthCause.NotReady),
            Broken => new Health(HealthState.Failed, "it has lost a member that it cannot do without"),
            Clean or "readonly" or "read-auto" or "suspended" => JudgeRunning(md, members, redundancy),
            _ => Health.Unknown("its state cannot be read"),
        };
        bool isRunning = health == Health.Ok;
        bool hasPlainStripes = activity != ArrayActivity.Reshaping && HasPlainStripes(md, level, redundancy, members);
        return new RaidArray(
            key, DeviceText.Printable(device.Name), level, health, [.. members.Select(entry => entry.Member)])
        {
            Redundancy = isRunning ? redundancy : null,
            BadSectors = isRunning ? BadBlockRule.Judge(members, hasPlainStripes ? redundancy : null) : Health.Ok,
            Activity = activity,
            Progress = activity is ArrayActivity.Rebuilding or ArrayActivity.Reshaping ? ReadProgress(md) : null,
            Bytes = device.Number("size") is > 0 and ulong sectors ? sectors * SysfsDevice.SectorBytes : null,
            ChunkBytes = FirstNumber(md, "chunk_size") is > 0 and ulong chunk ? chunk : null,
        };
    }

    private static Health JudgeRunning(Attributes md, List<MdMember> members, Redundancy? redundancy)
    {
        if (members.Exists(entry => entry is { IsJournal: true, Member.Role: MemberRole.Faulty }))
        {
            return new Health(HealthState.Failed, "its write journal has failed");
        }

        // The kernel then refuses every write.
        if (md.Text("consistency_policy") == "journal" && !members.Exists(entry => entry.IsJournal))
        {
            return new Health(HealthState.Failed, "its write journal is missing");
        }

        return redundancy is null ? Health.Unknown("its members cannot be counted") : Health.Ok;
    }

    /// <summary>Whether each stripe is known to lie at the same sectors of all its members.</summary>
    private static bool HasPlainStripes(Attributes md, RaidLevel level, Redundancy? redundancy, List<MdMember> members)
    {
        if (redundancy is not { Slots: > 0 } || !members.TrueForAll(member => member.IsPlaced))
        {
            return false;
        }

        return level != RaidLevel.Raid10 || ReadLayout(md).HasPlainStripes(redundancy.Slots);
    }

    public static RaidLevel LevelOf(string? text) => text?.ToLowerInvariant() switch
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

    private static Raid10Layout ReadLayout(Attributes md) => new(FirstNumber(md, "layout") ?? 0);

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

    /// <summary>Null if neither md's own count nor its members tell whether any is missing.</summary>
    private static Redundancy? ReadRedundancy(Attributes md, RaidLevel level, List<MdMember> members)
    {
        int slots = MdMember.AsCount(FirstNumber(md, "raid_disks")) ?? 0;
        bool areSlotsKnown = slots > 0 && members.TrueForAll(member => member.IsPlaced);

        // Levels without redundancy have no such file.
        int? reportedMissing = MdMember.AsCount(md.Number("degraded"));
        if (reportedMissing is null && !areSlotsKnown)
        {
            return null;
        }

        int tolerated = level switch
        {
            RaidLevel.Raid0 or RaidLevel.Linear => 0,
            RaidLevel.Raid4 or RaidLevel.Raid5 => 1,
            RaidLevel.Raid6 => 2,
            RaidLevel.Raid1 or RaidLevel.Raid10 when slots > 0 && !areSlotsKnown => slots - 1,
            _ => MdMember.MaxSlots,
        };
        return new Redundancy(slots, tolerated)
        {
            ReportedMissing = reportedMissing,
            Copies = level switch
            {
                RaidLevel.Raid1 when areSlotsKnown => [[.. Enumerable.Range(0, slots)]],
                RaidLevel.Raid10 when areSlotsKnown => ReadLayout(md).ListCopies(slots),
                _ => [],
            },
        };
    }
}

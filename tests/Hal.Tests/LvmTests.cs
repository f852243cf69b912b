using ApplianceAgent.Model;
using static ApplianceAgent.Model.HealthState;

namespace ApplianceAgent.Hal.Tests;

/// <summary>The verdicts on LVM's volumes.</summary>
public sealed class LvmTests : IDisposable
{
    private const string PoolOptions = "discard_passdown queue_if_no_space";
    private const string SoundPool = $"thin-pool 1 61/512 32/128 - rw {PoolOptions} - 128";
    private const string Cache = "cache 8 9/1280 128 16/64 0 0 0 0 0 0 0 1 writeback 2 migration_threshold 2048 smq 0";

    private readonly Bench _bench = new(isRealHardware: false);

    public LvmTests()
    {
        foreach (string disk in new[] { "sda", "sdb", "sdc", "sdd" })
        {
            _bench.Disk(disk);
            _bench.Block(disk, $"dev=8:{(disk[^1] - 'a') * 16}");
        }
    }

    [Theory]
    [InlineData(SoundPool, Ok, null)]
    [InlineData($"thin-pool 1 61/512 120/128 - rw {PoolOptions} - 128", Degraded, "it is 93% full")]
    [InlineData($"thin-pool 1 500/512 1/128 7 rw {PoolOptions} -", Degraded, "its metadata is 97% full")]
    [InlineData($"thin-pool 1 61/512 128/128 - out_of_data_space {PoolOptions} - 128", Failed, "it is full")]
    [InlineData($"thin-pool 1 512/512 1/128 - ro {PoolOptions} - 128", Failed, "read-only; its metadata is 100% full")]
    [InlineData($"thin-pool 1 61/512 1/128 - rw {PoolOptions} needs_check 128", Degraded, "needs a check")]
    [InlineData("thin-pool Fail", Failed, "cannot use its metadata")]
    [InlineData("thin-pool Error", Failed, "cannot use its metadata")]
    [InlineData($"thin-pool 1 61/512 1/0 - rw {PoolOptions} - 128", Unknown, "cannot be read")]
    [InlineData($"thin-pool 1 61/512 1/128 - asleep {PoolOptions} - 128", Unknown, "cannot be read")]
    public void A_thin_pool_is_the_one_problem_of_its_volumes(string status, HealthState state, string? words)
    {
        AddThinPool(status);
        List<Component> found = _bench.PollVolumes();

        Assert.Equal(["thin pool vg/pool", "logical volume vg/thin"], found.Select(NounAndName));
        AssertHealth(state, words, found[0]);
        Assert.Equal(state == Degraded ? Ok : state, found[1].Health.State);
        Assert.False(found[1].IsProblem);
    }

    [Fact]
    public void A_thin_pool_that_was_made_read_only_is_sound()
    {
        AddThinPool($"thin-pool 1 61/512 32/128 - ro {PoolOptions} - 128");
        _bench.MapTable(2, "thin-pool 254:0 254:1 128 0 1 read_only");
        Assert.Equal(Health.Ok, _bench.PollVolumes()[0].Health);
    }

    [Fact]
    public void An_idle_thin_pool_and_its_volumes_fail_with_their_disk()
    {
        AddThinPool(SoundPool);
        _bench.Disk("sda", "offline");
        List<Component> found = _bench.PollVolumes();
        AssertHealth(Failed, "its member sda2 (disk SN-sda) cannot be reached", found[0]);
        AssertHealth(Failed, "its thin pool vg/pool has failed", found[1]);
    }

    [Theory]
    [InlineData("raid1", "AA", "idle", Ok, ArrayActivity.None)]
    [InlineData("raid1", "aa", "resync", Ok, ArrayActivity.None)]
    [InlineData("raid1", "aa", "frozen", Ok, ArrayActivity.None)]
    [InlineData("raid1", "AA", "check", Ok, ArrayActivity.None)]
    [InlineData("raid1", "AA", "recover", Ok, ArrayActivity.None)]
    [InlineData("raid1", "Aa", "recover", Degraded, ArrayActivity.Rebuilding)]
    [InlineData("raid1", "aa", "recover", Degraded, ArrayActivity.Rebuilding)]
    [InlineData("raid1", "DA", "idle", Degraded, ArrayActivity.None)]
    [InlineData("raid1", "A-", "idle", Degraded, ArrayActivity.None)]
    [InlineData("raid0", "AD", "idle", Failed, ArrayActivity.None)]
    [InlineData("raid5_ls", "aaa", "reshape", Ok, ArrayActivity.Reshaping)]
    [InlineData("raid5_ls", "ADA", "idle", Degraded, ArrayActivity.None)]
    [InlineData("raid4", "ADD", "idle", Failed, ArrayActivity.None)]
    [InlineData("raid6_zr", "ADDA", "idle", Degraded, ArrayActivity.None)]
    [InlineData("raid10", "ADDA", "idle", Degraded, ArrayActivity.None)]
    [InlineData("raid10", "DDAA", "idle", Failed, ArrayActivity.None)]
    [InlineData("raid1", "AX", "idle", Unknown, ArrayActivity.None)]
    [InlineData("raid1", "AA", "undef", Unknown, ArrayActivity.None)]
    [InlineData("raid7", "AA", "idle", Unknown, ArrayActivity.None)]
    public void An_array_is_judged_by_its_legs(
        string type, string letters, string action, HealthState state, ArrayActivity activity)
    {
        AddArray("vg-lv", type, letters, action);
        RaidArray array = Assert.IsType<RaidArray>(Assert.Single(_bench.PollVolumes()));
        Assert.Equal(("vg/lv", state, activity), (array.Name, array.Health.State, array.Activity));
    }

    [Fact]
    public void The_table_says_which_disk_a_failed_leg_is()
    {
        AddArray("vg-lv", "raid1", "DA", "idle");
        _bench.MapTable(9, "raid raid1 1 0 2 - 254:11 - 254:10");
        Disk blamed = Assert.Single(_bench.Poll().Storage.Disks, disk => disk.Health.IsFault);
        Assert.Equal(("SN-sdb", "vg/lv marked it faulty"), (blamed.Identity.Serial, blamed.Health.Reason));
    }

    [Fact]
    public void An_array_without_its_table_is_not_known_to_be_sound()
    {
        AddArray("vg-lv", "raid1", "AA", "idle");
        _bench.MapTable(9, "raid raid1 1 0 2 -");
        AssertHealth(Unknown, "legs cannot be found", Assert.Single(_bench.PollVolumes()));
    }

    [Fact]
    public void A_failed_journal_fails_the_array()
    {
        AddArray("vg-lv", "raid5_ls", "AAA", "idle");
        _bench.MapStatus(9, "raid raid5_ls 3 AAA 8/8 idle 0 0 D");
        AssertHealth(Failed, "journal", Assert.Single(_bench.PollVolumes()));
    }

    [Fact]
    public void A_leg_on_two_disks_is_lost_with_either_and_blames_neither()
    {
        AddArray("vg-lv", "raid1", "DA", "idle");
        _bench.Mapping("dm-10", "sdc");
        Assert.DoesNotContain(_bench.Poll().Storage.Disks, disk => disk.Health.IsFault);

        _bench.MapStatus(9, "raid raid1 2 AA 8/8 idle 0 0 -");
        _bench.Disk("sdc", "offline");
        AssertHealth(Degraded, "in leg 0, its member sdc (disk SN-sdc)", Assert.Single(_bench.PollVolumes()));
    }

    [Theory]
    [InlineData(0, "sdb", Ok, null)]
    [InlineData(3, "sdb", Degraded, "its member sdb (disk SN-sdb) has 3 checksum errors")]
    [InlineData(1, "sdc", Degraded, "its member vg/lv_rimage_1 has 1 checksum error")]
    public void A_leg_with_integrity_tells_of_its_mismatches(
        int mismatches, string diskOfChecksums, HealthState state, string? reason)
    {
        AddArray("vg-lv", "raid1", "AA", "idle");
        _bench.Remove("dm-11");
        _bench.LvmMap(0, "vg-lv_rimage_1_iorig", "linear", "sdb");
        _bench.LvmMap(1, "vg-lv_rimage_1_imeta", "linear", diskOfChecksums);
        _bench.LvmMap(11, "vg-lv_rimage_1", $"integrity {mismatches} 2048 -", "dm-0 dm-1");
        Assert.Equal(new Health(state, reason), Assert.Single(_bench.PollVolumes()).Health);
    }

    [Fact]
    public void An_array_under_a_thin_pool_is_told_of_by_the_pool()
    {
        AddArray("vg-pool_tdata", "raid1", "AD", "idle");
        _bench.LvmMap(2, "vg-pool-tpool", SoundPool, "dm-9");
        Component pool = Assert.Single(_bench.PollVolumes());
        AssertHealth(Degraded, "in vg/pool_tdata, 1 of 2 members are missing; its member sdb (disk SN-sdb)", pool);
    }

    [Theory]
    [InlineData("2 8:0 8:16 3/12 1 AA 1 core", Ok, null)]
    [InlineData("2 8:0 8:16 12/12 1 AD 1 core", Degraded, "sdb (disk SN-sdb) has failed")]
    [InlineData("2 8:0 8:16 12/12 1 RA 1 core", Degraded, "sda (disk SN-sda) has had I/O errors")]
    [InlineData("2 8:0 8:16 12/12 1 FD 1 core", Failed, "2 of 2")]
    [InlineData("2 8:0 8:16 12/12 1 AA 3 disk 8:32 D", Degraded, "its log has failed")]
    [InlineData("9999999999999 8:0 8:16 12/12 1 AA 1 core", Unknown, "cannot be read")]
    public void A_mirror_made_with_dmsetup_counts_too(string status, HealthState state, string? words)
    {
        _bench.PlainMap(0, "my \"old\" mirror", $"mirror {status}", "sda sdb");
        Component mirror = Assert.Single(_bench.PollVolumes());
        Assert.Equal("array mapper/my \"old\" mirror", NounAndName(mirror));
        AssertHealth(state, words, mirror);
    }

    [Fact]
    public void A_removed_disk_is_found_though_it_shows_no_number()
    {
        _bench.PlainMap(0, "pair", "mirror 2 8:0 8:64 12/12 1 AA 1 core", "sda sde");
        AssertHealth(Degraded, "the kernel has removed sde", Assert.Single(_bench.PollVolumes()));
    }

    [Theory]
    [InlineData($"{Cache} rw -", Ok, false)]
    [InlineData($"{Cache} ro -", Degraded, false)]
    [InlineData($"{Cache} rw needs_check", Degraded, false)]
    [InlineData("cache Fail", Failed, true)]
    [InlineData("writecache 0 2040 2040 0", Ok, false)]
    [InlineData("writecache 1 2040 2040 0 0 0 0 0 0 0 0 0 0 0", Failed, true)]
    [InlineData("writecache -5 2040 2040 0", Failed, true)]
    [InlineData("writecache x 2040 2040 0", Unknown, false)]
    public void A_cache_is_judged_by_its_status(string status, HealthState state, bool mayHaveLostData)
    {
        _bench.LvmMap(0, "vg-lv_corig", "linear", "sda");
        _bench.LvmMap(1, "vg-fast_cvol", "linear", "sdb");
        _bench.LvmMap(2, "vg-fast_cvol-cdata", "linear", "dm-1", volume: 1);
        _bench.LvmMap(3, "vg-lv", status, "dm-0 dm-2");
        bool isWriteCache = status.StartsWith("writecache", StringComparison.Ordinal);
        _bench.MapTable(3, isWriteCache ? "writecache s 254:0 254:2 4096" : "cache 254:2 254:2 254:0 128 1 writeback");

        Accelerator cache = Assert.IsType<Accelerator>(Assert.Single(_bench.PollVolumes()));
        Assert.Equal((state, mayHaveLostData, "sda"), (cache.Health.State, cache.MayHaveLostData, cache.Backing));
        Assert.Equal(["sda", "sdb"], cache.Members.Select(member => member.Node));
    }

    [Theory]
    [InlineData("16/8192 16", Ok)]
    [InlineData("8000/8192 16", Degraded)]
    [InlineData("Invalid", Failed)]
    [InlineData("Overflow", Failed)]
    [InlineData("Unknown", Unknown)]
    public void A_snapshot_is_judged_apart_from_its_origin_and_never_missed(string status, HealthState state)
    {
        AddSnapshot("snapshot-origin", $"snapshot {status}");
        Assert.Equal([("vg/lv", Ok), ("vg/snap", state)], _bench.PollVolumes().Select(NameAndState));

        _bench.Remove("dm-3");
        _bench.Remove("dm-2");
        Assert.Equal([("vg/lv", Ok)], _bench.PollVolumes().Select(NameAndState));
    }

    [Theory]
    [InlineData("8000/8192 16", Ok)]
    [InlineData("Merge failed", Degraded)]
    public void A_snapshot_that_is_being_merged_is_hidden(string status, HealthState state)
    {
        AddSnapshot($"snapshot-merge {status}", "error");
        Assert.Equal([("vg/lv", state)], _bench.PollVolumes().Select(NameAndState));
    }

    [Fact]
    public void A_partial_volume_has_failed()
    {
        _bench.LvmMap(0, "vg-lv-missing_1_0", "error", volume: 1);
        _bench.LvmMap(1, "vg-lv", "linear|linear", "sda dm-0");
        AssertHealth(Failed, "has no physical volume", Assert.Single(_bench.PollVolumes()));
    }

    [Fact]
    public void An_array_that_lacks_a_physical_volume_is_degraded()
    {
        AddArray("vg-lv", "raid1", "AA", "idle");
        _bench.Remove("dm-11");
        _bench.LvmMap(0, "vg-lv_rimage_1-missing_0_0", "error", volume: 11);
        _bench.LvmMap(11, "vg-lv_rimage_1", "linear", "dm-0");
        AssertHealth(Degraded, "leg 1 has lost its physical volume", Assert.Single(_bench.PollVolumes()));
    }

    [Theory]
    [InlineData("AA", "running", Ok, null)]
    [InlineData("AD", "running", Ok, "I/O to sdb has failed or was put off")]
    [InlineData("AX", "running", Unknown, "cannot be read")]
    [InlineData("AD", "offline", Failed, "sdb (disk SN-sdb) cannot be reached")]
    [InlineData("AA", "offline", Failed, "sdb (disk SN-sdb) cannot be reached")]
    public void A_striped_volume_needs_every_disk(string letters, string diskState, HealthState state, string? words)
    {
        _bench.LvmMap(0, "vg-lv", $"striped 2 8:0 8:16 1 {letters}", "sda sdb");
        _bench.Disk("sdb", diskState);
        AssertHealth(state, words, Assert.Single(_bench.PollVolumes()));
    }

    [Fact]
    public void What_is_built_on_a_striped_volume_with_errors_fails_only_with_a_disk()
    {
        _bench.LvmMap(0, "vg-lv", "striped 2 8:0 8:16 1 AD", "sda sdb");
        _bench.LvmMap(1, "vg-upper", "linear", "dm-0");
        Assert.DoesNotContain(_bench.PollVolumes(), volume => volume.IsProblem);

        _bench.Disk("sdb", "offline");
        Assert.Equal([("vg/lv", Failed), ("vg/upper", Failed)], _bench.PollVolumes().Select(NameAndState));
    }

    [Fact]
    public void A_volume_is_tied_to_its_disk_through_LUKS()
    {
        _bench.Block("dm-0", "dm/name=secret|dm/uuid=CRYPT-LUKS2-1|slaves/sda3=");
        _bench.LvmMap(1, "my--vg-a--b", "linear", "dm-0");
        _bench.Disk("sda", "offline");
        Component volume = Assert.Single(_bench.PollVolumes());
        Assert.Equal(("my-vg/a-b", "/dev/my-vg/a-b"), (volume.Name, volume.Place));
        AssertHealth(Failed, "dm-0 (disk SN-sda) cannot be reached", volume);
    }

    [Theory]
    [InlineData("normal - online online 10 100", Ok, Ok)]
    [InlineData("normal - opening offline 95 100", Degraded, Ok)]
    [InlineData("recovering recovering online online 10 100", Degraded, Ok)]
    [InlineData("read-only - offline online 10 100", Failed, Failed)]
    [InlineData("asleep - online online 10 100", Unknown, Ok)]
    public void A_VDO_volume_fails_with_its_pool(string status, HealthState ofPool, HealthState ofVolume)
    {
        _bench.LvmMap(0, "vg-pool_vdata", "linear", "sda");
        _bench.LvmMap(1, "vg-pool-vpool", $"vdo /dev/dm-0 {status}", "dm-0");
        _bench.LvmMap(2, "vg-small", "linear", "dm-1");
        Assert.Equal([("vg/pool", ofPool), ("vg/small", ofVolume)], _bench.PollVolumes().Select(NameAndState));
    }

    [Fact]
    public void A_target_that_is_not_known_is_neither_ok_nor_a_problem()
    {
        _bench.LvmMap(0, "vg-lv", "era 8 12/4096 1 -", "sda");
        Component volume = Assert.Single(_bench.PollVolumes());
        Assert.Equal((Unknown, false), (volume.Health.State, volume.IsProblem));
    }

    [Fact]
    public void A_volume_that_is_put_away_raises_nothing()
    {
        AddArray("vg-lv", "raid1", "AA", "idle");
        Assert.Single(_bench.PollVolumes());
        Array.ForEach(["dm-9", "dm-10", "dm-11"], _bench.Remove);
        Assert.Empty(_bench.PollVolumes());
    }

    [Fact]
    public void A_capture_without_the_replies_says_nothing()
    {
        _bench.LvmMap(0, "vg-lv", status: null, "sda");
        Assert.Empty(_bench.PollVolumes());
    }

    [Theory]
    [InlineData($"thin-pool 1 61/512 32/128 - rw {PoolOptions} needs_check")]
    [InlineData("raid raid1 2 AD 8/8 idle 0 0 -")]
    [InlineData("mirror 2 8:0 8:16 12/12 1 AA 3 disk 8:32 D")]
    [InlineData($"{Cache} rw needs_check")]
    [InlineData("writecache 1 2040 2040 0")]
    [InlineData("snapshot Invalid")]
    public void A_fault_that_is_cut_at_any_length_is_never_ok(string status)
    {
        string line = $"0 2048 {status}";
        _bench.LvmMap(0, "vg-lv", status, "sda sdb");
        for (int length = 1; length <= line.Length; length++)
        {
            _bench.Folder.Write("peripherals/dm-0-targets.txt", line[..length]);
            Assert.True(Assert.Single(_bench.PollVolumes()).Health.State != Ok, line[..length]);
        }
    }

    public void Dispose() => _bench.Dispose();

    private static string NounAndName(Component component) => $"{component.Kind.Noun} {component.Name}";

    private static (string, HealthState) NameAndState(Component component) => (component.Name, component.Health.State);

    private static void AssertHealth(HealthState state, string? words, Component component)
    {
        Assert.Equal(state, component.Health.State);
        Assert.Contains(words ?? "", component.Health.Reason ?? "", StringComparison.Ordinal);
    }

    private void AddThinPool(string status)
    {
        _bench.LvmMap(0, "vg-pool_tmeta", "linear", "sda2");
        _bench.LvmMap(1, "vg-pool_tdata", "linear|linear", "sda2");
        _bench.LvmMap(2, "vg-pool-tpool", status, "dm-0 dm-1");
        _bench.LvmMap(3, "vg-pool", "linear", "dm-2", volume: 2);
        _bench.LvmMap(4, "vg-thin", status: null, "dm-2");
    }

    /// <summary>The array is dm-9. Its legs are dm-10 on sda, dm-11 on sdb, and so on.</summary>
    private void AddArray(string name, string type, string letters, string action)
    {
        int[] legs = [.. Enumerable.Range(10, letters.Length)];
        foreach ((int slot, int leg) in legs.Index())
        {
            _bench.LvmMap(leg, $"{name}_rimage_{slot}", "linear", $"sd{(char)('a' + slot)}");
        }

        string slaves = string.Join(' ', legs.Select(leg => $"dm-{leg}"));
        _bench.LvmMap(9, name, $"raid {type} {legs.Length} {letters} 4/8 {action} 0 0 -", slaves);
        _bench.MapTable(9, $"raid {type} 1 128 {legs.Length} {string.Join(' ', legs.Select(leg => $"- 254:{leg}"))}");
    }

    private void AddSnapshot(string originStatus, string snapshotStatus)
    {
        _bench.LvmMap(0, "vg-lv-real", "linear", "sda", volume: 1);
        _bench.LvmMap(1, "vg-lv", originStatus, "dm-0");
        _bench.LvmMap(2, "vg-snap-cow", "linear", "sdb", volume: 3);
        _bench.LvmMap(3, "vg-snap", snapshotStatus, "dm-0 dm-2");
    }
}

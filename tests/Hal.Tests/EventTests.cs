using ApplianceAgent.Devices.Events;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Tests;

public sealed class EventTests : IDisposable
{
    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(1);

    private readonly Bench _bench = new();

    public EventTests()
    {
        _bench.Disk("sda");
        _bench.Disk("sdb");
        _bench.Disk("sdc");
        _bench.Array("md0", "raid1", "sda", "sdb");
        _bench.Poll();
    }

    [Theory]
    [InlineData("remove@/devices/x\0ACTION=remove\0SUBSYSTEM=scsi\0", true, null)]
    [InlineData("add@/devices/x\0SUBSYSTEM=scsi_generic\0", true, null)]
    [InlineData("add@/devices/SUBSYSTEM=scsi\0SUBSYSTEM=net\0DEVNAME=md0\0", false, null)]
    [InlineData("change@/devices/x\0SUBSYSTEM=block\0DEVNAME=md127\0", false, "md")]
    [InlineData("change@/devices/x\0SUBSYSTEM=block\0DEVNAME=md_home", false, "md")]
    [InlineData("change@/devices/x\0SUBSYSTEM=block\0DM_ACTION=PATH_FAILED\0DEVNAME=dm-3\0", false, "dm")]
    [InlineData("change@/devices/x\0SUBSYSTEM=nvme-subsystem\0", false, "nvme")]
    [InlineData("change@/devices/x\0SUBSYSTEM=block\0", false, null)]
    [InlineData("", false, null)]
    public void A_message_concerns_the_whole_machine_one_driver_or_nothing(string message, bool isWhole, string? driver)
    {
        HardwareEvents events = new();
        UeventWatcher.Interpret(Bench.Ascii(message), events);
        Assert.Equal((isWhole, driver), (events.Any, new[] { "md", "dm", "nvme" }.SingleOrDefault(events.HasNewsOf)));
    }

    [Fact]
    public void News_of_md_reads_md_and_nothing_else()
    {
        _bench.Block("md0/md", "degraded=1|dev-sdb/state=faulty");
        _bench.Disk("sdc", "offline");
        _bench.Events = events => events.AddNewsOf("md");

        Inventory inventory = _bench.Poll(Moment);

        Assert.Equal(HealthState.Degraded, inventory.Storage.Arrays[0].Health.State);
        Assert.Equal(["md0 marked it faulty"], inventory.Problems.OfType<Disk>().Select(disk => disk.Health.Reason));
        Assert.Empty(_bench.Sent);
    }

    [Fact]
    public void News_without_end_do_not_put_off_the_poll()
    {
        _bench.Disk("sdc", "offline");
        _bench.Events = events => events.AddNewsOf("md");
        int seconds = 1;
        while (!_bench.Poll(Moment).Problems.Any() && seconds < 100)
        {
            seconds++;
        }

        Assert.Equal(Bench.Interval.TotalSeconds, seconds);
    }

    [Fact]
    public void News_that_bear_on_a_path_reach_its_disk()
    {
        _bench.Block("dm-0", "dm/uuid=mpath-1|dm/name=mpatha|slaves/sdc=");
        _bench.Block("sdc", "dev=8:32");
        _bench.Folder.Write("peripherals/dm-0-status.txt", "2 0 0 0 1 1 E 0 1 0 8:32 F 1");
        _bench.Events = events => events.AddNewsOf("dm");

        Disk lost = Assert.Single(_bench.Poll(Moment).Problems.OfType<Disk>());

        Assert.Equal("dm-multipath marked this path as failed", lost.Health.Reason);
    }

    [Fact]
    public void News_of_a_driver_that_no_kind_reads_bring_no_scan()
    {
        _bench.Time.Advance(Moment);
        _bench.Events = events => events.AddNewsOf("loop");
        Assert.False(_bench.IsScanDue());
        _bench.Events = events => events.AddNewsOf("md");
        Assert.True(_bench.IsScanDue());
    }

    public void Dispose() => _bench.Dispose();
}

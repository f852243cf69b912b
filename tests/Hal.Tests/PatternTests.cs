using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Tests;

/// <summary>The patterns of the safety settings, as people paste them.</summary>
public sealed class PatternTests
{
    [Theory]
    [InlineData("5000C500000000AB")]
    [InlineData("0X5000c500000000ab")]
    [InlineData("naa.5000C500000000AB")]
    [InlineData("50:00:c5:00:00:00:00:AB")]
    [InlineData("50-00-C5-00-00-00-00-AB")]
    [InlineData("50:00:c5:00:*:ab")]
    [InlineData("35000c500000000ab")]
    [InlineData("wwn-0x5000c500000000ab")]
    [InlineData("/dev/disk/by-id/wwn-0x5000c500000000ab-part2")]
    [InlineData("/dev/disk/by-id/scsi-35000c500000000ab")]
    [InlineData("/dev/disk/by-id/dm-uuid-mpath-35000c500000000ab")]
    [InlineData("/dev/tape/by-id/scsi-35000c500000000ab-nst")]
    [InlineData("/dev/disk/by-id/scsi-SACME_WIDGET_ZA_77")]
    [InlineData("ata-A_LONGER_MODEL_NAME_ZA_77")]
    [InlineData("usb-ACME_WIDGET_ZA_77-0:0")]
    [InlineData("/dev/disk/by-path/pci-0000:05:00.0-sas-phy3-lun-0")]
    [InlineData("/dev/mapper/mpatha")]
    public void A_pattern_names_every_path_of_its_disk_and_no_other(string pattern)
    {
        using Bench bench = new(Bench.Options with { Excluded = new([pattern]) });
        foreach ((string address, string node) in new[] { ("0:0:0:0", "sda"), ("1:0:0:0", "sdb") })
        {
            bench.Plug(address, "ZA 77", name: 0xAB);
            bench.Attribute(address, "wwid", "naa.5000c500000000ab");
            bench.Attribute(address, $"block/{node}/size", "8");
            bench.Folder.Write($"sys/block/{node}/device/wwid", "naa.5000c500000000ab");
        }

        bench.Plug("0:0:1:0", "ZA 78", name: 0xAC);
        bench.Folder.Write("sys/block/dm-0/slaves/sda", "");
        bench.Folder.Link("dev/mapper/mpatha", "../dm-0");
        bench.Folder.Link("dev/disk/by-path/pci-0000:05:00.0-sas-phy3-lun-0", "../../sda");

        Inventory inventory = bench.Poll();
        Assert.Equal("ZA 78", Assert.Single(inventory.Units).Identity.Serial);
        Assert.All(bench.Sent, command => Assert.StartsWith("0:0:1:0", command, StringComparison.Ordinal));
        Assert.Empty(inventory.UnmatchedPatterns);
    }

    [Theory]
    [InlineData("eui.0025385b71b07e2f")]
    [InlineData("/dev/disk/by-id/nvme-eui.0025385B71B07E2F")]
    [InlineData("/dev/disk/by-id/nvme-ACME_FAST_NV1_1-part1")]
    public void An_NVMe_drive_is_named_in_the_same_ways(string pattern)
    {
        using Bench bench = new(Bench.Options with { Excluded = new([pattern]) });
        bench.Folder.Write("sys/class/nvme/nvme0/serial", "NV1");
        bench.Folder.Write("sys/class/nvme/nvme0/nvme0n1/wwid", "eui.0025385b71b07e2f");
        Assert.Empty(bench.Poll().Storage.Disks);
    }

    [Fact]
    public void A_pattern_that_matches_nothing_is_logged_once_each_time_that_it_becomes_so()
    {
        using Bench bench = new(Bench.Options with { Excluded = new(["SN1", "coretemp", "sdz"]), InquiryOnly = new(["SN1", "SN2", "*"]) });
        bench.Folder.Write("sys/class/hwmon/hwmon0/name", "coretemp");
        bench.Plug("0:0:0:0");
        bench.Poll();
        Assert.Equal(
            [new("devices.exclude", "sdz"), new("devices.inquiry-only", "SN2")], bench.Poll().UnmatchedPatterns);

        bench.Plug("0:0:1:0", "SN2");
        Assert.Equal("sdz", Assert.Single(bench.Poll().UnmatchedPatterns).Pattern);
        Directory.Delete(bench.Folder["devices/0-0-1-0"], recursive: true);
        bench.Poll();
        Assert.Equal(
            (1, 2), (bench.Log.Count("'sdz' in devices.exclude"), bench.Log.Count("'SN2' in devices.inquiry-only")));
    }
}

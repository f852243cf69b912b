using ApplianceAgent.Agent.Configuration;
using static ApplianceAgent.Tests.Support.MockJson;

namespace ApplianceAgent.Agent.Tests;

public class SmlMibTests
{
    private static readonly string First = Device("changer", """ "serial": "LIB1" """, At("5:0:0:0")), Second = Device("changer", """ "serial": "LIB2" """, At("0:0:0:0"));

    [Fact]
    [Trait("Kind", "Extra")]
    public void The_captured_library_has_its_product_and_drives()
    {
        using InProcessAgent agent = new(Repository.Shared("captures/msl3040-lto9"));
        Assert.Equal(["MSL3040", "DEC418146K_LL02", "HPE", "3350", "HPE MSL3040 DEC418146K_LL02"], agent.Values("productGroup"));
        Assert.Equal(["HPE Ultrium 9-SCSI 8031BDC7DB", "HPE Ultrium 9-SCSI 8031BDC7D1"], agent.Values("mediaAccessDevice-Name"));
    }

    [Fact]
    public void The_scalars_describe_the_first_library_ever_seen_and_no_other()
    {
        using InProcessAgent agent = new(Machine(First));
        agent.Poll(Machine(Second, First));
        Assert.Equal(("LIB1", "2"), (agent["product-IdentifyingNumber"], agent["numberOfChangerDevices"]));
        agent.Poll(Machine(Second));
        Assert.Null(agent["product-IdentifyingNumber"]);
    }

    [Theory]
    [InlineData(false, "00 00 00 00 00 00 01 9C", "00 00 10 5E F3 9B 20 00")]
    [InlineData(true, "412", "18000000000000")]
    public void Counts_are_8_octets_or_by_a_setting_decimal(bool decimalCounts, string loads, string capacity)
    {
        using InProcessAgent agent = new("demo", settings: new Settings { DecimalCounts = decimalCounts });
        Assert.Equal((loads, capacity), (agent["mediaAccessDevice-MountCount.1"], agent["storageMediaLocation-PhysicalMedia-Capacity.1"]));
    }

    [Fact]
    public void A_drive_points_at_its_bay_firmware_and_controller()
    {
        using InProcessAgent agent = new("demo");
        string bay = agent["mediaAccessDevice-Realizes-StorageLocationIndex.1"]!, firmware = agent["mediaAccessDevice-Realizes-softwareElementIndex.1"]!;
        Assert.Equal(("drive 0, from slot 3", "BKP003L9"), (agent[$"storageMediaLocation-LocationCoordinates.{bay}"], agent[$"storageMediaLocation-PhysicalMedia-Tag.{bay}"]));
        Assert.Equal(("Q3F4", agent["mediaAccessDevice-Name.1"]), (agent[$"softwareElement-Version.{firmware}"], agent[$"scsiProtocolController-ElementName.{firmware}"]));
        Assert.Equal(("LTO-9 WORM", "true(1)"), (agent["storageMediaLocation-PhysicalMedia-MediaDescription.7"], agent["storageMediaLocation-PhysicalMedia-CleanerMedia.23"]));
        Assert.Equal(("24", "false(2)"), (agent["limitedAccessPort-Realizes-StorageLocationIndex.1"], agent["limitedAccessPort-Extended.1"]));
    }

    [Fact]
    public void A_stand_alone_drive_is_its_own_location_and_no_library()
    {
        using InProcessAgent agent = new(Machine(Drive(""" "drive": { "cartridge": "A00001L8" } """)));
        Assert.Equal(
            ("1", "A00001L8", "0"),
            (agent["mediaAccessDevice-Realizes-StorageLocationIndex"], agent["storageMediaLocation-PhysicalMedia-Tag"], agent["storageMediaLocation-Association-ChangerDeviceIndex"]));
        Assert.Equal((null, "0", "false(3)"), (agent["product-Name"], agent["numberOfChangerDevices"], agent["cpqFcTapeDriveLibraryDrive"]));
    }

    [Fact]
    public void The_tables_hold_every_library()
    {
        using InProcessAgent agent = new(Machine(Changer("1=A00001L9"), Second));
        Assert.Equal([("1", 2), ("2", 7)], agent.Values("storageMediaLocation-Association-ChangerDeviceIndex").CountBy(changer => changer).Select(count => (count.Key, count.Value)));
        Assert.Equal(["LIB2", "LIB1"], agent.Values("subChassis-Tag"));
    }

    [Fact]
    public void Before_any_inventory_no_count_of_cartridges_is_claimed()
    {
        using InProcessAgent agent = new(Machine(Changer("1=A00001L9", fault: "busy")));
        Assert.Equal((null, "ACME changer LIB1: it is busy or reserved"), (agent["numberOfPhysicalMedias"], agent["changerDevice-Description"]));
    }

    [Fact]
    public void A_setting_names_another_library()
    {
        using InProcessAgent agent = new(Machine(Second, First), settings: new Settings { Library = "lib1" });
        Assert.Equal("LIB1", agent["chassis-SerialNumber"]);
    }
}

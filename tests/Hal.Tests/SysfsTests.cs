using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Tests;

/// <summary>Names and counts, from trees laid out as the kernel's drivers lay them out.</summary>
public sealed class SysfsTests : IDisposable
{
    private const string Device = "4:0:2:0";

    private readonly Bench _bench = new();

    public SysfsTests() => _bench.Plug(Device);

    [Fact]
    public void Fibre_Channel_names_come_from_the_transport_classes()
    {
        Class("fc_host/host4/port_name 0x21000024ff000001", "fc_host/host4/node_name 0x20000024ff000001", "fc_host/host4/port_id 0x010200");
        Class("fc_transport/target4:0:2/port_name 0x5005076300000011", "fc_transport/target4:0:2/port_id 0xffffffff");
        AssertPorts("21000024ff000001", "FibreChannel 21000024ff000001 010200 20000024ff000001", "FibreChannel 5005076300000011  ");
    }

    [Fact]
    public void SAS_names_come_from_the_phy_and_the_end_device()
    {
        Class("sas_host/host4/uevent x", "sas_phy/phy-4:0/sas_address 0x500605b000000100", "sas_device/end_device-4:0:7/sas_address 0x5000c50000000009");
        _bench.Folder.Link($"sys/bus/scsi/devices/{Device}", $"../../../devices/pci0/host4/port-4:0/expander-4:0/port-4:0:7/end_device-4:0:7/target4:0:2/{Device}");
        AssertPorts("500605b000000100", "Sas 500605b000000100 500605b000000100 ", "Sas 5000c50000000009 5000c50000000009 ");
    }

    [Fact]
    public void A_software_iSCSI_host_is_known_by_its_session()
    {
        Class("iscsi_host/host4/initiatorname (null)", "scsi_host/host4/proc_name iscsi_tcp");
        Class("../devices/host4/session9/initiatorname iqn.a:me", "../devices/host4/session9/targetname iqn.a:them", "../devices/host4/session9/tpgt 10");
        _bench.Folder.Link("sys/class/iscsi_session/session9", "../../devices/host4/session9");
        _bench.Folder.Link($"sys/bus/scsi/devices/{Device}", $"../../../devices/host4/session9/target4:0:2/{Device}");
        AssertPorts("iqn.a:me to iqn.a:them,t,0x000a", "Iscsi iqn.a:me iqn.a:me iqn.a:me", "Iscsi iqn.a:them,t,0x000a iqn.a:them,t,0x000a iqn.a:them");
    }

    [Fact]
    public void A_nameless_host_is_known_by_a_place_that_renumbering_does_not_change()
    {
        Class("../devices/pci0/0000:00:1f.2/ata7/host4/scsi_host/host4/proc_name ahci", "ata_port/ata7/port_no 3");
        _bench.Folder.Link("sys/class/scsi_host/host4", "../../devices/pci0/0000:00:1f.2/ata7/host4/scsi_host/host4");
        AssertPorts("ahci at pci0/0000:00:1f.2/port3", "Other   ", "Other   ");
    }

    [Fact]
    public void Without_sysfs_the_target_port_comes_from_page_83h()
    {
        _bench.Page(Device, "vpd-83", Bench.Hex("00 83 00 18  61 93 00 08 50 00 c5 00 00 00 00 01  61 a3 00 08 50 00 c5 00 00 00 00 02"));
        AssertPorts("at host4", "Other   ", "Sas 5000c50000000001 5000c50000000001 5000c50000000002");
    }

    [Theory]
    [InlineData("0xfffffff0", "0x10", 0x1_0000_0010UL)]
    [InlineData("0x500", "0x10", 0x10UL)]
    [InlineData("0x500", "0x501", 0x501UL)]
    public void The_command_count_goes_past_a_wrap_and_restarts_with_a_new_device(string first, string second, ulong count)
    {
        _bench.Attribute(Device, "iorequest_cnt", first);
        _bench.Poll();
        _bench.Attribute(Device, "iorequest_cnt", second);
        Assert.Equal(count, _bench.PollUnit().Paths[0].Io.Latest.Commands);
    }

    [Theory]
    [InlineData("block/sdb/stat", "  3  0  24  2  5  0  100  0  0  0  2", 12288UL, 51200UL)]
    [InlineData("block/sdb/stat", "  3  0  24", 12288UL, null)]
    [InlineData("scsi_tape/st0/stats/write_byte_cnt", "777", null, 777UL)]
    public void Bytes_come_from_the_block_or_tape_driver(string file, string text, ulong? read, ulong? written)
    {
        _bench.Attribute(Device, file, text);
        Assert.Equal(new IoCounts(null, read, written), _bench.PollUnit().Paths[0].Io.Latest);
    }

    [Theory]
    [InlineData("iorequest_cnt", "many")]
    [InlineData("iorequest_cnt/is-a-folder", "1")]
    public void A_bad_attribute_is_unknown_and_logged_once(string file, string text)
    {
        _bench.Attribute(Device, file, text);
        _bench.Poll();
        LogicalUnit unit = _bench.PollUnit();
        Assert.Equal((null, Health.Ok), (unit.Paths[0].Io.Latest.Commands, unit.Health));
        Assert.Contains("iorequest_cnt", Assert.Single(_bench.Log.Lines), StringComparison.Ordinal);
    }

    public void Dispose() => _bench.Dispose();

    private void Class(params string[] files) => Array.ForEach(files, file => _bench.Folder.Write(Path.GetFullPath($"/sys/class/{file.Split(' ')[0]}")[1..], file.Split(' ')[1] + "\n"));

    private void AssertPorts(string key, string initiator, string target)
    {
        Adapter adapter = Assert.Single(_bench.Poll().Adapters);
        Assert.Equal((key, initiator, target), (adapter.Key, Describe(adapter.Port), Describe(Assert.Single(adapter.Targets).Port)));

        static string Describe(ScsiPort port) => $"{port.Transport} {port.Name} {port.Identifier} {port.DeviceName}";
    }
}

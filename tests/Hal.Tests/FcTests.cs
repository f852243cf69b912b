using ApplianceAgent.Hal.Kinds.FibreChannel;
using ApplianceAgent.Hal.Settings;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Tests;

/// <summary>fc_host and its neighbours, as each driver fills them.</summary>
public sealed class FcTests : IDisposable
{
    private const string Host = "fc_host/host5";

    private readonly Bench _bench = new();

    public FcTests() => Files(Host, "port_name=0x21000024ff000001|node_name=0x20000024ff000001|port_id=0x010100|port_state=Online|speed=16 Gbit");

    [Theory]
    [InlineData("qla2xxx", "scsi_host", "model_name=M1|serial_num=S1|fw_version=9.0|optrom_bios_version=3.6|driver_version=10.2", "QLogic")]
    [InlineData("lpfc", "scsi_host", "modelname=M1|serialnum=S1|fwrev=9.0|option_rom_version=3.6|lpfc_drvr_version=10.2", "Emulex")]
    [InlineData("fcoe", "fc_host", "manufacturer=ACME|model=M1|serial_number=S1|firmware_version=9.0|optionrom_version=3.6|driver_version=10.2", "ACME")]
    public void Each_driver_names_its_card(string driver, string where, string files, string vendor)
    {
        Files("scsi_host/host5", $"proc_name={driver}|.link=../../devices/pci0000:00/0000:00:03.0/0000:3b:00.1/host5/scsi_host/host5");
        Files($"{where}/host5", files);
        _bench.Folder.Write("sys/bus/pci/slots/4/address", "0000:3b:00\n");
        Assert.Equal(new FcAdapter(vendor, "M1", "S1", "9.0", "3.6", driver, "10.2", "0000:3b:00.1", "4"), Poll().Adapter);
    }

    [Theory]
    [InlineData("port_state=Marginal", HealthState.Degraded, 16)]
    [InlineData("port_state=Bypassed", HealthState.Degraded, null)]
    [InlineData("port_state=Error", HealthState.Failed, null)]
    [InlineData("port_state=Linkdown", HealthState.Unavailable, null)]
    [InlineData("port_state=Diagnostics", HealthState.Unknown, null)]
    [InlineData("port_state=Sideways", HealthState.Unknown, null)]
    [InlineData("port_state=", HealthState.Unknown, null)]
    [InlineData("speed=unknown", HealthState.Ok, null)]
    [InlineData("speed=Not Negotiated", HealthState.Ok, null)]
    [InlineData("speed=128 Gbit", HealthState.Ok, 128)]
    public void A_word_that_is_not_known_is_not_guessed(string file, HealthState state, int? gigabits)
    {
        Files(Host, file);
        FcPort port = Poll();
        Assert.Equal(("21000024ff000001", state, gigabits), (port.Key, port.Health.State, port.Status.Gigabits));
    }

    [Fact]
    public void A_marginal_remote_port_degrades_the_port()
    {
        Files("fc_remote_ports/rport-5:0-0", "port_state=Marginal");
        Assert.Equal("degraded (a path from it is marked as marginal)", $"{Poll().Health}");
    }

    [Fact]
    public void A_port_that_was_up_is_missed()
    {
        Poll();
        Files(Host, "port_state=Linkdown");
        Assert.Equal(("failed (its link is down)", null), ($"{Poll().Health}", Poll().Names.Identifier));
    }

    [Fact]
    public void A_lingering_remote_port_shows_that_it_was_up_before_the_agent_started()
    {
        Files(Host, "port_state=Linkdown");
        Files("fc_remote_ports/rport-5:0-0", "port_state=Not Present");
        Assert.Equal(HealthState.Failed, Poll().Health.State);

        using Bench told = new(Bench.Options.With(FcSettings.UnusedPorts, new DevicePatterns(["21:00:00:24:FF:00:00:01"])));
        told.Folder.Link("sys", _bench.Folder["sys"]);
        Assert.Equal(HealthState.Unavailable, told.Poll().FcPorts[0].Health.State);
    }

    [Fact]
    public void Logins_leave_out_lost_ports_other_hosts_and_the_fabrics_services()
    {
        Files(Host, "fabric_name=0x100000051e000001|port_type=NPort (fabric via point-to-point)");
        Files("fc_remote_ports/rport-5:0-0", "port_state=Online|port_id=0xfffffe|port_name=0x200100051e000001|roles=Fabric Port");
        Files("fc_remote_ports/rport-5:0-1", "port_state=Online|port_id=0xfffffc|port_name=0x21fc00051e000001|roles=Directory Server");
        Files("fc_remote_ports/rport-5:0-2", "port_state=Online|port_id=0x010200|port_name=0x5000000000000002|roles=FCP Target");
        Files("fc_remote_ports/rport-5:0-3", "port_state=Not Present|port_id=0xffffffff|port_name=0x5000000000000003|roles=unknown");
        Files("fc_remote_ports/rport-55:0-0", "port_state=Online|port_id=0x010400|port_name=0x5000000000000004|roles=FCP Target");
        FcStatus status = Poll().Status;
        Assert.Equal((FcTopology.Fabric, "200100051e000001", "5000000000000002"), (status.Topology, $"{status.SwitchPort}", $"{Assert.Single(status.Logins).Names.Name}"));
    }

    [Fact]
    public void An_NPIV_port_has_its_own_state_and_not_its_carriers_counts()
    {
        Files("fc_host/host9", "port_name=0x21000024ff000009|port_state=Online|statistics/tx_frames=0x5|.link=../../devices/pci/host5/vport-5:0-0/host9/fc_host/host9");
        Files("scsi_host/host9", "proc_name=qla2xxx");
        Files("fc_vports/vport-5:0-0", "vport_state=Fabric Rejected WWN");
        FcPort port = _bench.Poll().FcPorts[1];
        Assert.Equal((5u, HealthState.Failed, null), (port.PhysicalHost, port.Health.State, port.Counters.TxFrames));
    }

    [Theory]
    [InlineData("0x10 0x30", "16 48")]
    [InlineData("0xfffffff0 0x10", "4294967280 4294967312")]
    [InlineData("0x100 0x5 0x6", "256 261 262")]
    [InlineData("0x200000000 0x1", "8589934592 8589934593")]
    [InlineData("0x10 0xffffffffffffffff junk 0x11", "16   17")]
    public void A_count_never_falls(string readings, string served) =>
        Assert.Equal(served, string.Join(' ', readings.Split(' ').Select(reading =>
        {
            Files(Host, $"statistics/invalid_crc_count={reading}");
            return Poll().Counters.InvalidCrcs;
        })));

    [Fact]
    public void A_reset_from_high_up_is_no_wrap()
    {
        Files(Host, "statistics/tx_frames=0xf0000000|statistics/seconds_since_last_reset=0x1000");
        Poll();
        Files(Host, "statistics/tx_frames=0x1|statistics/seconds_since_last_reset=0x2");
        Assert.Equal(0xf0000001, Poll().Counters.TxFrames);
    }

    [Theory]
    [InlineData("qla2xxx", 100, 1)]
    [InlineData("qla2xxx", 400, 4)]
    [InlineData("lpfc", 100, 4)]
    public void Words_are_four_bytes_unless_an_old_driver_counted_bytes(string driver, int megabytes, int bytesPerWord)
    {
        Files("scsi_host/host5", $"proc_name={driver}");
        Files(Host, $"statistics/rx_words={100 << 20}|statistics/fcp_input_megabytes={megabytes}|statistics/fcp_output_megabytes=0x0");
        Assert.Equal((ulong)bytesPerWord * (100 << 20), Poll().Counters.RxBytes);
    }

    [Fact]
    public void A_port_that_vanishes_in_the_middle_of_a_scan_keeps_its_key()
    {
        Poll();
        Array.ForEach(Directory.GetFiles(_bench.Folder[$"sys/class/{Host}"]), File.Delete);
        Assert.Equal(("21000024ff000001", HealthState.Unknown), (Poll().Key, Poll().Health.State));
    }

    public void Dispose() => _bench.Dispose();

    private FcPort Poll() => Assert.Single(_bench.Poll().FcPorts);

    private void Files(string folder, string files) =>
        Array.ForEach(files.Split('|'), file => _bench.Folder.Write($"sys/class/{folder}/{file.Split('=')[0]}", file.Split('=')[1] + "\n"));
}

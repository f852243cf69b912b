using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Tests;

public sealed class LioTests : IDisposable
{
    private const string Root = "sys/kernel/config/target", Group = "iscsi/iqn.a:box/tpgt_2", Acl = $"{Group}/acls/iqn.a:host";

    private readonly Bench _bench = new();

    public LioTests()
    {
        Write("core/alua/lu_gps/default_lu_gp/lu_gp_id", "0");
        Write("core/iblock_7/hba_info", "HBA Index: 7");
        Write("core/iblock_7/data/wwn/vpd_unit_serial", "T10 VPD Unit Serial Number: 6f1c-zz-2A");
        Write("core/iblock_7/data/statistics/scsi_lu/prod", "data            ");
        Write("core/iblock_7/data/statistics/scsi_lu/num_cmds", "48");
        Write("core/iblock_7/data/statistics/scsi_lu/write_mbytes", "5");
        Write("core/rd_mcp_0/spare/wwn/vpd_unit_serial", "T10 VPD Unit Serial Number: ");
        Write($"{Group}/enable", "1");
        _bench.Folder.Link($"{Root}/{Group}/lun/lun_3/0a1b", "../../../../../../target/core/iblock_7/data");
        _bench.Folder.Link($"{Root}/{Acl}/lun_0/2c3d", $"../../../../../../../target/{Group}/lun/lun_3");
    }

    private LioTarget Lio => _bench.Poll().Lio!;

    [Fact]
    public void Backstores_have_their_names_counts_and_use()
    {
        Assert.Equal(
            [("lio iblock/data 6f1c-zz-2A", "60014056f1c2a0000000000000000000", HealthState.Ok), ("lio rd_mcp/spare", "", HealthState.Unavailable)],
            Lio.Backstores.Select(store => (store.Key, $"{store.Identity.Name}", store.Health.State)));
        Assert.Equal(("data", new IoCounts(48, null, 5 << 20)), (Lio.Backstores[0].Identity.Product, Lio.Backstores[0].Io.Latest));
    }

    [Fact]
    public void A_disabled_group_exports_nothing()
    {
        Write($"{Group}/enable", "0");
        Assert.Equal(HealthState.Unavailable, Lio.Backstores[0].Health.State);
    }

    [Fact]
    public void A_mapped_LUN_leads_through_the_groups_LUN_to_the_backstore()
    {
        Write($"{Acl}/lun_1/write_protect", "0");
        PortalGroup group = Assert.Single(Lio.PortalGroups);
        ExportedLun mapped = Assert.Single(Assert.Single(group.Acls).Luns);
        Assert.Equal(("iqn.a:box,t,0x0002", 3UL, 0UL, "lio iblock/data 6f1c-zz-2A"), ($"{group.Port.Name}", group.Luns[0].Lun, mapped.Lun, mapped.BackstoreKey));
    }

    [Theory]
    [InlineData($"{Acl}/info", "No active iSCSI Session for Initiator Endpoint: iqn.a:host", "")]
    [InlineData($"{Acl}/info", "InitiatorName: iqn.a:host\nInitiatorAlias: x", "iqn.a:host/")]
    [InlineData($"{Acl}/lun_0/statistics/scsi_att_intr_port/port_ident", "iqn.a:host+i+00023d000001", "iqn.a:host/iqn.a:host,i,0x00023d000001")]
    [InlineData($"{Group}/dynamic_sessions", "iqn.a:one\n\0iqn.a:two\n\0iqn.a:one\n\0", "iqn.a:one/ iqn.a:two/")]
    [InlineData("loopback/naa.5001405000000001/tpgt_1/nexus", "naa.5001405000000101", "5001405000000101/5001405000000101")]
    [InlineData("qla2xxx/21:00:00:24:ff:00:00:01/tpgt_1/dynamic_sessions", "21:00:00:24:ff:00:00:02", "21000024ff000002/")]
    public void Sessions_are_found_wherever_the_fabric_shows_them(string file, string text, string sessions)
    {
        Write(file, text);
        Assert.Equal(sessions, string.Join(' ', Lio.PortalGroups.SelectMany(group => group.Sessions).Select(session => $"{session.Name}/{session.Identifier}")));
    }

    [Fact]
    public void Without_LIO_there_is_no_target()
    {
        Directory.Delete(_bench.Folder[Root], recursive: true);
        Assert.Null(_bench.Poll().Lio);
    }

    public void Dispose() => _bench.Dispose();

    private void Write(string file, string text) => _bench.Folder.Write($"{Root}/{file}", text + "\n");
}

using ApplianceAgent.Model;
using static ApplianceAgent.Simulation.Mock.MockFiles;
using static ApplianceAgent.Simulation.Mock.MockFolders;

namespace ApplianceAgent.Simulation.Mock;

/// <summary>A mock's LIO target. A backstore's load is shared evenly among its exports and their initiators.</summary>
internal sealed class MockConfigfs(MockLio lio, MockCounters counters)
{
    private readonly Dictionary<string, MockBackstore> _backstores = lio.Backstores.ToDictionary(store => store.Name);
    private readonly Dictionary<string, int> _exportCounts = (lio.Targets ?? [])
        .SelectMany(target => target.Luns)
        .CountBy(name => name)
        .ToDictionary();

    public MockNode Build()
    {
        MockNode backstore = Backstore();
        IEnumerable<IGrouping<string, Use>> hbas =
            lio.Backstores.Select(store => new Use(store, Share: 1)).GroupBy(use => HbaOf(use.Store));
        return Folder(
        [
            ("version", Text("Target Engine Core ConfigFS Infrastructure v5.0 (mock)")),
            ("core", Each(hbas, hba => hba.Key, hba => Each(hba, use => use.Store.Name, _ => backstore))),
            .. from target in lio.Targets ?? []
               group target by target.Fabric into fabric
               select (fabric.Key, (MockNode?)Each(fabric, target => target.Name, PortalGroup)),
        ]);
    }

    private static string HbaOf(MockBackstore store) => store.Device is null ? "iblock_0" : "pscsi_1";

    private static ReadOnlySpan<byte> InfoOf(Use use)
    {
        (uint host, uint channel, uint target, ulong lun) = ScsiAddress.Parse(use.Store.Device!)!.Value;
        return Line(
            $"        SCSI Device Bus Location: Channel ID: {channel} Target ID: {target} LUN: {lun} Host ID: {host}");
    }

    private MockNode Backstore() => Folder(
        ("info", FileOf<Use>(InfoOf, exists: use => use.Store.Device is { } at && ScsiAddress.Parse(at) is not null)),
        ("wwn", Folder(
            ("vpd_unit_serial", FileOf<Use>(use => Line($"T10 VPD Unit Serial Number: {use.Store.Serial}"))),
            ("company_id", Text("0x001405")))),
        ("statistics", At("scsi_lu", Folder(
        [
            ("vend", Text("LIO-ORG ")),
            ("prod", FileOf<Use>(use => Line($"{use.Store.Name.AsSpan(0, Math.Min(16, use.Store.Name.Length)),-16}"))),
            ("rev", Text("4.0 ")),
            ("dev_type", FileOf<Use>(use => Line($"{(int)use.Store.Type}"))),
            ("resets", Text(0)),
            .. Counts("num_cmds"),
        ]))));

    private MockNode PortalGroup(MockTarget target)
    {
        MockInitiator[] initiators = target.Initiators ?? [];
        var users = initiators
            .Where(initiator => initiator.LoggedIn)
            .SelectMany(initiator => initiator.Luns ?? target.Luns)
            .CountBy(name => name)
            .ToDictionary();
        MockNode lun = Folder(
            ("store", LinkOf<Use>(use => $"../../../../../../target/core/{HbaOf(use.Store)}/{use.Store.Name}")),
            ("statistics", At("scsi_tgt_port", Folder(Counts("in_cmds")))));
        return At("tpgt_1", Folder(
            ("enable", Text(target.Enabled ? 1 : 0)),
            ("attrib", Folder(("generate_node_acls", Text(initiators.Length == 0 ? 1 : 0)))),
            ("lun", Luns(target.Luns, lun, shareOf: store => 1.0 / _exportCounts[store])),
            ("acls", Each(initiators, initiator => initiator.Name, initiator => Acl(target, initiator, users)))));
    }

    private MockNode Acl(MockTarget target, MockInitiator initiator, Dictionary<string, int> users)
    {
        string groupLuns = $"../../../../../../../target/{target.Fabric}/{target.Name}/tpgt_1/lun";
        string session = $"{initiator.Name}+i+{(target.Fabric == "iscsi" ? "00023d000001" : "")}";
        MockNode lun = Folder(
            ("lun", LinkOf<Use>(use => $"{groupLuns}/lun_{Array.IndexOf(target.Luns, use.Store.Name)}")),
            ("statistics", Folder(
                ("scsi_auth_intr", Folder(Counts("num_cmds"))),
                ("scsi_att_intr_port", Folder(("port_ident", initiator.LoggedIn ? Text(session) : null))))));
        return Luns(
            initiator.Luns ?? target.Luns,
            lun,
            shareOf: store => initiator.LoggedIn ? 1.0 / _exportCounts[store] / users[store] : 0);
    }

    private MockNode Luns(string[] backstores, MockNode lun, Func<string, double> shareOf) => Each(
        backstores.Select((store, number) => new Use(_backstores[store], shareOf(store), number)),
        use => $"lun_{use.Lun}",
        _ => lun);

    private (string, MockNode?)[] Counts(string commands) =>
    [
        (commands, FileOf<Use>(use => Line($"{counters.Commands(use.Store.Load, use.Share)}"))),
        ("read_mbytes", FileOf<Use>(use => Line($"{counters.BytesRead(use.Store.Load, use.Share) >> 20}"))),
        ("write_mbytes", FileOf<Use>(use => Line($"{counters.BytesWritten(use.Store.Load, use.Share) >> 20}"))),
    ];

    /// <summary>A backstore, or one of its exports with that export's share of the load.</summary>
    private sealed record Use(MockBackstore Store, double Share, int Lun = 0);
}

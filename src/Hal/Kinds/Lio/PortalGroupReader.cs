using ApplianceAgent.Devices.Files;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Lio;

/// <summary>configfs target/FABRIC/WWN/tpgt_N: its LUNs, its ACLs and who is logged in.</summary>
internal sealed class PortalGroupReader(
    string fabric, string wwn, ulong tag, Attributes group, Dictionary<string, Backstore> backstores)
{
    private readonly Transport _transport = fabric switch
    {
        "iscsi" => Transport.Iscsi,
        "fc" or "qla2xxx" or "qla2xxx_npiv" or "efct" or "efct_npiv" => Transport.FibreChannel,
        "srpt" => Transport.Srp,

        // These present the transport that their name's prefix asks for.
        "loopback" or "vhost" or "xen-pvscsi" => wwn.Split('.')[0] switch
        {
            "naa" => Transport.Sas,
            "fc" => Transport.FibreChannel,
            "iqn" => Transport.Iscsi,
            _ => Transport.Other,
        },
        _ => Transport.Other,
    };

    public PortalGroup Read(LioStatistics statistics)
    {
        List<ExportedLun> luns = ReadLuns(
            group["lun"],
            link => link is [.., string hba, string store] ? backstores.GetValueOrDefault($"{hba}/{store}")?.Key : null,
            lun => statistics.CountersIn(lun["statistics/scsi_tgt_port"], "in_cmds"));
        var backstoreByLun = luns.ToDictionary(lun => $"lun_{lun.Lun}", lun => lun.BackstoreKey);
        List<InitiatorAcl> acls = [];
        List<InitiatorSession> sessions = [];
        foreach (Attributes acl in group["acls"].Children)
        {
            List<ExportedLun> mapped = ReadLuns(
                acl,
                link => link is [.., string lun] ? backstoreByLun.GetValueOrDefault(lun) : null,
                lun => statistics.CountersIn(lun["statistics/scsi_auth_intr"], "num_cmds"));
            acls.Add(new InitiatorAcl(NameOf(acl.Name), mapped));
            if (ReadSession(acl, mapped) is { } session)
            {
                sessions.Add(session);
            }
        }

        // Initiators without an ACL: those let in by generate_node_acls, and the one end of a loopback or vhost link.
        sessions.AddRange(group.Lines("dynamic_sessions").Concat(group.Lines("nexus")).Select(name => SessionOf(name, isid: null)));
        return new PortalGroup(
            DeviceText.Printable($"{fabric}/{wwn}/{tag}"),
            ReadPort(),
            IsEnabled: group.Number("enable") != 0, // Fabrics that are always on have no such file.
            luns,
            [.. acls.DistinctBy(acl => acl.Name)],
            [.. sessions.DistinctBy(session => session.Name)])
        {
            IsOpenToAll = IsOpenToAll(),
        };
    }

    /// <summary>The lun_N folders whose link leads to a backstore. The link can have any name.</summary>
    private static List<ExportedLun> ReadLuns(
        Attributes parent, Func<string[], string?> backstoreOf, Func<Attributes, IoCounters> countersOf) =>
    [
        .. from lun in parent.Numbered("lun_")
           let backstore = lun.Entry.Children.Select(entry => backstoreOf(entry.LinkTarget)).FirstOrDefault(key => key is not null)
           where backstore is not null
           select new ExportedLun(lun.Number, backstore, countersOf(lun.Entry)),
    ];

    /// <summary>The kernel's "demo mode" (core_tpg_check_initiator_node_acl). Some fabrics are always in it.</summary>
    private bool IsOpenToAll() =>
        fabric is "loopback" or "vhost" or "xen-pvscsi" or "sbp" or "usb_gadget" or "ibmvscsis"
        || (group.Number("attrib/generate_node_acls") == 1 && group.Number("attrib/demo_mode_login_only") != 1);

    private ScsiPort ReadPort()
    {
        // An NPIV target is named PHYSICAL@PORT:NODE.
        ScsiName name =
            NameOf(_transport == Transport.FibreChannel && wwn.Split('@') is [_, string own] ? own.Split(':')[0] : wwn);
        ScsiName? iscsiPort = ScsiName.IscsiTargetPort(wwn, tag);
        return _transport switch
        {
            Transport.Iscsi => new ScsiPort(_transport, iscsiPort, iscsiPort, name),
            Transport.Sas => new ScsiPort(_transport, name, name, name),
            _ => new ScsiPort(_transport, name),
        };
    }

    private InitiatorSession? ReadSession(Attributes acl, List<ExportedLun> mapped)
    {
        // port_ident is "NAME+i+ISID" and works for every fabric, but only under a mapped LUN; info is iSCSI's alone.
        if (mapped is [ExportedLun first, ..]
            && acl.Text($"lun_{first.Lun}/statistics/scsi_att_intr_port/port_ident") is { } ident)
        {
            return SessionOf(acl.Name, ident.Split("+i+") is [_, .., { Length: > 0 } isid] ? isid : null);
        }

        return acl.Lines("info").Any(line => line.StartsWith("InitiatorName:", StringComparison.Ordinal))
            ? SessionOf(acl.Name, isid: null)
            : null;
    }

    private InitiatorSession SessionOf(string initiator, string? isid) => new(NameOf(initiator), _transport switch
    {
        Transport.Iscsi when isid is not null => ScsiName.FromText($"{initiator},i,0x{isid}"),
        Transport.Sas => NameOf(initiator),
        _ => null,
    });

    private ScsiName NameOf(string text) =>
        (_transport == Transport.Iscsi ? null : ScsiName.FromHex(text, 8, 16)) ?? ScsiName.FromText(text);
}

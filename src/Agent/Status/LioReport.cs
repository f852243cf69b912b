using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Status;

// Part of the output of "status --json". Programs read it: add members, and never rename one.

/// <summary>What the kernel's SCSI target exports.</summary>
internal sealed record LioReport(List<TargetStatus> Targets, List<BackstoreStatus> Backstores)
{
    public static LioReport Of(LioTarget lio)
    {
        bool knowsSessions = lio.Health.IsWorking;
        return new LioReport(
            [.. lio.PortalGroups.Select(group => Describe(group, knowsSessions))],
            [.. lio.Backstores.Select(Describe)]);
    }

    private static TargetStatus Describe(PortalGroup group, bool knowsSessions)
    {
        // The key is FABRIC/NAME/TAG. Each is a folder's name, and so has no slash of its own.
        string[] path = group.Key.Split('/');
        List<LunStatus> luns = [.. group.Luns.Select(lun => new LunStatus(lun.Lun, lun.BackstoreKey))];
        List<string> sessions = [.. group.Sessions.Select(session => $"{session.Name}")];
        return new TargetStatus(path[0], path[1], path[2], group.IsEnabled, luns, knowsSessions ? sessions : null);
    }

    private static BackstoreStatus Describe(Backstore store)
    {
        // Only the key, "lio PLUGIN/NAME SERIAL", has the name that targetcli shows. The product may be any text.
        string name = store.Key["lio ".Length..];
        if (store.Identity.Serial is { } serial)
        {
            name = name.Replace($" {serial}", "", StringComparison.Ordinal);
        }

        string? device = store switch
        {
            { Backing: { } block } => $"/dev/{block.Node}",
            { PassesTo: { } address } => $"SCSI {address}",
            _ => null,
        };
        return new BackstoreStatus(store.Key, name, ReportBuilder.StateOf(store.Health), device);
    }
}

/// <summary>One portal group of a target.</summary>
/// <param name="Sessions">The initiators that are logged in. Null while that is not known.</param>
internal sealed record TargetStatus(
    string Fabric, string Name, string PortalGroup, bool Enabled, List<LunStatus> Luns, List<string>? Sessions);

/// <param name="Backstore">Its key.</param>
internal sealed record LunStatus(ulong Lun, string Backstore);

/// <param name="Key">Its component's.</param>
/// <param name="Device">What it stands on, if that is a block device or a SCSI device.</param>
internal sealed record BackstoreStatus(string Key, string Name, State State, string? Device);

using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiDscLunIdTable: the designators that each path gives.</summary>
internal static class DscLunIdTable
{
    public static Table<ScsiDscLunIdEntry, DesignatorRow<DiscoveredLunRow>> Definition { get; } = new(IndexOf)
    {
        { ScsiDscLunIdCodeSet, row => row.Designator.CodeSet },
        { ScsiDscLunIdAssociation, row => (byte)row.Designator.Association },
        { ScsiDscLunIdType, row => (byte)row.Designator.Type },
        { ScsiDscLunIdValue, row => Octets.Of(row.Designator.Value) },
    };

    private static RowIndex<ScsiDscLunIdEntry> IndexOf(DesignatorRow<DiscoveredLunRow> row)
    {
        PortRow initiator = row.Owner.Target.Initiator;
        return ScsiDscLunIdEntry.Index(
            initiator.Device.Instance,
            initiator.Device.Index,
            initiator.Index,
            row.Owner.Target.Index,
            row.Owner.Index,
            row.Index);
    }
}

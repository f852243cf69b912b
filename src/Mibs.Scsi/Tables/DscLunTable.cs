using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiDscLunTable: a row for each path.</summary>
internal static class DscLunTable
{
    public static Table<ScsiDscLunEntry, DiscoveredLunRow> Definition { get; } = new(
        row => ScsiDscLunEntry.Index(row.Target.Initiator.Device.Instance, row.Target.Initiator.Device.Index, row.Target.Initiator.Index, row.Target.Index, row.Index))
    {
        { ScsiDscLunLun, row => Octets.Of(Values.SamLun(row.Lun)) },
    };
}

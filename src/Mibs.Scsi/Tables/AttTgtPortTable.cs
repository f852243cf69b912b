using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiAttTgtPortTable: the discovered targets whose link is up.</summary>
internal static class AttTgtPortTable
{
    public static Table<ScsiAttTgtPortEntry, DiscoveredTargetRow> Definition { get; } = new(
        row => ScsiAttTgtPortEntry.Index(row.Initiator.Device.Instance, row.Initiator.Device.Index, row.Initiator.Index, row.Index))
    {
        { ScsiAttTgtPortDscTgtIdx, row => row.Index },
        { ScsiAttTgtPortName, row => Values.NameOrEmpty(row.Port.Name) },
        { ScsiAttTgtPortIdentifier, row => Values.NameOrEmpty(row.Port.Identifier) },
    };
}

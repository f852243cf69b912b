using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiAttIntrPortTable: who is logged in to LIO.</summary>
internal static class AttIntrPortTable
{
    public static Table<ScsiAttIntrPortEntry, SessionRow> Definition { get; } = new(
        row => ScsiAttIntrPortEntry.Index(row.Port.Device.Instance, row.Port.Device.Index, row.Port.Index, row.Index))
    {
        { ScsiAttIntrPortAuthIntrIdx, row => row.HasAcl ? row.Index : 0 },
        { ScsiAttIntrPortName, row => Values.NameOrEmpty(row.Session.Name) },
        { ScsiAttIntrPortIdentifier, row => Values.NameOrEmpty(row.Session.Identifier) },
    };
}

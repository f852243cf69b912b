using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiLuTable: attached logical units, and LIO's backstores.</summary>
internal static class LuTable
{
    public static Table<ScsiLuEntry, UnitRow> Definition { get; } = new(IndexOf)
    {
        { ScsiLuDefaultLun, row => Octets.Of(Values.SamLun(row.DefaultLun)) },
        { ScsiLuWwnName, row => Octets.Of(row.WorldWideName) },
        { ScsiLuVendorId, row => row.Identity.Vendor ?? "" },
        { ScsiLuProductId, row => row.Identity.Product ?? "" },
        { ScsiLuRevisionId, row => row.Identity.Revision ?? "" },
        { ScsiLuPeripheralType, row => (byte?)row.Identity.Type },
        { ScsiLuStatus, row => Statuses.OfUnit(row.Health) },
        { ScsiLuInCommands, row => row.Activity.Commands },
        { ScsiLuWrittenMegaBytes, row => row.Activity.MegabytesWritten },
        { ScsiLuReadMegaBytes, row => row.Activity.MegabytesRead },
        { ScsiLuHSInCommands, row => row.Activity.Commands },
        { ScsiLuInResets, row => row.Resets },
        { ScsiLuLastCreation, row => row.Activity.LastCreation },
    };

    public static RowIndex<ScsiLuEntry> IndexOf(UnitRow row) =>
        ScsiLuEntry.Index(row.Device.Instance, row.Device.Index, row.Index);
}

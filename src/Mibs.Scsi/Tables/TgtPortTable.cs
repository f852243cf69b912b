using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiTgtPortTable: the target devices' ports.</summary>
internal static class TgtPortTable
{
    public static Table<ScsiTgtPortEntry, PortRow> Definition { get; } = new(
        row => ScsiTgtPortEntry.Index(row.Device.Instance, row.Device.Index, row.Index))
    {
        { ScsiTgtPortName, row => Values.NameOrEmpty(row.Port.Name) },
        { ScsiTgtPortIdentifier, row => Values.NameOrEmpty(row.Port.Identifier) },
        { ScsiTgtPortInCommands, row => row.Activity.Commands },
        { ScsiTgtPortWrittenMegaBytes, row => row.Activity.MegabytesWritten },
        { ScsiTgtPortReadMegaBytes, row => row.Activity.MegabytesRead },
        { ScsiTgtPortHSInCommands, row => row.Activity.Commands },
    };
}

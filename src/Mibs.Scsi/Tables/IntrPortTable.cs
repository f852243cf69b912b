using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiIntrPortTable: each adapter's port.</summary>
internal static class IntrPortTable
{
    public static Table<ScsiIntrPortEntry, PortRow> Definition { get; } = new(
        row => ScsiIntrPortEntry.Index(row.Device.Instance, row.Device.Index, row.Index))
    {
        { ScsiIntrPortName, row => Values.NameOrEmpty(row.Port.Name) },
        { ScsiIntrPortIdentifier, row => Values.NameOrEmpty(row.Port.Identifier) },
        { ScsiIntrPortOutCommands, row => row.Activity.Commands },
        { ScsiIntrPortWrittenMegaBytes, row => row.Activity.MegabytesWritten },
        { ScsiIntrPortReadMegaBytes, row => row.Activity.MegabytesRead },
        { ScsiIntrPortHSOutCommands, row => row.Activity.Commands },
    };
}

using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiDscTgtTable: the target ports that each adapter has found.</summary>
internal static class DscTgtTable
{
    public static Table<ScsiDscTgtEntry, DiscoveredTargetRow> Definition { get; } = new(
        row => ScsiDscTgtEntry.Index(row.Initiator.Device.Instance, row.Initiator.Device.Index, row.Initiator.Index, row.Index))
    {
        { ScsiDscTgtDevOrPort, _ => ScsiDeviceOrPort.Port },
        { ScsiDscTgtName, row => Values.NameOrEmpty(row.Port.Name) },
        { ScsiDscTgtConfigured, _ => false },
        { ScsiDscTgtDiscovered, _ => true },
        { ScsiDscTgtInCommands, row => row.Activity.Commands },
        { ScsiDscTgtWrittenMegaBytes, row => row.Activity.MegabytesWritten },
        { ScsiDscTgtReadMegaBytes, row => row.Activity.MegabytesRead },
        { ScsiDscTgtHSInCommands, row => row.Activity.Commands },
        { ScsiDscTgtLastCreation, row => row.Activity.LastCreation },
        { ScsiDscTgtRowStatus, _ => RowStatus.Active },
    };
}

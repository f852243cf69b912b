using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiPortTable: the ports of every device.</summary>
internal static class PortTable
{
    public static Table<ScsiPortEntry, PortRow> Definition { get; } = new(
        row => ScsiPortEntry.Index(row.Device.Instance, row.Device.Index, row.Index))
    {
        { ScsiPortRole, row => row.Device is TargetRow ? ScsiPortRoleValue.Target : ScsiPortRoleValue.Initiator },
        { ScsiPortTransportPtr, row => row.TransportPointer },
    };
}

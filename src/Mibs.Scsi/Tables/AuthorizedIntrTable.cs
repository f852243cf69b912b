using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiAuthorizedIntrTable: LIO's ACLs.</summary>
internal static class AuthorizedIntrTable
{
    public static Table<ScsiAuthorizedIntrEntry, AclRow> Definition { get; } = new(
        row => ScsiAuthorizedIntrEntry.Index(row.Port.Device.Instance, row.Port.Device.Index, row.Port.Index, row.Index))
    {
        { ScsiAuthIntrDevOrPort, row => row.Port.Port.Transport == Transport.Iscsi ? ScsiDeviceOrPort.Device : ScsiDeviceOrPort.Port },
        { ScsiAuthIntrName, row => Values.NameOrEmpty(row.Name) },
        { ScsiAuthIntrLunMapIndex, row => row.Index },
        { ScsiAuthIntrOutCommands, row => row.Activity.Commands },
        { ScsiAuthIntrWrittenMegaBytes, row => row.Activity.MegabytesWritten },
        { ScsiAuthIntrReadMegaBytes, row => row.Activity.MegabytesRead },
        { ScsiAuthIntrHSOutCommands, row => row.Activity.Commands },
        { ScsiAuthIntrLastCreation, row => row.Activity.LastCreation },
        { ScsiAuthIntrRowStatus, _ => RowStatus.Active },
    };
}

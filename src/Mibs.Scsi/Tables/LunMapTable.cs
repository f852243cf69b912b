using System.Buffers.Binary;
using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiLunMapTable: the LUNs of each of LIO's ACLs.</summary>
internal static class LunMapTable
{
    public static Table<ScsiLunMapEntry, MappedLunRow> Definition { get; } = new(IndexOf)
    {
        { ScsiLunMapLuIndex, row => row.Unit },
        { ScsiLunMapRowStatus, _ => RowStatus.Active },
    };

    private static RowIndex<ScsiLunMapEntry> IndexOf(MappedLunRow row)
    {
        byte[] lun = new byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64BigEndian(lun, Values.SamLun(row.Lun).GetValueOrDefault());
        return ScsiLunMapEntry.Index(row.Acl.Port.Device.Instance, row.Acl.Port.Device.Index, row.Acl.Index, lun);
    }
}

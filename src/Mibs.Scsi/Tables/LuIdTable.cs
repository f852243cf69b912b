using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiLuIdTable: each unit's designators.</summary>
internal static class LuIdTable
{
    public static Table<ScsiLuIdEntry, DesignatorRow<UnitRow>> Definition { get; } = new(
        row => ScsiLuIdEntry.Index(row.Owner.Device.Instance, row.Owner.Device.Index, row.Owner.Index, row.Index))
    {
        { ScsiLuIdCodeSet, row => row.Designator.CodeSet },
        { ScsiLuIdAssociation, row => (byte)row.Designator.Association },
        { ScsiLuIdType, row => (byte)row.Designator.Type },
        { ScsiLuIdValue, row => Octets.Of(row.Designator.Value) },
    };
}

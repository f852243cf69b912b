using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Mibs.State;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiDeviceTable: adapters and target devices.</summary>
internal static class DeviceTable
{
    public static Table<ScsiDeviceEntry, DeviceRow> Define(StoredSettings settings) => new(row => ScsiDeviceEntry.Index(row.Instance, row.Index))
    {
        { ScsiDeviceAlias, row => settings[row.AliasKey] ?? "", (row, alias) => settings.Plan(row.AliasKey, alias) },
        { ScsiDeviceRole, row => row is TargetRow ? ScsiDeviceRoleValue.Target : ScsiDeviceRoleValue.Initiator },
        { ScsiDevicePortNumber, row => row.PortCount },
    };
}

using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Mibs.State;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiInstanceTable: the attached hardware, and LIO.</summary>
internal static class InstanceTable
{
    public static Table<ScsiInstanceEntry, InstanceRow> Define(StoredSettings settings) => new(row => ScsiInstanceEntry.Index(row.Index))
    {
        { ScsiInstAlias, row => settings[row.AliasKey] ?? "", (row, alias) => settings.Plan(row.AliasKey, alias) },
        { ScsiInstSoftwareIndex, _ => 0 },
        { ScsiInstVendorVersion, row => row.Version },
        { ScsiInstScsiNotificationsEnable, row => IsOn(settings[row.NotificationsKey]), (row, on) => settings.Plan(row.NotificationsKey, on == true ? "true" : "false") },
        { ScsiInstStorageType, _ => StorageType.NonVolatile },
    };

    /// <summary>Notifications are on until they are SET off.</summary>
    public static bool IsOn(string? stored) => stored != "false";
}

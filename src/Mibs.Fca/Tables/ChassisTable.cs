using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.StorageSystemMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>cpqSsChassisTable: the boxes.</summary>
internal static class ChassisTable
{
    public static Table<CpqSsChassisEntry, ChassisRow> Definition { get; } = new(row => CpqSsChassisEntry.Index(row.Index))
    {
        { CpqSsChassisIndex, row => row.Index },
        { CpqSsChassisConnectionType, row => ConnectionOf(row.Own.Shelf?.Transport) },
        { CpqSsChassisSerialNumber, row => row.Identity.Serial ?? "" },
        { CpqSsChassisName, row => row.Own.Box.Name },
        { CpqSsChassisOverallCondition, row => ChassisRow.Translate(row.Overall) },
        { CpqSsChassisPowerSupplyCondition, row => ChassisRow.Translate(row.Supplies) },
        { CpqSsChassisFanCondition, row => ChassisRow.Translate(row.Fans) },
        { CpqSsChassisTemperatureCondition, row => ChassisRow.Translate(row.Temperatures) },
        { CpqSsChassisFcaCntlrCondition, row => ChassisRow.Translate(row.Own.Condition) },
        { CpqSsChassisFcaLogicalDriveCondition, row => ChassisRow.Translate(row.Own.Arrays) },
        { CpqSsChassisFcaPhysDrvCondition, row => ChassisRow.Translate(row.Own.Disks) },
        { CpqSsChassisTime, _ => Values.NoChassisTime },
        { CpqSsChassisModel, _ => CpqSsChassisModelValue.Other },
        { CpqSsChassisBackplaneCondition, row => ChassisRow.Translate(row.Backplane) },
        { CpqSsChassisProductId, row => row.Identity.Product ?? "" },
    };

    private static CpqSsChassisConnectionTypeValue ConnectionOf(Transport? transport) => transport switch
    {
        Transport.FibreChannel => CpqSsChassisConnectionTypeValue.FibreAttached,
        Transport.Parallel => CpqSsChassisConnectionTypeValue.ScsiAttached,
        Transport.Iscsi => CpqSsChassisConnectionTypeValue.IScsiAttached,
        Transport.Sas => CpqSsChassisConnectionTypeValue.SasAttached,
        _ => CpqSsChassisConnectionTypeValue.Other,
    };
}

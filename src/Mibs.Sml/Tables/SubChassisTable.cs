using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>subChassisTable: a row for each library, since SCSI does not show its frames.</summary>
internal static class SubChassisTable
{
    public static Table<SubChassisEntry, ChangerRow> Definition { get; } = new(row => SubChassisEntry.Index(row.Index))
    {
        { SubChassisIndex, row => row.Index },
        { SubChassisManufacturer, row => row.Identity.Vendor },
        { SubChassisModel, row => row.Identity.Product },
        { SubChassisSerialNumber, row => row.Identity.Serial },
        { SubChassisLockPresent, _ => CimBoolean.Unknown },
        { SubChassisSecurityBreach, row => row.SecurityBreach },
        { SubChassisIsLocked, _ => CimBoolean.Unknown },
        { SubChassisTag, row => row.Id },
        { SubChassisElementName, row => row.Name },
        { SubChassisOperationalStatus, row => Statuses.Operational(row.Library.Overall) },
        { SubChassisPackageType, _ => SubChassisPackageTypeValue.MainSystemChassis },
    };
}

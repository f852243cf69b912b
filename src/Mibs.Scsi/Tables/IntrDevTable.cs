using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Scsi.ScsiMib;

namespace ApplianceAgent.Mibs.Scsi;

/// <summary>scsiIntrDevTable: the adapters.</summary>
internal static class IntrDevTable
{
    public static Table<ScsiIntrDevEntry, InitiatorRow> Definition { get; } = new(row => ScsiIntrDevEntry.Index(row.Instance, row.Index))
    {
        { ScsiIntrDevTgtAccessMode, row => AccessMode(row.ScansAutomatically) },
    };

    private static ScsiIntrDevTgtAccessModeValue AccessMode(bool? scansAutomatically) => scansAutomatically switch
    {
        true => ScsiIntrDevTgtAccessModeValue.AutoEnable,
        false => ScsiIntrDevTgtAccessModeValue.ManualEnable,
        null => ScsiIntrDevTgtAccessModeValue.Unknown,
    };
}

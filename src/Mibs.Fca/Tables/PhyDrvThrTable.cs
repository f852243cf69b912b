using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>cpqFcaPhyDrvThrTable: whether a disk is at its own thresholds.</summary>
internal static class PhyDrvThrTable
{
    public static Table<CpqFcaPhyDrvThrEntry, DiskRow> Definition { get; } = new(row => CpqFcaPhyDrvThrEntry.Index(row.Box.Index, row.Index))
    {
        { CpqFcaPhyDrvThrBoxIndex, row => row.Box.Index },
        { CpqFcaPhyDrvThrIndex, row => row.Index },
        { CpqFcaPhyDrvThrUsedReallocs, _ => -1 },
        { CpqFcaPhyDrvThrSpinupTime, _ => -1 },
        { CpqFcaPhyDrvThrFunctTest1, _ => -1 },
        { CpqFcaPhyDrvThrFunctTest2, _ => -1 },
        { CpqFcaPhyDrvThrFunctTest3, _ => -1 },
        { CpqFcaPhyDrvThrViUsedReallocs, row => Violation(row.Readings.DefectsAtThreshold) },
        { CpqFcaPhyDrvThrViSpinupTime, row => (CpqFcaPhyDrvThrViSpinupTimeValue)Violation(row.Readings.SpinUpAtThreshold) },
        { CpqFcaPhyDrvThrViFunctTest1, _ => CpqFcaPhyDrvThrViFunctTest1Value.Unknown },
        { CpqFcaPhyDrvThrViFunctTest2, _ => CpqFcaPhyDrvThrViFunctTest2Value.Unknown },
        { CpqFcaPhyDrvThrViFunctTest3, _ => CpqFcaPhyDrvThrViFunctTest3Value.Unknown },
    };

    /// <summary>Each of these columns has the same three values.</summary>
    private static CpqFcaPhyDrvThrViUsedReallocsValue Violation(bool? isAtThreshold) => isAtThreshold switch
    {
        true => CpqFcaPhyDrvThrViUsedReallocsValue.True,
        false => CpqFcaPhyDrvThrViUsedReallocsValue.False,
        null => CpqFcaPhyDrvThrViUsedReallocsValue.Unknown,
    };
}

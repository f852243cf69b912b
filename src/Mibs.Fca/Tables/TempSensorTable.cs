using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Fca.StorageSystemMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>cpqSsTempSensorTable: the temperatures, in whole degrees.</summary>
internal static class TempSensorTable
{
    public static Table<CpqSsTempSensorEntry, PartRow> Definition { get; } = new(IndexOf)
    {
        { CpqSsTempSensorChassisIndex, row => row.Box.Index },
        { CpqSsTempSensorIndex, row => row.Index },
        { CpqSsTempSensorStatus, row => StatusOf(row) },
        { CpqSsTempSensorCondition, row => ChassisRow.Translate(row.Condition) },
        { CpqSsTempSensorLocation, _ => CpqSsTempSensorLocationValue.Other },
        { CpqSsTempSensorCurrentValue, row => ValueOf(row) },
        { CpqSsTempSensorLimitValue, row => row.Part.Reading?.Thresholds is { } limits ? Limit(limits.HighWarning) ?? Limit(limits.HighCritical) : null },
    };

    public static RowIndex<CpqSsTempSensorEntry> IndexOf(PartRow row) =>
        CpqSsTempSensorEntry.Index(row.Box.Index, row.Index);

    /// <summary>It is numbered as a condition is.</summary>
    public static CpqSsTempSensorStatusValue StatusOf(PartRow row) => (CpqSsTempSensorStatusValue)row.Condition;

    public static long? ValueOf(PartRow row) =>
        row.Part.Reading?.Value is { } celsius ? (long)Math.Round(celsius) : null;

    private static long? Limit(double? celsius) => celsius > 0 ? (long)celsius : null;
}

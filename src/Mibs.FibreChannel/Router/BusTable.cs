using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.FibreChannel.RouterMib;

namespace ApplianceAgent.Mibs.FibreChannel.Router;

internal sealed record BusRow(uint Host, Activity Activity);

/// <summary>scsiStatisticsTable.</summary>
internal static class BusTable
{
    public static Table<ScsiStatsEntry, BusRow> Definition { get; } = new(row => ScsiStatsEntry.Index(row.Host))
    {
        { ScsiStatsIndex, row => row.Host },
        { ScsiStatsIOs, row => row.Activity.Commands },
    };
}

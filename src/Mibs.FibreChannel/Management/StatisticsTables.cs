using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.FibreChannel.ManagementMib;

namespace ApplianceAgent.Mibs.FibreChannel.Management;

/// <summary>fcmPortStatsTable, and fcmPortLcStatsTable for SNMPv1, which has no 64-bit counters.</summary>
internal static class StatisticsTables
{
    public static Table<FcmPortStatsEntry, PortRow> Wide { get; } = new(row => FcmPortStatsEntry.Index(row.IfIndex))
    {
        { FcmPortClass3RxFrames, row => row.Class3?.RxFrames },
        { FcmPortClass3RxOctets, row => row.Class3?.RxBytes },
        { FcmPortClass3TxFrames, row => row.Class3?.TxFrames },
        { FcmPortClass3TxOctets, row => row.Class3?.TxBytes },
        { FcmPortClass3Discards, row => row.Class3?.Discards },
    };

    public static Table<FcmPortLcStatsEntry, PortRow> Narrow { get; } = new(row => FcmPortLcStatsEntry.Index(row.IfIndex))
    {
        { FcmPortLcClass3RxFrames, row => row.Class3?.RxFrames },
        { FcmPortLcClass3RxOctets, row => row.Class3?.RxBytes },
        { FcmPortLcClass3TxFrames, row => row.Class3?.TxFrames },
        { FcmPortLcClass3TxOctets, row => row.Class3?.TxBytes },
        { FcmPortLcClass3Discards, row => row.Class3?.Discards },
    };
}

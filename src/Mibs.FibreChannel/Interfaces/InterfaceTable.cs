using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.FibreChannel.IfMib;

namespace ApplianceAgent.Mibs.FibreChannel.Interfaces;

/// <summary>ifTable.</summary>
internal static class InterfaceTable
{
    public static Table<IfEntry, InterfaceRow> Definition { get; } = new(row => IfEntry.Index(row.IfIndex))
    {
        { IfIndex, row => row.IfIndex },
        { IfDescr, row => row.Description },
        { IfType, _ => IfTypeValue.FibreChannel },
        { IfMtu, row => row.Port.Status.MaxFrameBytes },
        { IfSpeed, row => row.Shared.Gigabits is { } rate ? Math.Min(rate * 1_000_000_000, uint.MaxValue) : null },
        { IfPhysAddress, row => Names.OrEmpty(row.Port.Names.Identifier) },
        { IfAdminStatus, row => row.AdminStatus },
        { IfOperStatus, row => row.OperStatus },
        { IfLastChange, row => row.ChangedAt is { } at ? row.Context.UptimeAt(at) : 0 },
        { IfInOctets, row => row.Port.Counters.RxBytes },
        { IfInUcastPkts, row => row.Port.Counters.RxFrames },
        { IfInDiscards, row => row.Port.Counters.Discards },
        { IfInErrors, row => row.Port.Counters.ErrorFrames },
        { IfOutOctets, row => row.Port.Counters.TxBytes },
        { IfOutUcastPkts, row => row.Port.Counters.TxFrames },
    };
}

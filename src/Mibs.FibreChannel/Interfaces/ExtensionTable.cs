using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.FibreChannel.IfMib;

namespace ApplianceAgent.Mibs.FibreChannel.Interfaces;

/// <summary>ifXTable.</summary>
internal static class ExtensionTable
{
    public static Table<IfXEntry, InterfaceRow> Definition { get; } = new(row => IfXEntry.Index(row.IfIndex))
    {
        { IfName, row => row.Shared.Name },
        { IfHCInOctets, row => row.Port.Counters.RxBytes },
        { IfHCInUcastPkts, row => row.Port.Counters.RxFrames },
        { IfHCOutOctets, row => row.Port.Counters.TxBytes },
        { IfHCOutUcastPkts, row => row.Port.Counters.TxFrames },
        {
            IfLinkUpDownTrapEnable,
            row => row.SendsTraps ? IfLinkUpDownTrapEnableValue.Enabled : IfLinkUpDownTrapEnableValue.Disabled,
            (row, value) => row.PlanTraps(value == IfLinkUpDownTrapEnableValue.Enabled)
        },
        { IfHighSpeed, row => row.Shared.Gigabits * 1000 },
        { IfPromiscuousMode, _ => false },
        { IfConnectorPresent, row => row.Port.PhysicalHost is null },
        { IfAlias, row => row.Alias.Value, (row, text) => row.Alias.Plan(text) },
        { IfCounterDiscontinuityTime, row => row.Context.UptimeAt(row.Port.CountingSince) },
    };
}

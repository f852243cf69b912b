using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>cpqFcaHostCntlrTable.</summary>
internal static class HostCntlrTable
{
    public static Table<CpqFcaHostCntlrEntry, HostRow> Definition { get; } = new(row => CpqFcaHostCntlrEntry.Index(row.Index))
    {
        { CpqFcaHostCntlrIndex, row => row.Index },
        { CpqFcaHostCntlrSlot, row => row.Slot },
        { CpqFcaHostCntlrModel, _ => CpqFcaHostCntlrModelValue.FcGeneric },
        { CpqFcaHostCntlrStatus, row => row.Status },
        { CpqFcaHostCntlrCondition, row => row.Condition },
        { CpqFcaHostCntlrWorldWideName, row => row.NodeName },
        { CpqFcaHostCntlrStorBoxList, row => Octets.Of(row.BoxList) },
        { CpqFcaHostCntlrOverallCondition, row => row.OverallCondition },
        { CpqFcaHostCntlrTapeCntlrList, row => Octets.Of(row.TapeList) },
        { CpqFcaHostCntlrSerialNumber, row => row.Serial },
        { CpqFcaHostCntlrHwLocation, row => row.Location },
        { CpqFcaHostCntlrWorldWidePortName, row => row.PortName },
        { CpqFcaHostCntlrFirmwareVersion, row => row.Port.Adapter.Firmware ?? "" },
        { CpqFcaHostCntlrOptionRomVersion, row => row.Port.Adapter.OptionRom ?? "" },
        { CpqFcaHostCntlrPciLocation, row => row.Port.Adapter.PciAddress ?? "" },
    };
}

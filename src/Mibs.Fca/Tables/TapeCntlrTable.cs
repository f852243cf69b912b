using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>cpqFcTapeCntlrTable: the SCSI hosts that have drives or changers.</summary>
internal static class TapeCntlrTable
{
    public static Table<CpqFcTapeCntlrEntry, TapeControllerRow> Definition { get; } = new(row => CpqFcTapeCntlrEntry.Index(row.Index))
    {
        { CpqFcTapeCntlrIndex, row => row.Index },
        { CpqFcTapeCntlrStatus, row => row.Status },
        { CpqFcTapeCntlrCondition, row => row.Condition },
        { CpqFcTapeCntlrOverallCondition, row => row.OverallCondition },
        { CpqFcTapeCntlrWWN, row => row.Wwn },
        { CpqFcTapeCntlrFWRev, row => row.Adapter?.Firmware ?? "" },
        { CpqFcTapeCntlrType, _ => CpqFcTapeCntlrTypeValue.Other },
        { CpqFcTapeCntlrModel, row => row.Adapter?.Model ?? "" },
        { CpqFcTapeCntlrSerialNumber, row => row.Adapter?.Serial ?? "" },
    };
}

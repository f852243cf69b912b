using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>cpqFcaCntlrTable: the machine, and each shelf's enclosure services.</summary>
internal static class CntlrTable
{
    public const uint Slot = 0;

    public static Table<CpqFcaCntlrEntry, BoxRow> Definition { get; } = new(row => IndexOf(row.Box))
    {
        { CpqFcaCntlrBoxIndex, row => row.Box.Index },
        { CpqFcaCntlrBoxIoSlot, _ => Slot },
        { CpqFcaCntlrModel, _ => CpqFcaCntlrModelValue.Other },
        { CpqFcaCntlrFWRev, row => row.Shelf?.Identity.Revision ?? "" },
        { CpqFcaCntlrStatus, row => row.Status },
        { CpqFcaCntlrCondition, row => row.Condition },
        { CpqFcaCntlrProductRev, _ => "" },
        { CpqFcaCntlrWorldWideName, row => row.Wwn },
        { CpqFcaCntlrSerialNumber, row => row.Box.Serial ?? "" },
        { CpqFcaCntlrCurrentRole, row => row.Duplexing.Role },
        { CpqFcaCntlrRedundancyType, row => row.Duplexing.Type },
        { CpqFcaCntlrRedundancyError, row => row.Duplexing.Error },
        { CpqFcaCntlrBlinkTime, row => row.Blinker.Read(), (row, tenths) => row.Blinker.Plan(tenths) },
        { CpqFcaCntlrWorldWideNodeName, row => row.NodeName },
        { CpqFcaCntlrRebuildPriority, _ => CpqFcaCntlrRebuildPriorityValue.Other },
        { CpqFcaCntlrExpandPriority, _ => CpqFcaCntlrExpandPriorityValue.Other },
    };

    public static RowIndex<CpqFcaCntlrEntry> IndexOf(Box box) => CpqFcaCntlrEntry.Index(box.Index, Slot);
}

using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>cpqFcaSpareTable: md's spares, until their rebuild has ended.</summary>
internal static class SpareTable
{
    public static Table<CpqFcaSpareEntry, SpareRow> Definition { get; } = new(row => IndexOf(row.Disk))
    {
        { CpqFcaSpareBoxIndex, row => row.Disk.Box.Index },
        { CpqFcaSparePhyDrvIndex, row => row.Disk.Index },
        { CpqFcaSpareStatus, row => row.Status },
        { CpqFcaSpareReplacedDrvBay, row => row.Replaced?.Bay ?? -1 },
        { CpqFcaSparePercentRebuild, row => (long?)row.Progress ?? Values.Unknown },
        { CpqFcaSpareCondition, row => row.Disk.Condition },
        { CpqFcaSpareBusNumber, row => row.Disk.Bus },
        { CpqFcaSpareBay, row => row.Disk.Bay },
        { CpqFcaSpareReplacedDrvBusNumber, row => row.Replaced?.Bus ?? -1 },
        { CpqFcaSpareLocationString, row => row.Disk.Location },
    };

    public static RowIndex<CpqFcaSpareEntry> IndexOf(DiskRow disk) =>
        CpqFcaSpareEntry.Index(disk.Box.Index, disk.Index);
}

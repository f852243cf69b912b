using ApplianceAgent.Hal.Model;
using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

internal sealed record DiskRow(uint Box, uint Index, DeviceIdentity Identity)
{
    public string Model { get; } = Identity.Model;
}

/// <summary>cpqFcaPhyDrvTable: the disks. In this MIB an unknown string is empty.</summary>
internal static class PhyDrvTable
{
    public static Table<CpqFcaPhyDrvEntry, DiskRow> Definition { get; } = new(row => CpqFcaPhyDrvEntry.Index(row.Box, row.Index))
    {
        { CpqFcaPhyDrvBoxIndex, row => row.Box },
        { CpqFcaPhyDrvIndex, row => row.Index },
        { CpqFcaPhyDrvModel, row => row.Model },
        { CpqFcaPhyDrvFWRev, row => row.Identity.Revision ?? "" },
        { CpqFcaPhyDrvSerialNum, row => row.Identity.Serial ?? "" },
    };
}

using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.StorageSystemMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>cpqSsBackplaneTable: each box as a whole.</summary>
internal static class BackplaneTable
{
    // check_hpasm needs row 1.1 to exist, and takes its model for the server's. If that had "Storage" or "MSA" in it,
    // as a machine's or a shelf's may, the plugin would read no disk and report that all is well.
    private const string MachineModel = "Linux host";

    public static Table<CpqSsBackplaneEntry, ChassisRow> Definition { get; } = new(row => CpqSsBackplaneEntry.Index(row.Index, 1))
    {
        { CpqSsBackplaneChassisIndex, row => row.Index },
        { CpqSsBackplaneIndex, _ => 1 },
        { CpqSsBackplaneFWRev, row => row.Identity.Revision ?? "" },
        { CpqSsBackplaneDriveBays, row => row.Own.Shelf is null ? null : row.Bays },
        { CpqSsBackplaneCondition, row => ChassisRow.Translate(row.Backplane) },
        { CpqSsBackplaneVendor, row => row.Identity.Vendor ?? "" },
        { CpqSsBackplaneModel, row => row.Own.Shelf is null ? MachineModel : row.Identity.Product ?? "" },
        { CpqSsBackplaneFanStatus, row => FansOf(row) },
        { CpqSsBackplaneTempStatus, row => TemperaturesOf(row) },
        { CpqSsBackplaneFtpsStatus, row => PowerOf(row) },
        { CpqSsBackplaneSerialNumber, row => row.Identity.Serial ?? "" },
        { CpqSsBackplaneConnectionType, row => ConnectionOf(row.Own.Shelf?.Transport) },
        { CpqSsBackplaneLocationString, row => row.Own.Box.Name },
    };

    private static CpqSsBackplaneFanStatusValue FansOf(ChassisRow row) => row.Fans switch
    {
        null => CpqSsBackplaneFanStatusValue.NotSupported,
        FcaMib.CpqCondition.Ok => CpqSsBackplaneFanStatusValue.Ok,
        FcaMib.CpqCondition.Degraded => CpqSsBackplaneFanStatusValue.Degraded,
        FcaMib.CpqCondition.Failed => CpqSsBackplaneFanStatusValue.Failed,
        _ => CpqSsBackplaneFanStatusValue.Other,
    };

    private static CpqSsBackplaneTempStatusValue TemperaturesOf(ChassisRow row) => row.Temperatures switch
    {
        null => CpqSsBackplaneTempStatusValue.NotSupported,
        FcaMib.CpqCondition.Ok => CpqSsBackplaneTempStatusValue.Ok,
        FcaMib.CpqCondition.Degraded => CpqSsBackplaneTempStatusValue.Degraded,
        FcaMib.CpqCondition.Failed => CpqSsBackplaneTempStatusValue.Failed,
        _ => CpqSsBackplaneTempStatusValue.Other,
    };

    private static CpqSsBackplaneFtpsStatusValue PowerOf(ChassisRow row) => row switch
    {
        { Supplies: null } or { Own.Shelf: null } => CpqSsBackplaneFtpsStatusValue.NotSupported,
        { Supplies: FcaMib.CpqCondition.Failed, SoundSupplies: 0 } => CpqSsBackplaneFtpsStatusValue.Failed,
        { Supplies: FcaMib.CpqCondition.Failed or FcaMib.CpqCondition.Degraded } => CpqSsBackplaneFtpsStatusValue.Degraded,
        { SupplyCount: 1, SoundSupplies: 1 } => CpqSsBackplaneFtpsStatusValue.NoFltTolPower,
        { SoundSupplies: > 1 } => CpqSsBackplaneFtpsStatusValue.Ok,
        _ => CpqSsBackplaneFtpsStatusValue.Other,
    };

    private static CpqSsBackplaneConnectionTypeValue ConnectionOf(Transport? transport) => transport switch
    {
        Transport.Parallel => CpqSsBackplaneConnectionTypeValue.ScsiAttached,
        Transport.Sas => CpqSsBackplaneConnectionTypeValue.SasAttached,
        _ => CpqSsBackplaneConnectionTypeValue.Other,
    };
}

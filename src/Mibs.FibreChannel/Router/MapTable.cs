using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.FibreChannel.RouterMib;

namespace ApplianceAgent.Mibs.FibreChannel.Router;

internal sealed record MapRow(uint Lun, ScsiAddress? Device);

/// <summary>fctoSCSIMapTable. It has room for one map, where LIO has one for each port.</summary>
internal static class MapTable
{
    public static Table<FctoSCSIMapEntry, MapRow> Definition { get; } = new(row => FctoSCSIMapEntry.Index(row.Lun))
    {
        { FctoSCSIMapIndex, row => row.Lun },
        { FctoSCSIbus, row => row.Device?.Host },
        { FctoSCSItarget, row => row.Device?.Target },
        { FctoSCSILUN, row => (long?)row.Device?.Lun },
    };

    public static IEnumerable<MapRow> RowsOf(LioTarget? lio)
    {
        var devices = (lio?.Backstores ?? []).ToDictionary(store => store.Key, store => store.Device);
        return
            from portals in lio?.PortalGroups ?? []
            where portals is { IsEnabled: true, Port.Transport: Transport.FibreChannel }
            from export in portals.Luns
            where export.Lun <= int.MaxValue
            group devices.GetValueOrDefault(export.BackstoreKey) by export.Lun into lun
            select new MapRow((uint)lun.Key, lun.Distinct().Count() == 1 ? lun.First() : null);
    }
}

using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>
/// storageMediaLocationTable: every place for a cartridge. An empty one lacks the cartridge's columns.
/// </summary>
internal static class StorageMediaLocationTable
{
    public static Table<StorageMediaLocationEntry, LocationRow> Define(bool decimalCounts) => new(row => StorageMediaLocationEntry.Index(row.Index))
    {
        { StorageMediaLocationIndex, row => row.Index },
        { StorageMediaLocationTag, row => row.Tag },
        { StorageMediaLocationLocationType, row => TypeOf(row.Element.Type) },
        { StorageMediaLocationLocationCoordinates, row => row.Coordinates },
        { StorageMediaLocationMediaTypesSupported, row => row.TakesLto ? CimMediaType.LtoUltrium : CimMediaType.Unknown },
        { StorageMediaLocationMediaCapacity, row => row.Element.CanStore || row.Medium is not null ? 1 : 0 },
        { StorageMediaLocationAssociationChangerDeviceIndex, row => row.Changer },
        { StorageMediaLocationPhysicalMediaPresent, row => row.Medium is not null },
        { StorageMediaLocationPhysicalMediaRemovable, row => TrueIfFull(row) },
        { StorageMediaLocationPhysicalMediaReplaceable, row => TrueIfFull(row) },
        { StorageMediaLocationPhysicalMediaHotSwappable, row => TrueIfFull(row) },
        { StorageMediaLocationPhysicalMediaCapacity, row => row.Medium?.Capacity.As(decimalCounts) ?? default },
        { StorageMediaLocationPhysicalMediaMediaType, row => row.Element.Cartridge is { } tape ? tape.IsLto ? CimMediaType.LtoUltrium : CimMediaType.Unknown : null },
        { StorageMediaLocationPhysicalMediaMediaDescription, row => row.Medium?.Description },
        { StorageMediaLocationPhysicalMediaCleanerMedia, row => row.Element.Cartridge is { } tape ? Statuses.Boolean(tape.IsCleaning) : null },
        { StorageMediaLocationPhysicalMediaDualSided, row => row.Element.Cartridge is { } tape ? Statuses.Boolean(tape.IsLto ? false : null) : null },
        { StorageMediaLocationPhysicalMediaPhysicalLabel, row => Barcode(row) },
        { StorageMediaLocationPhysicalMediaTag, row => Barcode(row) },
    };

    private static CimBoolean? TrueIfFull(LocationRow row) => row.Medium is null ? null : CimBoolean.True;

    private static string? Barcode(LocationRow row) => row.Element.Cartridge is { } tape ? tape.Barcode ?? "" : null;

    private static StorageMediaLocationLocationTypeValue TypeOf(ElementType type) => type switch
    {
        ElementType.Slot => StorageMediaLocationLocationTypeValue.Slot,
        ElementType.ImportExport => StorageMediaLocationLocationTypeValue.LimitedAccessPort,
        ElementType.DriveBay => StorageMediaLocationLocationTypeValue.MediaAccessDevice,
        _ => StorageMediaLocationLocationTypeValue.Other,
    };
}

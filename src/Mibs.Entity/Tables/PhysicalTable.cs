using AgentX;
using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Entity.EntityMib;

namespace ApplianceAgent.Mibs.Entity;

/// <summary>entPhysicalTable. In this MIB an unknown string is empty.</summary>
internal static class PhysicalTable
{
    private static readonly Oid NoVendorType = [0, 0];

    public static Table<EntPhysicalEntry, EntityRow> Define(Labels labels) => new(row => EntPhysicalEntry.Index(row.Index))
    {
        { EntPhysicalDescr, row => row.Description ?? row.Name },
        { EntPhysicalVendorType, _ => NoVendorType },
        { EntPhysicalContainedIn, row => row.Parent?.Index ?? 0 },
        { EntPhysicalClass, row => row.Class },
        { EntPhysicalParentRelPos, row => row.Position },
        { EntPhysicalName, row => row.Name },
        { EntPhysicalHardwareRev, row => row.Machine?.HardwareRevision ?? "" },
        { EntPhysicalFirmwareRev, row => row.Identity?.Revision ?? "" },
        { EntPhysicalSoftwareRev, row => row.Machine?.Kernel ?? "" },
        { EntPhysicalSerialNum, row => row.Identity?.Serial ?? "" },
        { EntPhysicalMfgName, row => row.Identity is { IsAta: false, Vendor: { } vendor } ? vendor : "" },
        { EntPhysicalModelName, row => row.Identity?.Product ?? "" },
        { EntPhysicalAlias, row => labels.Read(row, Labels.Alias), (row, text) => labels.Plan(row, Labels.Alias, text) },
        { EntPhysicalAssetID, row => labels.Read(row, Labels.Asset), (row, text) => labels.Plan(row, Labels.Asset, text) },
        { EntPhysicalIsFRU, row => row.IsReplaceable },
        { EntPhysicalUUID, row => Octets.Of(row.Machine?.UuidOctets ?? ReadOnlyMemory<byte>.Empty) },
    };
}

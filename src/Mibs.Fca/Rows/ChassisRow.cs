using ApplianceAgent.Model;
using CpqCondition = ApplianceAgent.Mibs.Fca.FcaMib.CpqCondition;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>A box with its parts summed up by kind. A condition is null where the box has no such part.</summary>
internal sealed class ChassisRow
{
    public ChassisRow(BoxRow box)
    {
        Own = box;
        Supplies = Sum(PartTable.Supplies);
        Fans = Sum(PartTable.Fans);
        Temperatures = Sum(PartTable.Temperatures);
        Backplane = Sum(PartTable.None);
        List<CpqCondition> supplies = [.. Installed(PartTable.Supplies)];
        SupplyCount = supplies.Count;
        SoundSupplies = supplies.Count(supply => supply is CpqCondition.Ok or CpqCondition.Degraded);
        Bays = box.Parts.Count(row => row.Part.Kind == PartKind.Bay);
        Overall = Conditions.Worst(
            new[] { Supplies, Fans, Temperatures, Backplane }.Where(sum => sum != CpqCondition.Other).Concat([box.Condition, box.Disks, box.Arrays]).OfType<CpqCondition>());

        IEnumerable<CpqCondition> Installed(PartTable table) =>
            box.Parts.Where(row => row.Table == table && row.Part.IsInstalled).Select(row => row.Condition);

        // One part that cannot be read does not make the others unknown.
        CpqCondition? Sum(PartTable table) => Installed(table).Any()
            ? Conditions.Worst(Installed(table).Where(part => part != CpqCondition.Other))
            : null;
    }

    public BoxRow Own { get; }

    public uint Index => Own.Box.Index;

    public DeviceIdentity Identity => Own.Identity;

    public CpqCondition? Supplies { get; }

    public CpqCondition? Fans { get; }

    public CpqCondition? Temperatures { get; }

    public CpqCondition? Backplane { get; }

    public CpqCondition Overall { get; }

    public int SupplyCount { get; }

    public int SoundSupplies { get; }

    public int Bays { get; }

    /// <summary>The two MIBs number their conditions alike.</summary>
    public static StorageSystemMib.CpqSsCondition Translate(CpqCondition? condition) =>
        (StorageSystemMib.CpqSsCondition)(condition ?? CpqCondition.Other);
}

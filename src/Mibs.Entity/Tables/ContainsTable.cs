using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Entity.EntityMib;

namespace ApplianceAgent.Mibs.Entity;

/// <summary>entPhysicalContainsTable: the tree, from parent to child.</summary>
internal static class ContainsTable
{
    public static Table<EntPhysicalContainsEntry, EntityRow> Definition { get; } = new(row => EntPhysicalContainsEntry.Index(row.Parent!.Index, row.Index))
    {
        { EntPhysicalChildIndex, row => row.Index },
    };
}

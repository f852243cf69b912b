using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.FibreChannel.ManagementMib;

namespace ApplianceAgent.Mibs.FibreChannel.Management;

internal sealed record InstanceRow(FcRows Rows, uint PhysicalIndex, StoredText Name, StoredText Description)
{
    public ScsiName? FabricName { get; } = Rows.FabricName;
}

/// <summary>fcmInstanceTable: the machine.</summary>
internal static class InstanceTable
{
    public const uint Index = 1;

    public static Table<FcmInstanceEntry, InstanceRow> Definition { get; } = new(_ => FcmInstanceEntry.Index(Index))
    {
        { FcmInstanceWwn, row => Octets.Of(row.Rows.NodeName) },
        { FcmInstanceFunctions, row => FcUnitFunctions.Host | (row.Rows.IsTarget ? FcUnitFunctions.StorageSubsys : 0) },
        { FcmInstancePhysicalIndex, row => row.PhysicalIndex },
        { FcmInstanceSoftwareIndex, _ => 0 },
        { FcmInstanceStatus, row => StatusOf(row.Rows.Health) },
        { FcmInstanceTextName, row => row.Name.Value, (row, text) => row.Name.Plan(text) },
        { FcmInstanceDescr, row => row.Description.Value, (row, text) => row.Description.Plan(text) },
        { FcmInstanceFabricId, row => Names.OrEmpty(row.FabricName) },
    };

    private static FcmInstanceStatusValue StatusOf(Health health) => health.State switch
    {
        HealthState.Ok => FcmInstanceStatusValue.Ok,
        HealthState.Degraded => FcmInstanceStatusValue.Warning,
        HealthState.Failed => FcmInstanceStatusValue.Failed,
        _ => FcmInstanceStatusValue.Unknown,
    };
}

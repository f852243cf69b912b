using ApplianceAgent.Hal.Model;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>A drive or a changer.</summary>
internal sealed record DeviceRow(uint Index, LogicalUnit Unit)
{
    /// <summary>Monitoring systems name their services by it, and merge those with equal names.</summary>
    public string Name { get; } = $"{Unit.Identity.Model} {IdOf(Unit)}".Trim();

    public string Id { get; } = IdOf(Unit);

    // An answer to INQUIRY says nothing of the mechanism, so it is not enough for "ok".
    public CimOperationalStatus Status => Unit.Health.State switch
    {
        HealthState.Degraded => CimOperationalStatus.Degraded,
        HealthState.Failed => CimOperationalStatus.Error,
        _ => CimOperationalStatus.Unknown,
    };

    private static string IdOf(LogicalUnit unit) => unit.Identity.Serial ?? unit.Identity.Name?.ToString() ?? unit.Key;
}

using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Tape;

/// <summary>What reading a drive and reading a changer share.</summary>
internal abstract class TapeProbe(PollContext context) : UnitProbe(context)
{
    protected override TimeSpan Interval => Context.Options.TapeInterval;

    protected static IEnumerable<Health> FindingsOf(IReadOnlyList<TapeAlert>? alerts, Temperature? temperature) =>
        [.. alerts?.Select(alert => alert.Finding) ?? [], temperature?.Finding ?? Health.Ok];
}

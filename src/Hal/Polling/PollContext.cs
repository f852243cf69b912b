using ApplianceAgent.Hal.Model;
using ApplianceAgent.Hal.Scsi;

namespace ApplianceAgent.Hal.Polling;

/// <summary>What every probe needs.</summary>
internal sealed record PollContext(CommandGate Gate, PollOptions Options, TimeProvider Time, ProblemLog Problems)
{
    public long Now => Time.GetTimestamp();

    /// <summary>A little early counts, or a scan that runs on the same interval would skip every other turn.</summary>
    public bool IsDue(long? last, TimeSpan interval) => last is not { } then || Time.GetElapsedTime(then) >= interval * 0.75;

    public void ReportDamage(ScsiAddress address, string what) => Problems.Report($"{address} gives short or malformed {what}; what it should hold is unknown");

    public bool IsStale(long since) => Time.GetElapsedTime(since) >= Options.StaleAfter;
}

using ApplianceAgent.Hal.Scsi;

namespace ApplianceAgent.Hal.Polling;

/// <summary>What every probe needs.</summary>
internal sealed record PollContext(CommandGate Gate, PollOptions Options, TimeProvider Time, ProblemLog Problems)
{
    public long Now => Time.GetTimestamp();

    /// <summary>A little early counts, or a scan that runs on the same interval would skip every other turn.</summary>
    public bool IsDue(long? last, TimeSpan interval) => last is not { } then || Time.GetElapsedTime(then) >= interval * 0.75;

    public bool IsStale(long since) => Time.GetElapsedTime(since) >= Options.StaleAfter;
}

using ApplianceAgent.Hal.Model;
using ApplianceAgent.Hal.Peripherals;
using ApplianceAgent.Hal.Scsi;

namespace ApplianceAgent.Hal.Polling;

/// <summary>What every probe needs.</summary>
internal sealed class PollContext(HardwareSource source, PollOptions options, TimeProvider time)
{
    public CommandGate Gate { get; } = new(source.Transport, source.Problems);

    public IPeripherals Peripherals => source.Peripherals;

    public ProblemLog Problems => source.Problems;

    public TimeProvider Time => time;

    public PollOptions Options { get; set; } = options;

    public long Now => Time.GetTimestamp();

    /// <summary>A little early counts, or a scan that runs on the same interval would skip every other turn.</summary>
    public bool IsDue(long? last, TimeSpan interval) => last is not { } then || Time.GetElapsedTime(then) >= interval * 0.75;

    public void ReportDamage(ScsiAddress address, string what) => Problems.Report($"{address} gives short or malformed {what}; what it should hold is unknown");

    public bool IsStale(long since) => Time.GetElapsedTime(since) >= Options.StaleAfter;
}

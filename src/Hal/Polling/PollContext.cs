using ApplianceAgent.Devices;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Peripherals;
using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Settings;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Polling;

/// <summary>What every probe needs.</summary>
internal sealed class PollContext(HardwareSource source, PollOptions options, TimeProvider time)
{
    private static readonly TimeSpan FirstWatch = TimeSpan.FromSeconds(1);

    public CommandGate Gate { get; } = new(source.Transport, source.Warnings);

    public Attributes Root { get; } = new(source.Files, source.Warnings);

    public Notebook Notes { get; } = new();

    public LocateLeds Leds { get; } = new(time, source.Warnings);

    /// <summary>The keys of the FC ports that had a link in an earlier run.</summary>
    public IReadOnlyCollection<string> CabledPorts { get; set; } = [];

    public IPeripherals Peripherals => source.Peripherals;

    public WarningLog Warnings => source.Warnings;

    public TimeProvider Time => time;

    public PollOptions Options { get; set; } = options;

    public long Now => Time.GetTimestamp();

    public DeviceSelector Selector { get; } = new(new Attributes(source.Files, source.Warnings));

    /// <summary>
    /// An interval that is there to spare a device. A file needs none, and an edit to it should show at the next scan.
    /// </summary>
    public TimeSpan Sparing(TimeSpan interval) => source.IsEditable ? TimeSpan.Zero : interval;

    public TimeSpan Sparing(Setting<TimeSpan> interval) => Sparing(Options.Get(interval));

    /// <summary>A little early counts, or a scan that runs on the same interval would skip every other turn.</summary>
    public bool IsDue(long? last, TimeSpan interval)
    {
        TimeSpan slack = (interval < Options.Interval ? interval : Options.Interval) / 4;
        return last is not { } then || Time.GetElapsedTime(then) >= interval - slack;
    }

    /// <summary>
    /// Waits until a tape drive's counters have been watched for long enough to tell whether it is in use.
    /// </summary>
    public void FinishFirstWatch(long watchedSince)
    {
        TimeSpan left = FirstWatch - Time.GetElapsedTime(watchedSince);
        if (left > TimeSpan.Zero && source.IsRealHardware)
        {
            Thread.Sleep(left);
        }
    }

    public void ReportDamage(ScsiAddress address, string what) =>
        Warnings.Report($"{address} gives short or malformed {what}; what it should hold is unknown");

    public bool IsStale(long since) => Time.GetElapsedTime(since) >= Options.StaleAfter;
}

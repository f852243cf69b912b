using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Hal;
using ApplianceAgent.Hal.Polling;
using Microsoft.Extensions.Logging;

namespace ApplianceAgent.Agent.Commands;

/// <summary>What every command starts from: settings, a log and the hardware.</summary>
internal sealed class Setup : IDisposable
{
    /// <summary>How long a command that scans once waits for slow devices.</summary>
    public static readonly TimeSpan OneScanPatience = TimeSpan.FromSeconds(5);

    private readonly ILoggerFactory _loggers;

    /// <exception cref="InputException">The mock or capture cannot be used.</exception>
    public Setup(Settings settings, string? mock, string? replay)
    {
        Settings = settings;
        _loggers = LogLine.CreateFactory(settings.LogLevel);
        Logger = _loggers.CreateLogger("appliance-agent");
        Problems = new ProblemLog(Logger);
        Source = (mock, replay) switch
        {
            (null, null) => HardwareSource.Machine(Problems),
            ("", _) or (_, "") => throw new InputException("--mock and --replay need a name"),
            (not null, null) => HardwareSource.Mock(mock, TimeProvider.System, Problems),
            (null, not null) => HardwareSource.Replay(replay, Problems),
            _ => throw new InputException("give --mock or --replay, not both"),
        };
    }

    public Settings Settings { get; }

    public ILogger Logger { get; }

    public ProblemLog Problems { get; }

    public HardwareSource Source { get; }

    /// <summary>Made-up devices must not take indexes in the real machine's state.</summary>
    public string? StateDirectory => Settings.StateDirectory ?? (Source.IsRealHardware ? Settings.DefaultStateDirectory : null);

    /// <summary>A command that scans once must not clear TapeAlert flags: the running agent would never see them.</summary>
    public PollOptions OneScanOptions => Source.IsRealHardware ? Settings.PollOptions with { ClearingAlerts = DevicePatterns.None } : Settings.PollOptions;

    public void Dispose()
    {
        Source.Dispose();
        _loggers.Dispose();
    }
}

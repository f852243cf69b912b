using System.Text;
using AgentX;
using ApplianceAgent.Hal;
using ApplianceAgent.Hal.Settings;
using Microsoft.Extensions.Logging;
using static ApplianceAgent.Hal.Settings.SettingValues;

namespace ApplianceAgent.Agent.Configuration;

/// <summary>
/// The keys, as SECTION.KEY, and how each reads its value. A bad value throws <see cref="FormatException"/>.
/// </summary>
internal static class SettingKeys
{
    private const int MaxSocketPathBytes = 107;

    private static readonly OrderedDictionary<string, Func<Settings, string, Settings>> Own = new()
    {
        ["agent.socket"] = (settings, text) => settings with { Socket = Master(text) },
        ["agent.state-dir"] = (settings, text) => settings with { StateDirectory = text.Length > 0 ? text : throw new FormatException("Give a folder.") },
        ["agent.broker"] = (settings, text) => settings with { Broker = SocketOrNone(text) },
        ["agent.log-level"] = (settings, text) => settings with { LogLevel = Level(text) },
        ["poll.interval"] = OfHardware((options, text) => options with { Interval = Duration(text) }),
        ["poll.identity-interval"] = OfHardware((options, text) => options with { IdentityInterval = Duration(text) }),
        ["poll.stale-after"] = OfHardware((options, text) => options with { StaleAfter = Duration(text) }),
        ["devices.exclude"] = OfHardware((options, text) => options with { Excluded = Patterns(text) }),
        ["devices.inquiry-only"] = OfHardware((options, text) => options with { InquiryOnly = Patterns(text) }),
        ["alarms.resend-interval"] = (settings, text) => settings with { AlarmResendInterval = DurationOrNever(text) },
        ["mibs.alarm"] = (settings, text) => settings with { ServeAlarms = Switch(text) },
        ["mibs.scsi"] = (settings, text) => settings with { ServeScsi = Switch(text) },
        ["mibs.sml"] = (settings, text) => settings with { ServeSml = Switch(text) },
        ["mibs.fca"] = (settings, text) => settings with { ServeFca = Switch(text) },
        ["mibs.stsys"] = (settings, text) => settings with { ServeStorageSystem = Switch(text) },
        ["mibs.entity"] = (settings, text) => settings with { ServeEntity = Switch(text) },
        ["mibs.entity-sensor"] = (settings, text) => settings with { ServeEntitySensor = Switch(text) },
        ["mibs.entity-state"] = (settings, text) => settings with { ServeEntityState = Switch(text) },
        ["mibs.interfaces"] = (settings, text) => settings with { ServeInterfaces = Switch(text) },
        ["mibs.rfc4044"] = (settings, text) => settings with { ServeFcManagement = Switch(text) },
        ["mibs.alliance"] = (settings, text) => settings with { ServeAlliance = Switch(text) },
        ["mibs.alliance-8888"] = (settings, text) => settings with { ServeLaterAlliance = Switch(text) },
        ["mibs.crossroads"] = (settings, text) => settings with { ServeRouter = Switch(text) },
        ["fabric.switches"] = (settings, text) => settings with { Fabric = settings.Fabric.WithHosts(AsSwitch(text) == false ? [] : Items(text)) },
        ["fabric.interval"] = (settings, text) => settings with { Fabric = settings.Fabric with { Interval = Duration(text) } },
        ["fabric.timeout"] = (settings, text) => settings with { Fabric = settings.Fabric with { Timeout = Duration(text) } },
        ["sml.library"] = (settings, text) => settings with { Library = text.Length > 0 ? text : null },
        ["sml.decimal-counts"] = (settings, text) => settings with { DecimalCounts = Switch(text) },
        ["sml.trap-community"] = (settings, text) => settings with { TrapCommunity = text.Length > 0 ? text : null },
        ["fca.old-traps"] = (settings, text) => settings with { OldTraps = Switch(text) },
    };

    /// <summary>The agent's own, and those of each kind of storage.</summary>
    public static IReadOnlyDictionary<string, Func<Settings, string, Settings>> All { get; } = new OrderedDictionary<string, Func<Settings, string, Settings>>(
        Own.Concat(KindList.Settings.Select(setting => KeyValuePair.Create(setting.Key, OfHardware(setting.Apply)))));

    /// <summary>What --poll sets.</summary>
    public static IEnumerable<string> PollingIntervals =>
        All.Keys.Where(key => key.StartsWith("poll.", StringComparison.Ordinal) && key.EndsWith("interval", StringComparison.Ordinal));

    private static Func<Settings, string, Settings> OfHardware(Func<PollOptions, string, PollOptions> apply) =>
        (settings, text) => settings with { PollOptions = apply(settings.PollOptions, text) };

    private static MasterAddress Master(string text)
    {
        try
        {
            return MasterAddress.Parse(text);
        }
        catch (FormatException)
        {
            throw new FormatException(
                $"Give a path of up to {MaxSocketPathBytes} bytes, or tcp:HOST:PORT with a port from 1 to 65535.");
        }
    }

    private static TimeSpan? DurationOrNever(string text)
    {
        try
        {
            return text.Length == 0 || AsSwitch(text) == false ? null : Duration(text);
        }
        catch (FormatException error)
        {
            throw new FormatException($"{error.Message} To turn it off, give no.");
        }
    }

    private static LogLevel Level(string text) => text.ToLowerInvariant() switch
    {
        "info" or "information" => LogLevel.Information,
        "warn" or "warning" => LogLevel.Warning,
        "error" => LogLevel.Error,
        _ => throw new FormatException("Give info, warning or error."),
    };

    private static string? SocketOrNone(string text) => text switch
    {
        _ when text is "" || AsSwitch(text) == false => null,
        ['/', ..] when Encoding.UTF8.GetByteCount(text) <= MaxSocketPathBytes => text,
        _ => throw new FormatException($"Give no, or a socket's whole path of up to {MaxSocketPathBytes} bytes."),
    };
}

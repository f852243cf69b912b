using System.Globalization;
using AgentX;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;
using Microsoft.Extensions.Logging;

namespace ApplianceAgent.Agent.Configuration;

/// <summary>The keys, as SECTION.KEY, and how each reads its value. A bad value throws <see cref="FormatException"/>.</summary>
internal static class SettingKeys
{
    public static IReadOnlyDictionary<string, Func<Settings, string, Settings>> All { get; } = new OrderedDictionary<string, Func<Settings, string, Settings>>
    {
        ["agent.socket"] = (settings, text) => settings with { Socket = MasterAddress.Parse(text) },
        ["agent.state-dir"] = (settings, text) => settings with { StateDirectory = text.Length > 0 ? text : throw new FormatException("Give a folder.") },
        ["agent.log-level"] = (settings, text) => settings with { LogLevel = Level(text) },
        ["poll.interval"] = (settings, text) => settings with { Interval = Duration(text) },
        ["poll.identity-interval"] = (settings, text) => settings with { IdentityInterval = Duration(text) },
        ["poll.tape-interval"] = (settings, text) => settings with { TapeInterval = Duration(text) },
        ["poll.disk-interval"] = (settings, text) => settings with { DiskInterval = Duration(text) },
        ["poll.idle-disk-interval"] = (settings, text) => settings with { IdleDiskInterval = Duration(text) },
        ["poll.fc-statistics-interval"] = (settings, text) => settings with { FcStatisticsInterval = Duration(text) },
        ["poll.stale-after"] = (settings, text) => settings with { StaleAfter = Duration(text) },
        ["devices.exclude"] = (settings, text) => settings with { Excluded = Patterns(text) },
        ["devices.inquiry-only"] = (settings, text) => settings with { InquiryOnly = Patterns(text) },
        ["tape.read-clearing-alerts"] = (settings, text) => settings with { ClearingAlerts = Patterns(text) },
        ["tape.alert-hold"] = (settings, text) => settings with { AlertHold = Duration(text) },
        ["enclosures.locate"] = (settings, text) => settings with { Locatable = Patterns(text) },
        ["board.hwmon"] = (settings, text) => settings with { Board = settings.Board with { ReadHwmon = Switch(text) } },
        ["board.i2c"] = (settings, text) => settings with { Board = settings.Board with { I2c = BoardSettings.I2c(text) } },
        ["board.gpio"] = (settings, text) => settings with { Board = settings.Board with { Gpio = BoardSettings.Gpio(text) } },
        ["board.ups"] = (settings, text) => settings with { Board = settings.Board with { UpsPort = SerialPort(text) } },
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
        ["fc.unused-ports"] = (settings, text) => settings with { UnusedPorts = Patterns(text) },
        ["fabric.switches"] = (settings, text) => settings with { Fabric = settings.Fabric.WithHosts(AsSwitch(text) == false ? [] : Items(text)) },
        ["fabric.interval"] = (settings, text) => settings with { Fabric = settings.Fabric with { Interval = Duration(text) } },
        ["fabric.timeout"] = (settings, text) => settings with { Fabric = settings.Fabric with { Timeout = Duration(text) } },
        ["sml.library"] = (settings, text) => settings with { Library = text.Length > 0 ? text : null },
        ["sml.decimal-counts"] = (settings, text) => settings with { DecimalCounts = Switch(text) },
        ["sml.trap-community"] = (settings, text) => settings with { TrapCommunity = text.Length > 0 ? text : null },
        ["fca.old-traps"] = (settings, text) => settings with { OldTraps = Switch(text) },
    };

    /// <summary>Yes means every device, and no means none.</summary>
    private static DevicePatterns Patterns(string text) => new(AsSwitch(text) is { } all ? all ? ["*"] : [] : [.. Items(text)]);

    private static IEnumerable<string> Items(string text) => text.Split(',').Select(item => item.Trim().Trim(IniFile.Quotes).Trim()).Where(item => item.Length > 0);

    private static string? SerialPort(string text) => text.Length == 0 || AsSwitch(text) == false ? null
        : text.StartsWith('/') ? text
        : throw new FormatException("Give a serial port, such as /dev/ttyS1.");

    private static bool Switch(string text) => AsSwitch(text) ?? throw new FormatException("Give yes or no.");

    private static bool? AsSwitch(string text) => text.ToLowerInvariant() switch
    {
        "yes" or "on" or "true" or "1" => true,
        "no" or "off" or "false" or "0" => false,
        _ => null,
    };

    private static LogLevel Level(string text) => text.ToLowerInvariant() switch
    {
        "info" or "information" => LogLevel.Information,
        "warn" or "warning" => LogLevel.Warning,
        "error" => LogLevel.Error,
        _ => throw new FormatException("Give info, warning or error."),
    };

    private static TimeSpan Duration(string text)
    {
        string unit = string.Concat(text.SkipWhile(character => !char.IsLetter(character)));
        double scale = unit.ToLowerInvariant() switch
        {
            "" or "s" or "sec" or "second" or "seconds" => 1,
            "m" or "min" or "minute" or "minutes" => 60,
            "h" or "hour" or "hours" => 3600,
            _ => double.NaN,
        };
        return double.TryParse(text[..^unit.Length].Trim(), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double number) && number * scale is >= 0.5 and <= 86_400
            ? TimeSpan.FromSeconds(number * scale)
            : throw new FormatException("Give a time from 0.5 seconds to 24 hours, such as 30, 30s, 5m or 1h.");
    }
}

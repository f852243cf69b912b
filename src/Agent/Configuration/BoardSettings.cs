using System.Globalization;
using ApplianceAgent.Hal.Sensors;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Configuration;

/// <summary>Reads the lists of I2C sensors and GPIO inputs: entries apart by commas, each "NAME: WORD…". A bad one throws <see cref="FormatException"/>.</summary>
internal static class BoardSettings
{
    private const string I2cForm = "Give NAME: lm75|mcp9808 BUS ADDRESS [LIMIT], such as inlet: lm75 0 0x49 45";
    private const string GpioForm = "Give NAME: CHIP LINE [fault-high|fault-low], such as door: 0 2 fault-high";

    public static List<I2cSensor> I2c(string text) => Entries(text, I2cForm, (name, words) =>
        words is [string chip, string bus, string address, .. { Length: < 2 } limit]
        && chip switch { "lm75" => I2cChip.Lm75, "mcp9808" => (I2cChip?)I2cChip.Mcp9808, _ => null } is { } kind
        && Number(bus) is { } busNumber
        && Number(address) is >= 0x08 and <= 0x77 and int addressNumber
        && (limit is [] || Number(limit[0]) is > 0 and <= 125)
            ? new I2cSensor(name, kind, busNumber, addressNumber, limit is [] ? null : Number(limit[0]))
            : null);

    public static List<GpioInput> Gpio(string text) => Entries(text, GpioForm, (name, words) =>
        words is [string chip, string line, .. ([] or ["fault-high" or "fault-low"]) and var fault] && Number(chip) is { } chipNumber && Number(line) is { } lineNumber
            ? new GpioInput(name, chipNumber, lineNumber, fault is [] ? null : fault[0] == "fault-high")
            : null);

    private static List<T> Entries<T>(string text, string form, Func<string, string[], T?> read)
        where T : class
    {
        HashSet<string> names = [];
        return
        [
            .. text.Split(',').Select(entry => entry.Trim().Trim(IniFile.Quotes)).Where(entry => entry.Length > 0).Select(entry =>
                entry.Split(':', StringSplitOptions.TrimEntries) is not [{ Length: > 0 and <= 64 } name, string rest] ? throw new FormatException($"{form}.")
                : !names.Add(DeviceText.Printable(name)) ? throw new FormatException($"Two entries are named '{name}'.")
                : read(DeviceText.Printable(name), rest.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)) ?? throw new FormatException($"{form}.")),
        ];
    }

    private static int? Number(string word) => word.StartsWith("0x", StringComparison.Ordinal)
        ? ushort.TryParse(word.AsSpan(2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort hex) ? hex : null
        : ushort.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out ushort number) ? number : null;
}

using System.Globalization;
using ApplianceAgent.Hal.Settings;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Sensors;

/// <summary>
/// What to read on the controller's board. I2C, GPIO and serial ports are touched only if they are named here.
/// </summary>
internal static class BoardSettings
{
    public static readonly Setting<bool> Hwmon = new("board.hwmon", true, SettingValues.Switch);
    public static readonly Setting<IReadOnlyList<I2cSensor>> I2c =
        new("board.i2c", [], text => Entries(text, I2cForm, ParseI2c));
    public static readonly Setting<IReadOnlyList<GpioInput>> Gpio =
        new("board.gpio", [], text => Entries(text, GpioForm, ParseGpio));
    public static readonly Setting<string?> UpsPort = new("board.ups", null, ParseSerialPort);

    private const int MaxNameLength = 64;
    private const string I2cForm = "Give NAME: lm75|mcp9808 BUS ADDRESS [LIMIT], such as inlet: lm75 0 0x49 45.";
    private const string GpioForm = "Give NAME: CHIP LINE [fault-high|fault-low], such as door: 0 2 fault-high.";

    public static Setting[] All => [Hwmon, I2c, Gpio, UpsPort];

    /// <summary>Entries stand apart by commas, each as "NAME: WORD…".</summary>
    private static List<T> Entries<T>(string text, string form, Func<string, string[], T?> parse)
        where T : class
    {
        HashSet<string> names = [];
        List<T> entries = [];
        foreach (string entry in SettingValues.Items(text))
        {
            if (entry.Split(':', StringSplitOptions.TrimEntries) is not [{ Length: > 0 and <= MaxNameLength } written, string rest])
            {
                throw new FormatException(form);
            }

            string name = DeviceText.Printable(written);
            if (!names.Add(name))
            {
                throw new FormatException($"Two entries are named '{written}'.");
            }

            string[] words = rest.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            entries.Add(parse(name, words) ?? throw new FormatException(form));
        }

        return entries;
    }

    private static I2cSensor? ParseI2c(string name, string[] words)
    {
        if (words is not [string chipWord, string busWord, string addressWord, .. { Length: < 2 } limitWords])
        {
            return null;
        }

        I2cChip? chip = chipWord switch { "lm75" => I2cChip.Lm75, "mcp9808" => I2cChip.Mcp9808, _ => null };
        int? limit = limitWords is [string limitWord] ? Number(limitWord) : null;
        bool isLimitSound = limitWords is [] || limit is > 0 and <= 125;
        return chip is { } known
            && isLimitSound
            && Number(busWord) is { } bus
            && Number(addressWord) is >= 0x08 and <= 0x77 and int address
            ? new I2cSensor(name, known, bus, address, limit)
            : null;
    }

    private static GpioInput? ParseGpio(string name, string[] words)
    {
        if (words is not [string chipWord, string lineWord, .. ([] or ["fault-high" or "fault-low"]) and var fault])
        {
            return null;
        }

        bool? faultLevel = fault is [string level] ? level == "fault-high" : null;
        return Number(chipWord) is { } chip && Number(lineWord) is { } line
            ? new GpioInput(name, chip, line, faultLevel)
            : null;
    }

    private static string? ParseSerialPort(string text)
    {
        if (text.Length == 0 || SettingValues.AsSwitch(text) == false)
        {
            return null;
        }

        return text.StartsWith('/') ? text : throw new FormatException("Give a serial port, such as /dev/ttyS1.");
    }

    private static int? Number(string word)
    {
        bool isHex = word.StartsWith("0x", StringComparison.Ordinal);
        NumberStyles style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        return ushort.TryParse(isHex ? word[2..] : word, style, CultureInfo.InvariantCulture, out ushort number)
            ? number
            : null;
    }
}

internal enum I2cChip
{
    Lm75,
    Mcp9808,
}

/// <param name="LimitCelsius">Above which it is a fault.</param>
internal sealed record I2cSensor(string Name, I2cChip Chip, int Bus, int Address, double? LimitCelsius = null);

/// <param name="FaultLevel">True if high is a fault, and false if low is.</param>
internal sealed record GpioInput(string Name, int Chip, int Line, bool? FaultLevel = null);

using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Sensors;

/// <summary>The machine's own name and sensors. Each chip is read by itself, so a stuck bus holds up no other.</summary>
internal sealed class BoardMonitor(PollContext context, Attributes root)
{
    // What firmware says where the maker entered nothing.
    private static readonly string[] Placeholders =
        ["To be filled by O.E.M.", "Default string", "Not Specified", "System Serial Number", "System Product Name", "System manufacturer", "System Version", "0123456789", "None"];

    private readonly FlapDamper _damper = new(context);
    private Dictionary<object, Source> _wired = [];
    private Dictionary<string, Source> _chips = [];
    private UpsProbe? _ups;

    /// <summary>Whether a chip is being read for the first time, so that its sensors are not yet known.</summary>
    public bool IsAwaited => Sources.Any(source => source.Reading.IsAwaited);

    public List<Action> Prepare()
    {
        BoardOptions options = context.Options.Board;
        _wired = options.I2c.Concat<object>(options.Gpio).ToDictionary(wired => wired, wired => _wired.GetValueOrDefault(wired) ?? Watch(wired));
        _ups = options.UpsPort is null ? null : options.UpsPort == _ups?.Port ? _ups : new UpsProbe(context, options.UpsPort);

        UniqueKeys keys = new(), names = new();
        Dictionary<string, Source> chips = [];
        foreach ((_, Attributes chip) in context.Options.Board.ReadHwmon ? root["sys/class/hwmon"].Numbered("hwmon") : [])
        {
            if (chip.Text("name") is { } driver && !IsExcluded(driver) && !HwmonReader.IsOfDisk(chip, driver))
            {
                // hwmon's own numbers change from boot to boot, and the device's name does not.
                string key = keys.Take(DeviceText.Printable($"hwmon {driver} {chip["device"].LinkTarget.LastOrDefault()}").TrimEnd());
                string name = names.Take(driver), identity = $"{chip.Name} {key}";
                chips[identity] = _chips.GetValueOrDefault(identity) ?? Watch($"{key} ", new HwmonReader(chip, name).Read);
            }
        }

        _chips = chips;
        return [.. Sources.Select(source => source.Reading.Prepare()).Append(_ups?.Prepare()).OfType<Action>()];
    }

    public Board Read()
    {
        Attributes dmi = root["sys/class/dmi/id"];
        _damper.BeginRound();
        return new Board(
            new DeviceIdentity(null, Text("sys_vendor"), Text("product_name"), Text("bios_version"), Text("product_serial"), []),
            Text("product_version"),
            Guid.TryParse(Text("product_uuid"), out Guid uuid) ? uuid : null,
            _damper.Damp("board", Sources.SelectMany(PartsOf).Where(part => !IsExcluded(part.Name))),
            _ups?.Read(),
            new Sampling(Sources.Max(source => source.Reading.ReadAt), context.Options.Interval));

        string? Text(string name) => dmi.Text(name) is { } text && !Placeholders.Contains(text, StringComparer.OrdinalIgnoreCase) ? text : null;
    }

    private IEnumerable<Source> Sources => _chips.Values.Concat(_wired.Values);

    private static IEnumerable<Part> PartsOf(Source source) => (source.Reading.Last ?? source.Unread)
        .Select(part => source.Reading.IsStale ? part.Forget("it does not answer") : source.Reading.IsAwaited ? part with { Health = new(HealthState.Pending) } : part)
        .Select(part => part with { Key = source.KeyPrefix + part.Key });

    private bool IsExcluded(string name) => context.Selector.Matches(context.Options.Excluded, new DeviceNames(name));

    private Source Watch(object wired) => wired is I2cSensor sensor
        ? Watch("", () => [WiredSensors.Read(sensor, root, context.Peripherals)], WiredSensors.Describe(sensor, null, null))
        : Watch("", () => [WiredSensors.Read((GpioInput)wired, context.Peripherals)], WiredSensors.Describe((GpioInput)wired, null, null));

    private Source Watch(string keyPrefix, Func<List<Part>> read, params List<Part> unread) =>
        new(keyPrefix, new BackgroundReading<List<Part>>(context, read, () => context.Options.Interval), unread);

    /// <param name="Unread">Its parts before the first reading.</param>
    private sealed record Source(string KeyPrefix, BackgroundReading<List<Part>> Reading, List<Part> Unread);
}

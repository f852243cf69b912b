using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using ApplianceAgent.Hal.Captures;
using ApplianceAgent.Hal.Model;

namespace ApplianceAgent.Hal.Mock;

/// <summary>Reads and checks a mock file.</summary>
internal static partial class MockFile
{
    public const int MaxBytes = 16 << 20;

    /// <exception cref="InputException">The message names the place and the cause.</exception>
    public static MockSpec Parse(string json, string source)
    {
        try
        {
            MockSpec spec = JsonSerializer.Deserialize(json, MockJson.Default.MockSpec) ?? throw new InputException($"{source}: holds null, not a mock");
            return Faults(spec).FirstOrDefault() is { } fault ? throw new InputException(DeviceText.Printable($"{source}: {fault}")) : spec;
        }
        catch (JsonException error)
        {
            throw new InputException(DeviceText.Printable($"{source}:{error.LineNumber + 1}: at {error.Path}: {Explain(error.Message)}"));
        }
    }

    // The serializer's messages speak of .NET types.
    private static string Explain(string message) => message switch
    {
        _ when message.Contains("could not be mapped", StringComparison.Ordinal) => "unknown key",
        _ when message.Contains("could not be converted", StringComparison.Ordinal) => "this key does not take such a value",
        _ when message.Contains("doesn't allow null", StringComparison.Ordinal) => "this key cannot be null",
        _ when MissingKeys().Match(message) is { Success: true } missing => $"missing {missing.Groups[1].Value}",
        _ => message.Split(" Path:")[0],
    };

    private static IEnumerable<string> Faults(MockSpec spec)
    {
        if (spec.Version != MockSpec.CurrentVersion)
        {
            return [$"version {spec.Version} needs another appliance-agent; this one reads version {MockSpec.CurrentVersion}"];
        }

        MockAdapter[] adapters = spec.Adapters ?? [];
        MockDevice[] devices = spec.Devices ?? [];
        return ListFaults("adapters", adapters, adapter => $"{adapter.Host}")
            .Concat(adapters.SelectMany(adapter => adapter.Transport is MockTransport.Sas or MockTransport.Fc ? WwnFaults(adapter.Name, adapter.NodeName) : []))
            .Concat(ListFaults("devices", devices))
            .Concat(devices.SelectMany(DeviceFaults))
            .Concat(ListFaults("paths", devices.SelectMany(device => device.Paths), path => $"{ScsiAddress.Parse(path.Address)}"))
            .Concat(spec.Lio is null ? [] : LioFaults(spec.Lio));
    }

    private static IEnumerable<string> DeviceFaults(MockDevice device) => ListFaults("paths", device.Paths)
        .Concat(device.Paths.Length == 0 ? [$"device '{device.Product}' has no path"] : [])
        .Concat(device.Paths.Where(path => ScsiAddress.Parse(path.Address) is null).Select(path => $"address '{path.Address}' is not HOST:CHANNEL:TARGET:LUN"))
        .Concat(TooLong("vendor", device.Vendor, 8)).Concat(TooLong("product", device.Product, 16))
        .Concat(TooLong("revision", device.Revision, 4)).Concat(TooLong("serial", device.Serial, 200))
        .Concat(WwnFaults(device.Wwn, device.TargetName))
        .Concat(device.Paths.SelectMany(path => TooLong("port", path.Port, 223)))
        .Concat(LoadFaults(device.Load))
        .Concat((device.Alerts ?? []).Where(flag => flag is < 1 or > 64).Select(flag => $"alert {flag} is not a TapeAlert flag from 1 to 64"))
        .Concat(TooLong("cartridge", device.Drive?.Cartridge, 32))
        .Concat(device.Library is null ? [] : LibraryFaults(device.Library))
        .Concat((device.Pages ?? []).SelectMany(page => HexFaults(page.Key, page.Value)));

    private static IEnumerable<string> LibraryFaults(MockLibrary library) => ListFaults("bays", library.Bays ?? [])
        .Concat(library is { Slots: >= 0 and <= 64_000, MailSlots: >= 0 and <= 500, Bays: null or { Length: <= 500 } } ? [] : ["a library has at most 64000 slots, 500 mail slots and 500 bays"])
        .Concat((library.Bays ?? []).SelectMany(bay => TooLong("drive", bay.Drive, 64).Concat(TooLong("cartridge", bay.Cartridge, 32))))
        .Concat((library.Cartridges ?? []).SelectMany(slot =>
            slot.Key < 1 || slot.Key > library.Slots + library.MailSlots ? [$"the library has no slot {slot.Key}"] : TooLong("cartridge", slot.Value, 32)));

    private static IEnumerable<string> LioFaults(MockLio lio)
    {
        MockTarget[] targets = lio.Targets ?? [];
        Lazy<HashSet<string>> backstores = new(() => [.. lio.Backstores.Select(store => store.Name)]);
        return ListFaults("backstores", lio.Backstores, store => store.Name)
            .Concat(lio.Backstores.SelectMany(store => NameFaults(store.Name).Concat(LoadFaults(store.Load))))
            .Concat(ListFaults("targets", targets, target => target.Name))
            .Concat(targets.SelectMany(target => NameFaults(target.Fabric).Concat(NameFaults(target.Name))
                .Concat(target.Luns.Where(lun => !backstores.Value.Contains(lun)).Select(lun => $"target '{target.Name}' exports '{lun}', which is not a backstore"))
                .Concat(ListFaults("initiators", target.Initiators ?? [], initiator => initiator.Name))
                .Concat((target.Initiators ?? []).SelectMany(initiator => NameFaults(initiator.Name).Concat(
                    (initiator.Luns ?? []).Except(target.Luns).Select(lun => $"initiator '{initiator.Name}' maps '{lun}', which its target does not export"))))));
    }

    /// <summary>Comes before any other check of a list, because JSON lets a list hold null.</summary>
    private static IEnumerable<string> ListFaults<T>(string list, IEnumerable<T> items, Func<T, string>? uniqueKey = null)
    {
        HashSet<string> seen = [];
        foreach (T item in items)
        {
            if (item is null || (uniqueKey is not null && !seen.Add(uniqueKey(item))))
            {
                yield return item is null ? $"{list} holds null" : $"{list} has '{uniqueKey!(item)}' twice";
            }
        }
    }

    private static IEnumerable<string> TooLong(string key, string? value, int limit) => value?.Length > limit ? [$"{key} '{value}' is longer than {limit} characters"] : [];

    private static IEnumerable<string> NameFaults(string name) => name.Length == 0 || name.Contains('/', StringComparison.Ordinal) ? [$"name '{name}' is empty or has a slash"] : [];

    private static IEnumerable<string> WwnFaults(params string?[] names) =>
        names.Where(name => name is not null && ScsiName.FromHex(name, 8, 16) is null).Select(name => $"'{name}' is not a world-wide name of 16 or 32 hex digits");

    private static IEnumerable<string> LoadFaults(MockLoad? load) =>
        load is null or { Commands: >= 0 and <= 1e9, ReadMegabytes: >= 0 and <= 1e6, WriteMegabytes: >= 0 and <= 1e6 } ? [] : ["a load is negative or beyond any hardware"];

    private static IEnumerable<string> HexFaults(string name, string? hex)
    {
        try
        {
            HexText.Parse(hex ?? throw new FormatException("is null"));
            return [];
        }
        catch (FormatException error)
        {
            return [$"page '{name}', {error.Message}"];
        }
    }

    [GeneratedRegex(@"missing required properties[^:]*: (.*?)\.?$")]
    private static partial Regex MissingKeys();

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
        PropertyNameCaseInsensitive = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        NumberHandling = JsonNumberHandling.AllowReadingFromString,
        UseStringEnumConverter = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        GenerationMode = JsonSourceGenerationMode.Metadata)]
    [JsonSerializable(typeof(MockSpec))]
    private sealed partial class MockJson : JsonSerializerContext;
}

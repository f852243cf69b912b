using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Model;

namespace ApplianceAgent.Simulation.Mock;

/// <summary>Reads a mock file.</summary>
internal static partial class MockFile
{
    public const int MaxBytes = 16 << 20;

    private const int MaxPathLength = 80;

    /// <exception cref="InputException">The message names the place and the cause.</exception>
    public static MockSpec Parse(string json, string source)
    {
        try
        {
            MockSpec spec = JsonSerializer.Deserialize(json, MockJson.Default.MockSpec) ?? throw new InputException($"{source}: holds null, not a mock");
            return MockChecks.Faults(spec).FirstOrDefault() is { } fault
                ? throw new InputException(DeviceText.Printable($"{source}: {fault}"))
                : spec;
        }
        catch (JsonException error)
        {
            string path = error.Path ?? "$";
            string cause = Explain(error.Message, MockPlace.Find(MockJson.Default.MockSpec, path));
            string where = $"{source}:{error.LineNumber + 1}: at {Spelling.Shorten(path, MaxPathLength)}";
            throw new InputException(DeviceText.Printable($"{where}: {cause}"));
        }
    }

    // The serializer's messages speak of .NET types.
    private static string Explain(string message, MockPlace place) => message switch
    {
        _ when message.Contains("could not be mapped", StringComparison.Ordinal) => place.ExplainUnknownKey(),
        _ when message.Contains("could not be converted", StringComparison.Ordinal) => place.ExplainWrongValue(),
        _ when message.Contains("doesn't allow null", StringComparison.Ordinal) =>
            $"{place.ExplainWrongValue()}, and cannot be null",
        _ when MissingKeys().Match(message) is { Success: true } missing => $"missing {missing.Groups[1].Value}",
        _ => message.Split(" Path:")[0],
    };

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
